#include "viewer/view/camera_control.h"

#include "render/view/navigation.h"

namespace shadelab {

dvec3 CameraControl::pointUnderPointer(const View& view) {
    const dvec2 ndc = view.area.toNdc(ImGui::GetMousePos());
    std::optional<dvec3> surface = view.surfaceAt(ndc);
    if (!surface && zoomedTo_ && view.camera.depthOf(*zoomedTo_) > 0 &&
        glm::distance(view.camera.project(*zoomedTo_), ndc) < 0.02) {
        surface = zoomedTo_;
    }
    return view.camera.pointAt(ndc, surface ? view.camera.depthOf(*surface) : view.camera.distance());
}

bool CameraControl::update(const View& view, Settings& settings) {
    const ImGuiIO& io = ImGui::GetIO();
    std::optional<Camera> moved;
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        const std::optional<dvec3> surface = view.surfaceAt(view.area.toNdc(io.MousePos));
        moved = surface ? navigation::recenter(view.camera, *surface)
                        : navigation::viewFrom(view.camera, view.camera.axes()[2], view.bounds);
    } else if (ImGui::IsItemActivated()) {
        grabDepth_ = view.camera.depthOf(pointUnderPointer(view));
    } else if (ImGui::IsItemActive()) {
        moved = dragged(view, settings);
    } else if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
        zoomedTo_ = pointUnderPointer(view);
        moved = navigation::zoom(view.camera, *zoomedTo_, std::pow(0.85, io.MouseWheel), view.bounds);
    }
    if (moved) {
        navigation::store(*moved, settings);
    }
    return moved.has_value();
}

std::optional<Camera> CameraControl::dragged(const View& view, Settings& settings) {
    const ImGuiIO& io = ImGui::GetIO();
    const vec2 delta = io.MouseDelta;
    if (delta == vec2(0)) {
        return std::nullopt;
    }
    const dvec2 from = view.area.toNdc(vec2(io.MousePos) - delta);
    const dvec2 to = view.area.toNdc(io.MousePos);
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left) || io.KeyShift) {
        return navigation::pan(view.camera, from, to, grabDepth_);
    }
    if (view.arcball) {
        const Camera rolled = navigation::arcball(view.camera, from, to);
        settings.camera.up = rolled.up;
        return rolled;
    }
    const dvec2 turn = dvec2(delta) * kPi / static_cast<double>(view.area.size().y);
    return navigation::orbit(view.camera, settings.camera.up.value_or(upright(settings.geometry.upAxis)[1]),
                             -turn.x, turn.y);
}

} // namespace shadelab
