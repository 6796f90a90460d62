#include "viewer/check/map_card.h"

#include "base/unicode.h"
#include "measure/check/check_report.h"

#include <GLFW/glfw3.h>

namespace shadelab {

void MapCard::open(std::shared_ptr<const Scene> scene, const MapView& view) {
    if (view.texture != view_.texture) {
        image_.reset();
    }
    scene_ = std::move(scene);
    view_ = view;
    drawing_.start([shown = scene_, view](Progress&) {
        constexpr int kLargestSide = 4096;
        const ivec2 size = view.texture ? view.texture->image().size() : ivec2(0);
        // A larger picture would thin the uvs' lines away.
        const int side = glm::clamp(glm::max(size.x, size.y), 1024, view.showsUvs ? 1536 : kLargestSide);
        return ZoomableImage::levelsOf(drawMap(*shown, view, side), kLargestSide);
    });
}

void MapCard::close() {
    drawing_.cancel();
    scene_.reset();
    view_ = {};
    image_.reset();
}

MapView MapCard::drawControls() const {
    constexpr std::array<Choice, 5> kChannels = {
        {{"", "RGB", "The colours."},
         {"", "R", "Red, which in glTF's packed map is the occlusion."},
         {"", "G", "Green, which in glTF's packed map is the roughness."},
         {"", "B", "Blue, which in glTF's packed map is metallic."},
         {"", "A", "Alpha."}}};
    MapView view = view_;
    auto channel = static_cast<size_t>(view.channel);
    ui::segmented(kChannels, channel, nullptr, ui::em(15));
    view.channel = static_cast<Channel>(channel);
    ImGui::SameLine();
    ui::checkbox(
        "UVs", view.showsUvs,
        "Draws the faces' edges. Yellow faces share exactly the same texels, and red ones share some.");
    return view;
}

void MapCard::draw(const ui::Rect& area) {
    if (!scene_) {
        return;
    }
    if (drawing_.isDone()) {
        const std::vector<Image> levels = drawing_.take();
        image_ ? image_->replace(levels) : void(image_.emplace(levels));
    }
    const ui::Scope card = ui::dockedCard("map", area);
    ui::text(view_.texture ? ui::elided(printable(nameOf(*view_.texture)), ui::widthLeft() / 2) : "UV layout",
             theme::kText, theme::Font::Title);
    const bool closes = ui::closeButton("Goes back to the model (Esc).") || imgui::isKeyDown(GLFW_KEY_ESCAPE);
    if (const MapView wanted = view_.texture ? drawControls() : view_; wanted != view_) {
        open(scene_, wanted);
    }
    image_ ? image_->draw(ImGui::GetContentRegionAvail()) : ui::text("Drawing…", theme::kDimText);
    if (closes) {
        close();
    }
}

} // namespace shadelab
