#include "viewer/view/camera_control.h"

#include "render/view/navigation.h"

namespace shadelab {
namespace {

/// What is under the pointer, or else the point there that is as deep as the target.
dvec3 pointUnderPointer(const CameraControl::View& view) {
    const dvec2 ndc = view.area.toNdc(ImGui::GetMousePos());
    const std::optional<dvec3> surface = view.surfaceAt(ndc);
    return view.camera.pointAt(ndc, surface ? view.camera.depthOf(*surface) : view.camera.distance());
}

} // namespace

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
        moved = navigation::zoom(view.camera, pointUnderPointer(view), std::pow(0.85, io.MouseWheel),
                                 view.bounds);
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

void lookFrom(StandardView view, const Camera& camera, const Bounds& bounds, Settings& settings) {
    constexpr std::array<dvec3, 4> kBack = {{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}}};
    Camera level = camera;
    level.up =
        upright(settings.geometry.upAxis) * (view == StandardView::Top ? dvec3(0, 0, -1) : dvec3(0, 1, 0));
    navigation::store(navigation::viewFrom(level,
                                           upright(settings.geometry.upAxis) *
                                               glm::normalize(kBack[static_cast<size_t>(view)]),
                                           bounds),
                      settings);
    settings.camera.up.reset();
}

void lookAlong(const dvec3& back, const Camera& camera, Settings& settings) {
    const bool isThere = glm::dot(back, camera.axes()[2]) > 1 - 1e-9;
    settings.camera.target = camera.target;
    settings.camera.eye = camera.target + back * (isThere ? -camera.distance() : camera.distance());
    settings.camera.up.reset();
}

void reframe(const Camera& camera, const Bounds& bounds, Settings& settings) {
    navigation::store(navigation::viewFrom(camera, camera.axes()[2], bounds), settings);
}

} // namespace shadelab
