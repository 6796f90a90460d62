#include "viewer/overlays/captures.h"

#include "base/error.h"
#include "base/unicode.h"
#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "image/resample.h"
#include "measure/comparison.h"
#include "teach/diagram.h"
#include "viewer/platform/clipboard.h"
#include "viewer/viewer_state.h"
#include "viewer/widgets/thumbnails.h"

namespace shadelab {

using ui::em;

namespace {

/// A traced picture is saved with the samples that it has, so that it can be drawn again exactly.
Settings asShown(const RenderView& view, Settings asked) {
    const Settings& drawn = view.shot()->settings;
    resize(asked, drawn.output.size);
    Settings settings = engineOf(drawn).isTruth ? truthOf(drawn) : drawn;
    settings.engine.samples = view.samples() > 0 ? view.samples() : settings.engine.samples;
    settings.overlays = asked.overlays;
    settings.output.view = isShaded(asked.output.view) ? asked.output.view : settings.output.view;
    return settings;
}

} // namespace

void Captures::take(ViewerState& viewer, ivec2 size, const std::optional<Image>& window) {
    const Kind kind = *std::exchange(wanted_, std::nullopt);
    ComparisonView& comparison = viewer.comparison;
    const Work& work = viewer.workspace.work;
    OfflineRenderer renderer([&]() -> GpuResources& { return comparison.resources(); });
    std::optional<Versus> versus = work.versus;
    const auto overlaid = [&](size_t side, const Settings& settings) {
        const auto makeShot = [&](const Settings& wanted) { return viewer.workspace.shotNow(wanted); };
        const Image& picture = comparison.images()[side];
        const Diagram* diagram = viewer.diagrams[side].diagram();
        return versus && versus->layout == Layout::HeatMap ? picture
               : diagram != nullptr                        ? withMarks(diagram->picture, makeShot, settings)
                                    : withOverlays(picture, renderer, makeShot, settings);
    };
    reportingErrors(viewer, [&] {
        Settings settings = asShown(comparison.b(), work.settings);
        Image picture = overlaid(1, settings);
        if (versus) {
            Image first = comparison.images()[0];
            if (const std::optional<Settings> asked = sideA(work)) {
                const Settings a = asShown(comparison.a(), *asked);
                versus->edits = differences(settings, a);
                first = overlaid(0, a);
            }
            versus->labels = comparison.labels();
            picture = composeComparison(first, picture, *versus, size);
        }
        resize(settings, size);
        if (kind == Kind::Clipboard) {
            copyToClipboard(picture);
            viewer.notices.toast("Copied the picture");
        } else {
            save(viewer, window.value_or(picture), {settings, versus});
        }
    });
}

void Captures::save(ViewerState& viewer, const Image& picture, const Saving& saving) {
    constexpr size_t kMostShown = 6;
    const Document& document = *viewer.workspace.document();
    fs::path path = saving.path;
    const fs::path folder =
        path.empty() ? toPath(viewer.workspace.work.settings.output.screenshotDir) : path.parent_path();
    ViewState state = stateOf(document, saving.settings, rendererName(saving.settings));
    state.versus = saving.versus;
    state.sheet = saving.sheet;
    try {
        const std::string bytes = encodeScreenshot(picture, state, folder);
        if (path.empty()) {
            path =
                writeNumberedFile(folder, fileStem(document) + (saving.sheet ? "-sheet" : ""), ".png", bytes);
            noteUnnamed(viewer.state.preferences, path, saving.sheet.has_value());
        } else {
            writeFile(path, bytes, FileRole::Screenshot);
            viewer.workspace.notePictureSaved(path);
            viewer.state.preferences.noteOpened(path);
        }
        std::erase_if(recent_, [&](const Capture& earlier) { return earlier.path == path; });
        fmt::print("{}\n", printable(toString(path)));
        std::fflush(stdout);
        viewer.notices.toast("Saved " + toString(tidied(fs::absolute(path))));
        recent_.push_front(
            {path, document.origin, viewer.workspace.work,
             uploadForPanel(shrink(picture, fitWithin(picture.size(), 192), ColorSpace::Srgb))});
        if (recent_.size() > kMostShown) {
            recent_.pop_back();
        }
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
    }
}

/// Only the latest of each kind stays among the recent files, or they would crowd out the models.
void Captures::noteUnnamed(PreferenceStore& preferences, const fs::path& path, bool isSheet) {
    std::string& latest = isSheet ? latestSheet_ : latestPicture_;
    preferences.forgetOpened(latest);
    preferences.noteOpened(path);
    latest = preferences->recentFiles.front();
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
            absoluteSource(capture.origin) == absoluteSource(viewer.workspace.document()->origin);
        Work& work = viewer.workspace.work;
        if (clicked && ImGui::IsMouseReleased(ImGuiMouseButton_Right) && isOfThisScene) {
            pinAsA(viewer, differences(work.settings, capture.work.settings));
        } else if (clicked && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
            reportingErrors(viewer, [&] { useImageAsA(viewer, toString(capture.path)); });
        } else if (clicked && isOfThisScene) {
            const ivec2 windowSize = work.settings.output.size;
            work = {capture.work.settings, capture.work.versus, work.lesson};
            resize(work.settings, windowSize);
        } else if (clicked) {
            viewer.workspace.open(toString(capture.path));
        }
        corner.y += size.y + em(0.4F);
    }
}

} // namespace shadelab
