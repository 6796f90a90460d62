#include "viewer/overlays/mark_drawing.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {

void drawMarks(std::span<const Mark> marks, const ui::Rect& area) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Mark& mark : marks) {
        const ImU32 color = ui::packColor(mark.color);
        const vec2 at = area.min + mark.at;
        if (mark.shape == Mark::Shape::Line) {
            list.AddLine(at - 0.5F, area.min + mark.to - 0.5F, color, mark.width); // ImGui adds half a pixel.
        } else if (mark.shape == Mark::Shape::Disc) {
            list.AddCircleFilled(at, mark.width / 2, color);
            ui::centeredText(mark.text, at, theme::kOnAccent);
        } else if (mark.shape == Mark::Shape::Text) {
            ui::centeredText(mark.text, at, color);
        } else {
            ui::badge(mark.text, at, vec2(0.5F), color);
        }
    }
}

std::optional<dvec3> clickedAxis(const MarkSpace& space, const ui::Rect& area) {
    std::array<AxisTip, 6> tips = axisTips(space);
    std::reverse(tips.begin(), tips.end()); // The nearest takes the pointer first.
    std::optional<dvec3> clicked;
    for (const AxisTip& tip : tips) {
        const std::string name = fmt::format("{}{}", tip.sign > 0 ? "+" : "−", "XYZ"[tip.axis]);
        if (ui::hitArea(name.c_str(), area.min + tip.at - 0.6F * space.textSize, vec2(1.2F * space.textSize),
                        fmt::format("Looks from {}; another click looks from the other side.", name))) {
            clicked = tip.sign * dmat3(1)[tip.axis];
        }
        if (ImGui::IsItemHovered()) {
            ImGui::GetWindowDrawList()->AddCircle(area.min + tip.at, 0.7F * space.textSize, theme::kText, 0,
                                                  0.1F * space.textSize);
        }
    }
    return clicked;
}

} // namespace shadelab
