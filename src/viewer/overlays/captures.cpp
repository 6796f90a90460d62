#include "viewer/overlays/captures.h"

#include "analysis/comparison.h"
#include "base/error.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "image/resample.h"
#include "viewer/viewer_state.h"
#include "viewer/widgets/thumbnails.h"

namespace shadelab {

using ui::em;

void Captures::take(ViewerState& viewer, ivec2 size, const std::optional<Image>& window) {
    wanted_.reset();
    ComparisonView& comparison = viewer.comparison;
    // A traced picture is saved with the samples that it has, so that it can be drawn again exactly.
    const auto asShown = [](const RenderView& view) {
        const Settings& drawn = view.shot()->settings;
        Settings settings = engineOf(drawn).isTruth ? truthOf(drawn) : drawn;
        settings.engine.samples = view.samples() > 0 ? view.samples() : settings.engine.samples;
        return settings;
    };
    Settings settings = asShown(comparison.b());
    std::optional<Versus> versus = currentVersus(viewer);
    if (versus) {
        versus->edits =
            versus->image.empty() ? differences(settings, asShown(comparison.a())) : SettingEdits();
        versus->labels = comparison.labels();
    }
    settings.output.size = size;
    const std::array<Image, 2>& sides = comparison.images();
    save(viewer,
         window   ? *window
         : versus ? composeComparison(sides[0], sides[1], *versus, size)
                  : sides[1],
         settings, versus);
}

void Captures::save(ViewerState& viewer, const Image& picture, const Settings& settings,
                    const std::optional<Versus>& versus, std::string_view suffix) {
    constexpr size_t kMostShown = 6;
    const Document& document = *viewer.workspace.document();
    const fs::path folder = toPath(viewer.workspace.settings.output.screenshotDir);
    ViewState state = stateOf(document, settings, rendererName(settings));
    state.versus = versus;
    try {
        const fs::path path = writeNumberedFile(folder, fileStem(document) + std::string(suffix), ".png",
                                                encodeScreenshot(picture, state, folder));
        fmt::print("{}\n", printable(toString(path)));
        std::fflush(stdout);
        viewer.notices.toast("Saved " + toString(tidied(fs::absolute(path))));
        recent_.push_front(
            {path, document.origin, settings,
             uploadForPanel(shrink(picture, fitWithin(picture.size(), 192), ColorSpace::Srgb))});
        if (recent_.size() > kMostShown) {
            recent_.pop_back();
        }
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
    }
}

void Captures::drawStrip(ViewerState& viewer, const ui::Rect& area) {
    vec2 corner = area.min + em(0.6F);
    for (const Capture& capture : recent_) {
        const vec2 texels = capture.thumbnail.desc().size;
        const vec2 size = glm::round(texels * glm::min(em(4.6F) / texels.x, em(3.4F) / texels.y));
        const ui::Scope id = ui::withId(toString(capture.path));
        ImGui::SetCursorScreenPos(corner);
        const bool clicked =
            ImGui::InvisibleButton("capture", glm::max(size, 1.0F),
                                   ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
        ui::tooltip(printable(toString(capture.path.filename())),
                    "Click to go back to this view; right-click to make it A.");
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddImageRounded(imguiId(capture.thumbnail), corner, corner + size, {0, 0}, {1, 1},
                             IM_COL32_WHITE, em(0.25F));
        list.AddRect(corner, corner + size, ImGui::IsItemHovered() ? theme::kAccent : theme::kDimText,
                     em(0.25F));
        const bool isOfThisScene =
            tidied(toPath(capture.origin)) == tidied(toPath(viewer.workspace.document()->origin));
        if (clicked && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
            isOfThisScene ? pinAsA(viewer, capture.settings) : useImageAsA(viewer, toString(capture.path));
        } else if (clicked && isOfThisScene) {
            const ivec2 windowSize = viewer.workspace.settings.output.size;
            viewer.workspace.settings = capture.settings;
            viewer.workspace.settings.output.size = windowSize;
        } else if (clicked) {
            viewer.workspace.open(toString(capture.path));
        }
        corner.y += size.y + em(0.4F);
    }
}

} // namespace shadelab
