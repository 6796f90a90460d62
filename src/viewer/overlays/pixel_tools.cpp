#include "viewer/overlays/pixel_tools.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

using ui::em;

constexpr std::array kSideColors = {theme::kSecondAccent, theme::kAccent};

vec3 colorAt(const Image& image, ivec2 pixel) {
    pixel = glm::clamp(pixel, ivec2(0), image.size() - 1);
    return image.at(pixel.x, pixel.y);
}

} // namespace

void drawMagnifier(const std::array<Image, 2>& sides, ivec2 pixel, vec2 corner, const ui::Rect& area) {
    constexpr int kReach = 8;
    constexpr int kAcross = 2 * kReach + 1;
    const float cell = std::round(em(0.6F));
    const size_t first = sides[0].width() > 0 ? 0 : 1;
    const vec2 pitch(cell * kAcross + em(0.4F), 0);
    const vec2 size(pitch.x * static_cast<float>(2 - first), pitch.x + em(1.6F));
    corner = glm::round(glm::min(corner, area.max - size));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (size_t side = first; side < 2; ++side, corner += pitch) {
        for (int i = 0; i < kAcross * kAcross; ++i) {
            const ivec2 at(i % kAcross, i / kAcross);
            const vec3 color = colorAt(sides[side], pixel + at - kReach);
            list.AddRectFilled(corner + vec2(at) * cell, corner + vec2(at + 1) * cell, ui::packColor(color));
        }
        list.AddRect(corner, corner + cell * kAcross, kSideColors[side], 0, 0, 2);
        list.AddRect(corner + cell * kReach, corner + cell * (kReach + 1), theme::kText);
        const vec3 levels = 255.0F * colorAt(sides[side], pixel);
        ui::badge(fmt::format("{}{:.0f}, {:.0f}, {:.0f}",
                              first == 1  ? ""
                              : side == 0 ? "A  "
                                          : "B  ",
                              levels.r, levels.g, levels.b),
                  corner + vec2(0, cell * kAcross + 2), vec2(0), kSideColors[side]);
    }
}

void drawBrightnessPlot(const std::array<Image, 2>& sides, int row, const ui::Rect& area, float labelHeight) {
    const float y = area.min.y + static_cast<float>(row);
    const float height = em(9);
    const float belowLabels = area.min.y + glm::max(labelHeight + em(1.2F), em(3));
    const float top = y > belowLabels + height + em(1) ? belowLabels : y + em(3);
    const ui::Rect plot{{area.min.x, top}, {area.min.x + static_cast<float>(sides[1].width()), top + height}};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddLine({area.min.x, y}, {area.max.x, y}, theme::kText);
    list.AddRectFilled(plot.min - vec2(0, 4), plot.max + vec2(0, 4), theme::kShade);
    list.AddText(plot.min + vec2(em(0.6F), 0), theme::kDimText, "Brightness along the line, from 0 to 255");
    for (size_t side = sides[0].width() > 0 ? 0 : 1; side < 2; ++side) {
        std::vector<ImVec2> points;
        points.reserve(sides[side].width());
        for (int x = 0; x < sides[side].width(); ++x) {
            points.emplace_back(
                plot.min.x + static_cast<float>(x),
                plot.max.y - height * linearToSrgb(luminance(srgbToLinear(colorAt(sides[side], {x, row})))));
        }
        list.AddPolyline(points.data(), static_cast<int>(points.size()), kSideColors[side], 0, em(0.1F));
    }
}

} // namespace shadelab
