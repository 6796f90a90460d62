#include "viewer/overlays/light_gizmos.h"

#include "image/color.h"

namespace shadelab {
namespace {

using ui::em;

constexpr ImU32 kGuide = IM_COL32(255, 255, 255, 60);

/// Shows every direction on one disc, by Lambert's azimuthal projection: towards the viewer in the middle,
/// side-on at the inner ring, and straight away at the rim.
struct DirectionDisc {
    vec2 center;
    float radius;

    vec2 pixelOf(const dvec3& towardsLight) const {
        const dvec2 offset =
            normalizeOr(dvec2(towardsLight), dvec2(0, 1)) * std::sqrt(glm::max(1 - towardsLight.z, 0.0) / 2);
        return center + radius * vec2(offset.x, -offset.y);
    }

    dvec3 directionAt(vec2 pixel) const {
        const dvec2 offset = dvec2((pixel - center) / radius) * dvec2(1, -1);
        const double z = 1 - 2 * glm::min(glm::dot(offset, offset), 0.999);
        return {normalizeOr(offset, dvec2(0)) * std::sqrt(1 - z * z), z};
    }
};

class Gizmos {
public:
    Gizmos(const PanelContext& context, const ui::Rect& area)
        : context_(context), camera_(context.camera), area_(area),
          list_(*ImGui::GetWindowDrawList()), disc_{area.center(),
                                                    0.46F * glm::min(area.size().x, area.size().y)} {}

    void drawDisc() const {
        list_.AddCircle(disc_.center, disc_.radius, kGuide, 96);
        list_.AddCircle(disc_.center, disc_.radius * std::sqrt(0.5F), kGuide, 96);
    }

    /// Returns true if the light, which is in world coordinates, was moved.
    bool edit(Light& light, size_t index) const {
        if (!light.hasPosition()) {
            const vec2 pixel = disc_.pixelOf(-light.direction * camera_.axes());
            list_.AddLine(pixel, glm::mix(pixel, disc_.center, 0.3F), theme::kText, em(0.1F));
            const bool dragged =
                handle(pixel, light, index,
                       "Drag to turn this light; outside the inner ring it shines from behind.");
            light.direction =
                dragged ? -(camera_.axes() * disc_.directionAt(ImGui::GetMousePos())) : light.direction;
            return dragged;
        }
        const bool aimed = light.hasDirection() && aim(light, index);
        const bool dragged =
            handle(pixelOf(light.position), light, index, "Drag to move this light across the picture.");
        light.position = dragged ? underPointer(light.position) : light.position;
        return dragged || aimed;
    }

private:
    /// A point that is out of the picture or behind the camera is shown at the edge nearest to it.
    vec2 pixelOf(const dvec3& point) const {
        const bool behind = !camera_.isParallel() && camera_.depthOf(point) <= 0;
        const dvec2 ndc = behind
                              ? 10.0 * normalizeOr(dvec2((point - camera_.eye) * camera_.axes()), dvec2(0, 1))
                              : camera_.project(point);
        return area_.fromNdc(ndc / glm::max(1.0, glm::max(std::abs(ndc.x), std::abs(ndc.y)) / 0.94));
    }

    dvec3 underPointer(const dvec3& point) const {
        const double depth = glm::max(camera_.depthOf(point), 0.1 * camera_.distance());
        return camera_.pointAt(area_.toNdc(ImGui::GetMousePos()), depth);
    }

    bool aim(Light& light, size_t index) const {
        const double reach = 0.6 * glm::distance(light.position, context_.scene.bounds().center());
        const dvec3 end = light.position + light.direction * reach;
        const dvec3 side = anyPerpendicular(light.direction);
        const double angle = glm::radians(light.cone.y);
        constexpr int kSides = 24;
        const auto rim = [&](int i) {
            const double turn = 2 * kPi * i / kSides;
            const dvec3 outwards = side * std::cos(turn) + glm::cross(light.direction, side) * std::sin(turn);
            return pixelOf(light.position +
                           reach * (light.direction * std::cos(angle) + outwards * std::sin(angle)));
        };
        for (int i = 0; i < kSides; ++i) {
            list_.AddLine(rim(i), rim(i + 1), kGuide);
            list_.AddLine(pixelOf(light.position), rim(i), i % 6 == 0 ? kGuide : 0);
        }
        list_.AddLine(pixelOf(light.position), pixelOf(end), theme::kText, em(0.1F));
        list_.AddCircleFilled(pixelOf(end), em(0.3F), theme::kText);
        const bool dragged = grip("aim", pixelOf(end), index, "Drag to aim this spot light.");
        light.direction =
            dragged ? normalizeOr(underPointer(end) - light.position, light.direction) : light.direction;
        return dragged;
    }

    bool grip(const char* id, vec2 pixel, size_t index, std::string_view help) const {
        ui::hitArea(id, pixel - em(0.9F), vec2(em(1.8F)), help);
        context_.tools.selectedLight = ImGui::IsItemActive() ? index : context_.tools.selectedLight;
        return ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 2);
    }

    bool handle(vec2 pixel, const Light& light, size_t index, std::string_view help) const {
        const bool dragged = grip("light", pixel, index, help);
        const vec3 hue = linearToSrgb(vec3(light.color / glm::max(maxComponent(light.color), 1e-9)));
        const bool lit = ImGui::IsItemHovered() || index == context_.tools.selectedLight;
        list_.AddCircleFilled(pixel, em(0.9F), lit ? theme::kAccent : theme::kShade);
        list_.AddCircleFilled(pixel, em(0.72F), ui::packColor(hue));
        ui::centeredText(std::to_string(index + 1), pixel,
                         luminance(hue) > 0.4F ? theme::kOnAccent : theme::kText);
        return dragged;
    }

    const PanelContext& context_;
    const Camera& camera_;
    ui::Rect area_;
    ImDrawList& list_;
    DirectionDisc disc_;
};

} // namespace

void drawLightGizmos(const PanelContext& context, const ui::Rect& area) {
    std::vector<Light>& lights = context.settings.lighting.lights;
    const Gizmos gizmos(context, area);
    if (!std::all_of(lights.begin(), lights.end(), std::mem_fn(&Light::hasPosition))) {
        gizmos.drawDisc();
    }
    for (size_t i = 0; i < lights.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        if (Light light = inWorld(lights[i], context.camera); gizmos.edit(light, i)) {
            lights[i] = lights[i].followsCamera ? attachedToCamera(light, context.camera) : light;
        }
    }
}

} // namespace shadelab
