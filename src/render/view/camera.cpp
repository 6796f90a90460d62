#include "render/view/camera.h"

#include "base/error.h"
#include "render/shot.h"
#include "render/view/file_camera.h"
#include "scene/edits/guides.h"

#include <algorithm>
#include <glm/ext/matrix_clip_space.hpp>

namespace shadelab {
namespace {

/// How far right, and as far up, an oblique projection shifts a point for each unit behind the target.
double obliqueShift(Projection projection) {
    const double length = projection == Projection::Cavalier  ? 1
                          : projection == Projection::Cabinet ? 0.5
                                                              : 0;
    return length * std::sqrt(0.5);
}

/// From the target to the eye: a three-quarter view, of the side that an open surface faces.
dvec3 homeDirection(const Scene& scene, const Settings& settings) {
    const Projection projection = settings.camera.projection;
    constexpr double kClearlyOpen = 0.08;
    const dvec3 facing = scene.facing() * upright(settings.geometry.upAxis);
    // An oblique projection shows three sides from straight ahead.
    dvec3 direction = obliqueShift(projection) > 0 ? dvec3(0, 0, 1) : dvec3(0.5, 0.34, 0.866);
    const dvec3 extent = glm::abs(scene.frame().extent() * upright(settings.geometry.upAxis));
    if (extent.z > 1.4 * extent.x) {
        std::swap(direction.x, direction.z); // A long model shows more from its side than from its end.
        direction = obliqueShift(projection) > 0 ? dvec3(0, 0, 1) : direction;
    }
    const bool facesSideways =
        std::abs(facing.z) > kClearlyOpen && std::abs(facing.z) > 0.5 * std::abs(facing.y);
    if (facesSideways) {
        direction = obliqueShift(projection) > 0
                        ? dvec3(0, 0, 1)
                        : dvec3(0.1, 0.08, 1); // Nearly head on, to see into a room or across a relief.
        direction *= facing.z < 0 ? dvec3(-1, 1, -1) : dvec3(1);
    } else if (std::abs(facing.y) > 0.9) {
        direction.y = 1; // A terrain, from above.
    }
    return upright(settings.geometry.upAxis) * glm::normalize(direction);
}

/// Looking straight down, the scene's back is at the top of the picture.
dvec3 usableUp(const dvec3& up, const dvec3& back) {
    for (const dvec3& candidate : {up, dvec3(0, 1, 0)}) {
        if (glm::length(glm::cross(normalizeOr(candidate, back), back)) > 1e-9) {
            return candidate;
        }
    }
    return {0, 0, back.y > 0 ? -1 : 1};
}

} // namespace

void placePlanes(Camera& camera, const Bounds& bounds, const Settings& settings) {
    double nearest = std::numeric_limits<double>::infinity();
    double furthest = -nearest;
    for (const dvec3& corner : bounds.corners()) {
        nearest = glm::min(nearest, camera.depthOf(corner));
        furthest = glm::max(furthest, camera.depthOf(corner));
    }
    // The margin keeps surfaces on the box clear of the planes, even when floats see it from afar.
    const double margin = 0.01 * bounds.radius() + 1e-4 * std::abs(furthest);
    // Displacement sinks a surface by its depth in units of uv, which seldom span twice the scene.
    const bool sinks = settings.relief.mode == Relief::Displacement && settings.output.view != View::Depth;
    furthest = glm::max(furthest, 0.0) + margin + (sinks ? 4 * settings.relief.depth * bounds.radius() : 0);
    // Inside the scene, the near plane trades clipping against depth precision.
    const double closest =
        camera.isParallel() ? 0 : glm::clamp(0.02 * camera.distance(), 1e-6 * furthest, 1e-3 * furthest);

    camera.nearPlane = settings.camera.nearPlane.value_or(glm::max(nearest - margin, closest));
    camera.farPlane = settings.camera.farPlane.value_or(furthest);
    if (camera.nearPlane < camera.farPlane) {
        return;
    }
    if (settings.camera.nearPlane && settings.camera.farPlane) {
        throw InputError("near ({}) is not less than far ({}); change one of them", camera.nearPlane,
                         camera.farPlane);
    }
    if (settings.camera.nearPlane) {
        camera.farPlane = 2 * camera.nearPlane;
    } else {
        camera.nearPlane = camera.farPlane / 2;
    }
}

dmat3 Camera::axes() const {
    const dvec3 back = glm::normalize(eye - target);
    const dvec3 right = glm::normalize(glm::cross(up, back));
    return {right, glm::cross(back, right), back};
}

dmat4 Camera::viewMatrix() const {
    const dmat3 rotation = glm::transpose(axes());
    dmat4 matrix(rotation);
    matrix[3] = dvec4(-(rotation * eye), 1);
    return matrix;
}

dmat4 Camera::projectionMatrix() const {
    if (!isParallel()) {
        return glm::perspective(glm::radians(fov), aspect, nearPlane, farPlane);
    }
    const double shift = obliqueShift(projection);
    dmat4 shear(1);
    shear[2] = {-shift, -shift, 1, 0};
    shear[3] = {-shift * distance(), -shift * distance(), 0, 1};
    const double half = halfHeight();
    return glm::ortho(-half * aspect, half * aspect, -half, half, nearPlane, farPlane) * shear;
}

Ray Camera::rayThrough(const dvec2& ndc) const {
    const dvec2 atTarget = ndc * dvec2(aspect, 1) * halfHeight();
    if (!isParallel()) {
        return {eye, axes() * dvec3(atTarget / distance(), -1)};
    }
    const double shift = obliqueShift(projection);
    return {eye + axes() * dvec3(atTarget + shift * distance(), 0), axes() * dvec3(-shift, -shift, -1)};
}

dvec3 Camera::skyDirection(const dvec2& ndc) const {
    return glm::normalize(axes() * dvec3(ndc * dvec2(aspect, 1) * halfHeight(), -distance()));
}

dvec2 Camera::project(const dvec3& point) const {
    const dvec3 local = (point - eye) * axes();
    const double depth = -local.z;
    const dvec2 atTarget = isParallel() ? dvec2(local) + obliqueShift(projection) * (depth - distance())
                                        : dvec2(local) * distance() / depth;
    return atTarget / (dvec2(aspect, 1) * halfHeight());
}

Camera Camera::inSpace(const UnitSpace& space) const {
    Camera camera = *this;
    camera.eye = space.fromOuter(eye);
    camera.target = space.fromOuter(target);
    camera.nearPlane /= space.unit;
    camera.farPlane /= space.unit;
    return camera;
}

Camera backedOffToFit(Camera camera, const Bounds& bounds) {
    constexpr double kFill = 0.92;
    const dmat3 axes = camera.axes();
    const dvec2 slope = kFill * std::tan(glm::radians(camera.fov) / 2) * dvec2(camera.aspect, 1);
    double distance = bounds.extent() == dvec3(0) ? bounds.radius() : 0;
    for (const dvec3& corner : bounds.corners()) {
        const dvec3 local = (corner - camera.target) * axes;
        const dvec2 needed = glm::abs(dvec2(local) - obliqueShift(camera.projection) * local.z) / slope;
        const double toFit = glm::max(needed.x, needed.y) + (camera.isParallel() ? 0 : local.z);
        distance = glm::max(distance, glm::max(toFit, local.z + 0.1 * bounds.radius()));
    }
    camera.eye = camera.target + axes[2] * distance;
    return camera;
}

Bounds drawnBounds(const Scene& scene, const Settings& settings) {
    Bounds bounds = scene.bounds();
    if (settings.overlays.isLayer) {
        bounds = {bounds.min - normalLength(scene), bounds.max + normalLength(scene)};
    }
    if (showsGround(settings)) {
        bounds.add(scene.ground(settings.geometry.upAxis).bounds);
    }
    return bounds;
}

Camera resolveCamera(const Scene& scene, Settings settings) {
    settings.camera = withFileCamera(settings.camera, scene);
    Camera camera{.target = settings.camera.target.value_or(scene.frame().center()),
                  .projection = settings.camera.projection,
                  .fov = settings.camera.fov,
                  .aspect = static_cast<double>(settings.output.size.x) / settings.output.size.y};
    camera.eye =
        settings.camera.eye.value_or(camera.target + homeDirection(scene, settings) * scene.frame().radius());
    if (camera.eye == camera.target && !settings.camera.target) {
        camera.target.z -= scene.frame().radius(); // From the very centre, look ahead.
    }
    if (camera.eye == camera.target) {
        throw InputError("eye and target are the same point; move one of them");
    }
    if (settings.camera.up == dvec3(0)) {
        throw InputError("up is zero; give a direction such as 0,1,0");
    }
    if ((settings.camera.nearPlane == 0 && !camera.isParallel()) || settings.camera.farPlane == 0) {
        throw InputError("{} is 0; give a distance above 0", settings.camera.farPlane == 0 ? "far" : "near");
    }
    camera.up = usableUp(settings.camera.up.value_or(upright(settings.geometry.upAxis)[1]),
                         glm::normalize(camera.eye - camera.target));
    if (!settings.camera.eye) {
        camera = backedOffToFit(camera, scene.frame());
    }
    placePlanes(camera, drawnBounds(scene, settings), settings);
    return camera;
}

Light inWorld(Light light, const Camera& camera) {
    if (light.followsCamera) {
        light.position = camera.eye + camera.axes() * light.position;
        light.direction = camera.axes() * light.direction;
        light.followsCamera = false;
    }
    light.direction = normalizeOr(light.direction, dvec3(0, 0, -1));
    return light;
}

Light attachedToCamera(Light light, const Camera& camera) {
    light.position = (light.position - camera.eye) * camera.axes();
    light.direction = light.direction * camera.axes();
    light.followsCamera = true;
    return light;
}

std::vector<Light> lightsInSpace(const Scene& scene, const Settings& settings, const Camera& camera) {
    const UnitSpace& space = scene.space();
    std::vector<Light> lights;
    for (const Light& source : settings.lighting.lights) {
        Light light = inWorld(source, camera);
        if (light.hasPosition()) {
            light.position = space.fromOuter(light.position);
            light.attenuation *= dvec3(1, space.unit, space.unit * space.unit);
            light.radius /= space.unit;
            light.range /= space.unit;
        }
        lights.push_back(light);
    }
    return lights;
}

bool seesFromOutside(const Camera& camera, const Bounds& box) {
    const std::array<dvec3, 8> corners = box.corners();
    if (std::all_of(corners.begin(), corners.end(),
                    [&](const dvec3& c) { return camera.depthOf(c) > camera.nearPlane; })) {
        return true;
    }
    const double reachOfNearPlane = camera.nearPlane * glm::length(camera.rayThrough(dvec2(1)).direction);
    return !camera.isParallel() &&
           glm::distance(camera.eye, glm::clamp(camera.eye, box.min, box.max)) > reachOfNearPlane;
}

} // namespace shadelab
