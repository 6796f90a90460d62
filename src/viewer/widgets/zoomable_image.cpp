#include "viewer/widgets/zoomable_image.h"

#include "image/resample.h"
#include "viewer/widgets/thumbnails.h"

namespace shadelab {

std::vector<Image> ZoomableImage::levelsOf(Image image, int largestSide) {
    std::vector<Image> levels;
    for (int side = glm::min(glm::max(image.width(), image.height()), largestSide);
         levels.empty() || side > 256; side /= 2) {
        const ivec2 size = fitWithin(image.size(), side);
        if (size != image.size()) {
            image = shrink(image, size, ColorSpace::Srgb);
        }
        levels.push_back(convert(image, 3, SampleType::Byte, ColorSpace::Srgb));
    }
    return levels;
}

void ZoomableImage::replace(std::span<const Image> levels) {
    levels_.clear();
    for (const Image& level : levels) {
        levels_.emplace_back(gl::TextureDesc{.size = level.size()}).upload(level);
    }
}

void ZoomableImage::draw(vec2 room) {
    constexpr float kMostPixelsPerTexel = 8;
    room = glm::max(room, 1.0F);
    const vec2 texels = levels_.front().desc().size;
    const float fit = glm::min(room.x / texels.x, room.y / texels.y);
    const vec2 size = glm::max(glm::round(glm::min(room, texels * fit * zoom_)), 1.0F);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::floor((room.x - size.x) / 2));
    ImGui::InvisibleButton("image", size);
    const ui::Rect frame = ui::itemRect();
    const vec2 whole = texels * fit * zoom_;
    center_ = glm::clamp(center_, size / whole / 2.0F, glm::max(1.0F - size / whole / 2.0F, 0.5F));
    size_t level = 0;
    while (level + 1 < levels_.size() && static_cast<float>(levels_[level].desc().size.x) > 1.6F * whole.x) {
        ++level;
    }
    ImGui::GetWindowDrawList()->AddImage(imguiId(levels_[level]), frame.min, frame.max,
                                         center_ - size / whole / 2.0F, center_ + size / whole / 2.0F);

    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemActive()) {
        center_ -= vec2(io.MouseDelta) / whole;
    }
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        const float zoom = glm::clamp(zoom_ * std::pow(1.3F, io.MouseWheel), 1.0F,
                                      glm::max(kMostPixelsPerTexel / fit, 1.0F));
        center_ += (vec2(io.MousePos) - frame.center()) / whole * (1 - zoom_ / zoom);
        zoom_ = zoom;
    }
}

} // namespace shadelab
