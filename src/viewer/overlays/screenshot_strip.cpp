#include "viewer/overlays/screenshot_strip.h"

#include "base/unicode.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

using ui::em;

void ScreenshotStrip::draw(Screenshots& screenshots, vec2 corner) {
    if (std::exchange(savedCount_, screenshots.savedCount()) != screenshots.savedCount()) {
        thumbnails_.clear();
        for (const Screenshots::Saved& saved : screenshots.recent()) {
            thumbnails_.push_back(uploadForPanel(saved.thumbnail));
        }
    }
    for (size_t i = 0; i < thumbnails_.size(); ++i) {
        const Screenshots::Saved& saved = screenshots.recent()[i];
        const vec2 texels = saved.thumbnail.size();
        const vec2 size = glm::round(texels * glm::min(em(4.6F) / texels.x, em(3.4F) / texels.y));
        const ui::Scope id = ui::withId(toString(saved.path));
        if (ui::hitArea("screenshot", corner, size, "",
                        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight)) {
            ImGui::IsMouseReleased(ImGuiMouseButton_Right) ? screenshots.useAsSideA(saved)
                                                           : screenshots.restore(saved);
        }
        ui::tooltip(printable(toString(saved.path.filename())),
                    "Click to go back to this view; right-click to make it A.");
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddImageRounded(imguiId(thumbnails_[i]), corner, corner + size, {0, 0}, {1, 1}, IM_COL32_WHITE,
                             em(0.25F));
        list.AddRect(corner, corner + size, ImGui::IsItemHovered() ? theme::kAccent : theme::kDimText,
                     em(0.25F));
        corner.y += size.y + em(0.4F);
    }
}

} // namespace shadelab
