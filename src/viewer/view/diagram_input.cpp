#include "viewer/view/diagram_input.h"

namespace shadelab {
namespace {

ui::Rect observersArea(const Observation& observation, const ui::Rect& area) {
    return {area.min, area.min + vec2(observation.size)};
}

} // namespace

void DiagramInput::takeHandles(const Diagram& diagram, const ui::Rect& area, Settings& settings) {
    const vec2 origin = area.min + diagram.origin;
    const vec2 pointer = (vec2(ImGui::GetMousePos()) - origin) / diagram.pixelsPerUnit;
    // ImGui gives the pointer to the first item under it.
    for (auto handle = diagram.handles.rbegin(); handle != diagram.handles.rend(); ++handle) {
        const ui::Scope id = ui::withId(handle->name);
        const bool isClicked = ui::hitArea("handle", origin + handle->area.min * diagram.pixelsPerUnit,
                                           handle->area.size() * diagram.pixelsPerUnit, handle->help);
        const bool isGrip = handle->kind == Handle::Kind::Grip;
        if (ImGui::IsItemHovered() && handle->act) {
            ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        }
        if (ImGui::IsItemActivated()) {
            grabOffset_ = isGrip ? handle->area.center() - pointer : vec2(0);
        }
        const bool isDragged = ImGui::IsItemActive() &&
                               (vec2(ImGui::GetIO().MouseDelta) != vec2(0) || ImGui::IsItemActivated()) &&
                               !(isGrip && ImGui::IsItemActivated());
        if (handle->act && (handle->kind == Handle::Kind::Button ? isClicked : isDragged)) {
            handle->act(pointer + grabOffset_, settings);
        }
    }
}

bool DiagramInput::moveObserver(const DrawnDiagram& view, const ui::Rect& area, const Bounds& scene,
                                Settings& settings) {
    const Observation& observation = view.observation.value();
    DiagramSettings& diagram = settings.overlays.diagram;
    // The drawing lags behind a drag, and the settings do not.
    Camera observer = observation.viewer;
    observer.eye = diagram.observer.eye.value_or(observer.eye);
    observer.target = diagram.observerTarget.value_or(observer.target);
    Bounds framed = scene;
    framed.add(observation.camera.eye);
    Settings moved;
    moved.camera.up = observation.camera.up;
    const auto surfaceAt = [&](const dvec2& ndc) { return view.surfaces.at(ndc); };
    if (!cameraControl_.update({observer, framed, observersArea(observation, area), surfaceAt}, moved)) {
        return false;
    }
    observation.pin(settings);
    diagram.observer.eye = moved.camera.eye;
    diagram.observerTarget = moved.camera.target;
    return true;
}

ui::Rect pictureIn(const DrawnSide& side, const ui::Rect& area) {
    const Observation* observation =
        side.diagram && side.diagram->observation ? &*side.diagram->observation : nullptr;
    if (observation == nullptr || observation->hasObserver) {
        return area;
    }
    const vec2 center = area.min + vec2(observation->size) / 2.0F;
    const vec2 half = area.size() * static_cast<float>(observation->pictureScale / 2);
    return {center - half, center + half};
}

void chooseObservedRay(const DrawnDiagram& view, const ui::Rect& area, Settings& settings) {
    const Observation& observation = view.observation.value();
    const std::optional<dvec3> shown =
        view.surfaces.at(observersArea(observation, area).toNdc(ImGui::GetMousePos()));
    if (!shown) {
        return;
    }
    const dvec3 point = transformPoint(glm::inverse(observation.warp), *shown);
    const dvec2 ndc = observation.camera.project(point);
    if (observation.camera.depthOf(point) > 0 && std::abs(ndc.x) < 1 && std::abs(ndc.y) < 1) {
        choosePixel(settings, ndcToPixel(ndc, area.size()), area.size());
    }
}

} // namespace shadelab
