#include "render/view/navigation.h"

#include <glm/gtc/quaternion.hpp>

namespace shadelab::navigation {
namespace {

Camera turned(Camera camera, const glm::dquat& rotation) {
    camera.up = rotation * camera.axes()[1];
    camera.eye = camera.target + rotation * (camera.eye - camera.target);
    return camera;
}

Camera moved(Camera camera, const dvec3& offset) {
    camera.eye += offset;
    camera.target += offset;
    return camera;
}

/// The point of a ball that fills the picture, in eye space; outside it, the nearest point of its rim.
dvec3 onBall(const dvec2& ndc, double aspect) {
    const dvec2 point = ndc * dvec2(aspect, 1) / glm::min(aspect, 1.0);
    return glm::normalize(dvec3(point, std::sqrt(glm::max(1 - glm::dot(point, point), 0.0))));
}

} // namespace

Camera orbit(Camera camera, const dvec3& pole, double yaw, double pitch) {
    constexpr double kSteepest = glm::radians(89.9);
    const dvec3 axis = glm::normalize(pole);
    const dmat3 axes = camera.axes();
    const double elevation = std::asin(glm::clamp(glm::dot(axes[2], axis), -1.0, 1.0));
    const double climb = glm::clamp(elevation + pitch, -kSteepest, kSteepest) - elevation;
    return turned(camera, glm::angleAxis(yaw, axis) * glm::angleAxis(-climb, axes[0]));
}

Camera look(const Camera& camera, const dvec3& pole, double yaw, double pitch) {
    const Camera orbited = orbit(camera, pole, yaw, pitch);
    return moved(orbited, camera.eye - orbited.eye);
}

Camera walk(const Camera& camera, const dvec3& pole, const dvec3& step) {
    const dvec3 right = camera.axes()[0];
    return moved(camera, dmat3(right, pole, normalizeOr(glm::cross(pole, right), -camera.axes()[2])) * step);
}

Camera arcball(Camera camera, const dvec2& from, const dvec2& to) {
    const dvec3 start = camera.axes() * onBall(from, camera.aspect);
    const dvec3 end = camera.axes() * onBall(to, camera.aspect);
    return turned(camera, glm::normalize(glm::dquat(glm::dot(start, end), glm::cross(end, start))));
}

Camera pan(Camera camera, const dvec2& from, const dvec2& to, double depth) {
    return moved(camera, camera.pointAt(from, depth) - camera.pointAt(to, depth));
}

Camera zoom(Camera camera, const dvec3& point, double factor, const Bounds& scene) {
    const double distance = camera.distance();
    const double nearest = glm::min(distance, 1e-4 * scene.radius());
    const double furthest = glm::max(distance, 1e3 * scene.radius());
    factor = glm::clamp(distance * factor, nearest, furthest) / distance;
    camera.eye = point + (camera.eye - point) * factor;
    camera.target = point + (camera.target - point) * factor;
    return camera;
}

Camera recenter(Camera camera, const dvec3& point) {
    // A parallel view takes its size from the distance, so that must not change.
    const double distance = camera.isParallel() ? camera.distance() : camera.depthOf(point);
    camera.eye = point + camera.axes()[2] * distance;
    camera.target = point;
    return camera;
}

Camera viewFrom(Camera camera, const dvec3& back, const Bounds& scene) {
    camera.target = scene.center();
    camera.eye = camera.target + back * scene.radius();
    return backedOffToFit(camera, scene);
}

void store(const Camera& camera, Settings& settings) {
    settings.camera.eye = camera.eye;
    settings.camera.target = camera.target;
}

} // namespace shadelab::navigation
