#include "viewer/inspector/section_tools.h"

#include "viewer/overlays/mark_drawing.h"
#include "viewer/widgets/number_fields.h"

namespace shadelab {
namespace {

using ui::em;

/// A plane as a unit normal, and its distance along that from the origin.
struct Cut {
    explicit Cut(const dvec4& plane)
        : normal(glm::normalize(dvec3(plane))), offset(-plane.w / glm::length(dvec3(plane))) {}
    Cut(const dvec3& unitNormal, const dvec3& point)
        : normal(unitNormal), offset(glm::dot(unitNormal, point)) {}

    dvec4 plane() const { return dvec4(normal, -offset) + 0.0; } // Adding zero turns -0 into 0.

    /// The offsets at which it first and last touches the box.
    dvec2 rangeIn(const Bounds& bounds) const {
        return glm::dot(normal, bounds.center()) +
               glm::dot(glm::abs(normal), bounds.extent()) * dvec2(-0.5, 0.5);
    }

    dvec3 normal;
    double offset;
};

} // namespace

void drawSectionControls(const Setting& setting, const PanelContext& context) {
    constexpr std::array<Choice, 5> kWays = {{{"", "Off", "Cuts nothing away."},
                                              {"", "X", "Cuts across the x axis."},
                                              {"", "Y", "Cuts across the y axis."},
                                              {"", "Z", "Cuts across the z axis."},
                                              {"", "View", "Cuts square to the present view."}}};
    std::optional<dvec4>& section = context.settings.parts.section;
    const Bounds& frame = context.scene.frame();
    const dvec3 along = section ? glm::abs(Cut(*section).normal) : dvec3(0);
    size_t way = !section ? 0 : along.x == 1 ? 1 : along.y == 1 ? 2 : along.z == 1 ? 3 : kWays.size();
    ui::label(setting.label, setting.help);
    if (ui::segmented(kWays, way)) {
        // The half that faces the camera goes, so that the cut is seen.
        const dvec3 back = context.camera.axes()[2];
        const dvec3 normal = way >= 1 && way <= 3 ? dmat3(1)[static_cast<int>(way) - 1] : back;
        section =
            way == 0
                ? std::nullopt
                : std::optional(Cut(glm::dot(normal, back) < 0 ? -normal : normal, frame.center()).plane());
    }
    if (!section) {
        return;
    }
    Cut cut(*section);
    const dvec2 range = cut.rangeIn(frame);
    cut.offset += 0.0; // Or it could show as -0.
    ui::label("Position", "Where the plane lies along its normal; its handle in the picture moves it too.");
    ImGui::SetNextItemWidth(-em(3) - ImGui::GetStyle().ItemSpacing.x);
    if (ui::slider("##offset", &cut.offset, range.x, range.y, "%.4g", ImGuiSliderFlags_NoRoundToFormat)) {
        section = cut.plane();
    }
    ImGui::SameLine();
    if (ui::button("Flip", "Keeps the other side.", em(3))) {
        section = -*section + 0.0;
    }
}

void drawSectionHandle(const PanelContext& context, const ui::Rect& area) {
    Cut cut(*context.settings.parts.section);
    const Bounds& frame = context.scene.frame();
    const Camera& camera = context.camera;
    const dvec3 center = frame.center() + cut.normal * (cut.offset - glm::dot(cut.normal, frame.center()));
    const dvec3 u = glm::normalize(
        glm::cross(cut.normal, std::abs(cut.normal.y) < 0.9 ? dvec3(0, 1, 0) : dvec3(0, 0, 1)));
    const auto reach = [&](const dvec3& way) {
        return way * (0.5 * glm::dot(glm::abs(way), frame.extent()) + 0.05 * frame.radius());
    };
    const dvec3 across = reach(u);
    const dvec3 up = reach(glm::cross(cut.normal, u));
    const std::array corners = {center - across - up, center + across - up, center + across + up,
                                center - across + up};
    const dvec3 tip = center + 0.3 * frame.radius() * cut.normal;
    const MarkSpace space{camera, area.size(), em(1)};
    const vec3 color(0.38F, 0.7F, 1);
    std::vector<Mark> marks;
    for (size_t i = 0; i <= corners.size(); ++i) {
        const bool isSide = i < corners.size();
        if (const auto line =
                lineInView(space, isSide ? corners[i] : center, isSide ? corners[(i + 1) % 4] : tip, color)) {
            marks.push_back(*line);
        }
    }
    drawMarks(marks, area);
    const vec2 handle = area.fromNdc(camera.project(tip));
    if (camera.depthOf(tip) <= 0 || camera.depthOf(center) <= 0) {
        return;
    }
    ui::hitArea("section", handle - em(0.8F), vec2(em(1.6F)), "Drag to move the section.");
    const bool isLit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    ImGui::GetWindowDrawList()->AddCircleFilled(handle, em(0.55F), theme::kShade);
    ImGui::GetWindowDrawList()->AddCircleFilled(handle, em(0.45F),
                                                isLit ? theme::kText : theme::kSecondAccent);
    if (const vec2 drag = ImGui::GetIO().MouseDelta; ImGui::IsItemActive() && drag != vec2(0)) {
        // Seen end on, the normal has no direction in the picture, and dragging down brings the plane nearer.
        vec2 stem = handle - area.fromNdc(camera.project(center));
        stem = glm::length(stem) < em(1) ? vec2(0, em(6)) : stem;
        const dvec2 range = cut.rangeIn(frame);
        cut.offset =
            glm::clamp(cut.offset + glm::distance(center, tip) * glm::dot(drag, stem) / glm::dot(stem, stem),
                       range.x, range.y);
        context.settings.parts.section = cut.plane();
    }
}

} // namespace shadelab
