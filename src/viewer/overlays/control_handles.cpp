#include "viewer/overlays/control_handles.h"

#include "scene/refinement.h"
#include "settings/value_text.h"

#include <fmt/format.h>

namespace shadelab {

using ui::em;

std::vector<ControlHandles::Handle> ControlHandles::listHandles(const PanelContext& context,
                                                                const ui::Rect& area) {
    constexpr size_t kMostHandles = 200'000;
    const std::vector<const Model*> models = freeFormModels(context.scene);
    std::vector<Handle> handles;
    for (const InstanceGroup& group : context.scene.groups()) {
        const size_t number = std::find(models.begin(), models.end(), group.model.get()) - models.begin() + 1;
        const MovedPoints moved = movedPointsOf(context.settings.geometry.controlPoints, number);
        for (size_t i = 0;
             number <= models.size() && i < group.instances.size() && handles.size() < kMostHandles; ++i) {
            const FreeForm& freeForm = group.model->source()->freeForm;
            const dmat4& toWorld = group.instances[i].toWorld;
            forEachElement(freeForm, [&](const auto& element) {
                for (const ControlPoint& original : element.controls) {
                    const ControlPoint control = afterMoving(original, moved);
                    const dvec3 point = transformPoint(toWorld, control.position);
                    const vec2 pixel = area.fromNdc(context.camera.project(point));
                    if (context.camera.depthOf(point) > 0 && area.contains(pixel)) {
                        handles.push_back({number, &freeForm, toWorld, control, element.isRational, pixel});
                    }
                }
            });
        }
    }
    return handles;
}

void ControlHandles::draw(const PanelContext& context, const ui::Rect& area) {
    constexpr size_t kMostDrawn = 2000; // More would hide the model; each still answers to the pointer.
    const std::vector<Handle> handles = listHandles(context, area);
    const Handle dragged = held_.value_or(Handle{});
    held_.reset();
    float nearest = em(0.6F);
    for (const Handle& handle : handles) {
        if (handles.size() <= kMostDrawn) {
            ImGui::GetWindowDrawList()->AddCircleFilled(handle.pixel, em(0.26F), theme::kShade, 8);
            ImGui::GetWindowDrawList()->AddCircleFilled(handle.pixel, em(0.18F), theme::kAccent, 8);
        }
        const float distance = glm::distance(handle.pixel, vec2(ImGui::GetMousePos()));
        if (isDragging_
                ? handle.freeForm == dragged.freeForm && handle.control.vertex == dragged.control.vertex &&
                      handle.toWorld == dragged.toWorld
                : distance < nearest) {
            nearest = distance;
            held_ = handle;
        }
    }
    isDragging_ = false;
    if (held_) {
        edit(context, area);
    }
}

void ControlHandles::edit(const PanelContext& context, const ui::Rect& area) {
    const Handle& handle = *held_;
    ui::hitArea("control point", handle.pixel - em(0.6F), vec2(em(1.2F)),
                handle.isRational ? "Drag to move this control point; the wheel changes its weight."
                                  : "Drag to move this control point.");
    isDragging_ = ImGui::IsItemActive();
    if (!isDragging_ && !ImGui::IsItemHovered()) {
        return;
    }
    ImGui::GetWindowDrawList()->AddCircleFilled(handle.pixel, em(0.4F), theme::kText);
    ui::badge(handle.isRational
                  ? fmt::format("v {}, weight {:.3g}", handle.control.vertex, handle.control.weight)
                  : fmt::format("v {}", handle.control.vertex),
              handle.pixel - vec2(0, em(0.7F)), {0.5F, 1});

    dvec3 position = handle.control.position;
    if (isDragging_ && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 2) &&
        vec2(ImGui::GetIO().MouseDelta) != vec2(0)) {
        const double depth = context.camera.depthOf(transformPoint(handle.toWorld, position));
        const vec2 pointer = glm::clamp(vec2(ImGui::GetMousePos()), area.min + 1.0F, area.max - 1.0F);
        position =
            transformPoint(glm::inverse(handle.toWorld), context.camera.pointAt(area.toNdc(pointer), depth));
    }
    const double gain = handle.isRational ? std::pow(1.25, ImGui::GetIO().MouseWheel) : 1;
    if (position == handle.control.position && gain == 1) {
        return;
    }
    context.tools.editedModel = handle.model;
    MovedPoints& moved = context.settings.geometry.controlPoints[static_cast<uint32_t>(handle.model)];
    const MovedPoints before = moved;
    forEachElement(*handle.freeForm, [&](const auto& element) {
        for (const ControlPoint& original : element.controls) {
            if (const ControlPoint control = afterMoving(original, before);
                control.position == handle.control.position) {
                MovedPoint& point = moved[control.vertex];
                point.position = position;
                point.weight = gain == 1 ? point.weight : glm::clamp(control.weight * gain, 1e-3, 1e3);
            }
        }
    });
}

} // namespace shadelab
