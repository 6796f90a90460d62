#include "render/shading/shadow_fit.h"

#include "geometry/clip.h"
#include "image/sphere/cube_map.h"

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab {

namespace {

dmat4 lookAlong(const dvec3& eye, const dvec3& direction) {
    return glm::lookAt(eye, eye + direction, glm::cross(direction, -anyPerpendicular(direction)));
}

template <typename Points>
Bounds boundsUnder(const dmat4& matrix, const Points& points) {
    Bounds bounds;
    for (const dvec3& point : points) {
        bounds.add(transformPoint(matrix, point));
    }
    return bounds;
}

/// The share of a map's side that is kept empty at each edge, so that filters find light beyond it.
double rimOf(const ShadowScene& scene) {
    return glm::min(8.0 / scene.mapSide, 0.15);
}

/// Takes `box`, whose +z is towards the light, to clip space. The least size keeps a flat box from
/// collapsing.
dmat4 boxToClip(const Bounds& box, double rim, double leastSize) {
    const dvec3 half = 0.5 * glm::max(box.extent(), leastSize) * dvec3(dvec2(1 / (1 - 2 * rim)), 1.02);
    return glm::scale(dmat4(1), dvec3(1, 1, -1) / half) * glm::translate(dmat4(1), -box.center());
}

ShadowView fitUniform(const dvec3& direction, const ShadowScene& scene) {
    const dmat4 view = lookAlong(dvec3(0), direction);
    return {boxToClip(scene.casters.transformed(view), rimOf(scene), 0.05 * scene.casters.radius()) * view};
}

/// The corners of the part of `box` that `camera` sees.
std::vector<dvec3> visibleCorners(const Camera& camera, const Bounds& box) {
    const dmat4 toClip = camera.projectionMatrix() * camera.viewMatrix();
    const std::array<dvec3, 8> ofBox = box.corners();
    std::array<dvec3, 8> ofView = Bounds{dvec3(-1), dvec3(1)}.corners();
    for (dvec3& corner : ofView) {
        corner = transformPoint(glm::inverse(toClip), corner);
    }
    constexpr int kFaces[6][4] = {{0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                  {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}};
    const auto between = [](const dvec3& a, const dvec3& b, double t) { return glm::mix(a, b, t); };
    std::vector<dvec3> points;
    for (const auto& face : kFaces) {
        std::vector<dvec3> boxFace = {ofBox[face[0]], ofBox[face[1]], ofBox[face[2]], ofBox[face[3]]};
        std::vector<dvec3> viewFace = {ofView[face[0]], ofView[face[1]], ofView[face[2]], ofView[face[3]]};
        for (int side = 0; side < 6; ++side) {
            clipPolygon(
                boxFace, [&](const dvec3& p) { return insideView(toClip * dvec4(p, 1), side); }, between);
            clipPolygon(
                viewFace,
                [&](const dvec3& p) { return (side % 2 == 0 ? p - box.min : box.max - p)[side / 2]; },
                between);
        }
        points.insert(points.end(), boxFace.begin(), boxFace.end());
        points.insert(points.end(), viewFace.begin(), viewFace.end());
    }
    return points;
}

/// Wimmer, Scherzer and Purgathofer 2004, "Light Space Perspective Shadow Maps". The warp's axis is square to
/// the light, so the light's rays stay parallel.
ShadowView fitPerspective(const dvec3& direction, const ShadowScene& scene) {
    const Camera& camera = scene.camera;
    std::vector<dvec3> seen = visibleCorners(camera, scene.receivers);
    if (seen.empty()) {
        return fitUniform(direction, scene);
    }
    const dvec3 forward = -camera.axes()[2];
    const double sine = glm::length(glm::cross(forward, direction));
    const dmat4 view =
        sine > 1e-3 ? glm::lookAt(dvec3(0), direction, forward) : lookAlong(dvec3(0), direction);
    const Bounds body = boundsUnder(view, seen);
    const Bounds casters = scene.casters.transformed(view);
    const Bounds depths = boundsUnder(camera.viewMatrix(), seen);
    const double nearest = glm::max(-depths.max.z, -0.02 * depths.min.z);

    // The further back the warp's centre, the weaker the warp; along the light it can do nothing.
    const double furthest = glm::max(-depths.min.z, 1.001 * nearest);
    const double share = (nearest + std::sqrt(nearest * furthest)) / (furthest - nearest);
    const double setBack =
        share * glm::max(body.extent().y, 1e-6) / glm::max(camera.isParallel() ? 0 : sine, 1e-3);
    const dvec3 center(glm::clamp(transformPoint(view, camera.eye).x, body.min.x, body.max.x),
                       body.min.y - setBack, body.center().z);
    const dmat4 warp =
        dmat4(1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, -setBack, 0, 0) * glm::translate(dmat4(1), -center);

    // Whatever lies between the light and what is seen may cast onto it.
    std::vector<dvec3> covered;
    for (const dvec3& point : seen) {
        const dvec2 across(transformPoint(view, point));
        covered.emplace_back(across, casters.max.z + 0.01 * casters.radius());
        covered.emplace_back(across, casters.min.z - 0.01 * casters.radius());
    }
    return {boxToClip(boundsUnder(warp, covered), rimOf(scene), 1e-9) * warp * view};
}

/// Each map covers a sphere round a slice of the view. Its size changes only in steps and it moves only by
/// whole texels, so shadows do not shimmer as the camera moves (Valient 2008).
std::vector<ShadowView> fitCascades(const dvec3& direction, const ShadowScene& scene) {
    const Camera& camera = scene.camera;
    const dmat4 view = lookAlong(dvec3(0), direction);
    const Bounds casters = scene.casters.transformed(view);
    const auto stepped = [](double length) { return std::exp2(std::ceil(2 * std::log2(length)) / 2); };
    const std::vector<dvec3> seen = visibleCorners(camera, scene.receivers);
    const Bounds depths = boundsUnder(camera.viewMatrix(), seen);
    const double last = seen.empty() ? camera.farPlane : stepped(glm::max(-depths.min.z, 1e-9));
    const double first =
        glm::max(seen.empty() ? 0 : stepped(glm::max(-depths.max.z, 1e-9)) / std::sqrt(2.0), last / 256);
    std::vector<ShadowView> views;
    for (int i = 0; i < 3; ++i) {
        const double from = first * std::pow(last / first, i / 4.0);
        const double to = first * std::pow(last / first, (i + 1) / 4.0);
        const dvec3 middle = camera.pointAt(dvec2(0), 0.5 * (from + to));
        const double radius = stepped(1.1 * glm::distance(middle, camera.pointAt(dvec2(1), to)));
        const double texel = 2 * radius / scene.mapSide;
        const dvec2 center = glm::round(dvec2(transformPoint(view, middle)) / texel) * texel;
        const double slack = 0.02 * casters.radius();
        const Bounds box{dvec3(center - radius, casters.min.z - slack),
                         dvec3(center + radius, casters.max.z + slack)};
        const bool isFiner = 2 * radius < glm::max(casters.extent().x, casters.extent().y);
        views.push_back(isFiner ? ShadowView{boxToClip(box, 0, 0) * view} : fitUniform(direction, scene));
    }
    views.push_back(fitUniform(direction, scene));
    return views;
}

/// The slopes bound x and y over distance.
ShadowView frustum(const dmat4& view, dvec2 lowSlopes, dvec2 highSlopes, const ShadowScene& scene) {
    const Bounds casters = scene.casters.transformed(view);
    const double furthest = glm::max(-casters.min.z, 0.0) + 0.02 * casters.radius();
    const double nearest = glm::max(-0.98 * casters.max.z, 2e-3 * furthest);
    const dvec2 rim = glm::max(highSlopes - lowSlopes, 1e-4) * rimOf(scene) / (1 - 2 * rimOf(scene));
    const dvec2 low = (lowSlopes - rim) * nearest;
    const dvec2 high = (highSlopes + rim) * nearest;
    return {glm::frustum(low.x, high.x, low.y, high.y, nearest, furthest) * view, nearest / furthest};
}

constexpr double kWidestFrustum = 65; // Half its angle, in degrees.

std::vector<ShadowView> fitPositional(const Light& light, const ShadowScene& scene) {
    const dvec3 toCasters = scene.casters.center() - light.position;
    const double castersSine = scene.casters.radius() / glm::length(toCasters);
    const double cone = light.type == LightType::Spot ? glm::radians(light.cone.y) : kPi;
    if (cone <= glm::radians(kWidestFrustum) && std::sin(cone) < castersSine) {
        return {frustum(lookAlong(light.position, light.direction), dvec2(-std::tan(cone)),
                        dvec2(std::tan(cone)), scene)};
    }
    if (castersSine < 0.8) { // From outside, five faces of a cube would see nothing.
        const dmat4 view = lookAlong(light.position, glm::normalize(toCasters));
        const Bounds slopes = boundsUnder(dmat4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -1, 0, 0, 0, 0) * view,
                                          scene.casters.corners());
        return {frustum(view, slopes.min, slopes.max, scene)};
    }
    std::vector<ShadowView> views;
    views.reserve(6);
    for (int face = 0; face < 6; ++face) { // They overlap, so that a wide filter need not cross between them.
        views.push_back(
            frustum(cubeFaceCamera(light.position, face).viewMatrix(), dvec2(-1.2), dvec2(1.2), scene));
    }
    return views;
}

} // namespace

ShadowScene shadowSceneOf(const Scene& scene, const Settings& settings, const Camera& camera,
                          bool displaces) {
    ShadowScene fitted{.casters = scene.inSpace(scene.bounds()),
                       .receivers = scene.inSpace(drawnBounds(scene, settings)),
                       .camera = camera,
                       .fit = settings.shadows.fit,
                       .mapSide = settings.shadows.size};
    // Displacement can push a flat model out of its bounds, and rounding can hide one from a clipping plane.
    const double slack = fitted.casters.radius() * (1e-3 + (displaces ? 2 * settings.relief.depth : 0));
    fitted.casters = {fitted.casters.min - slack, fitted.casters.max + slack};
    fitted.receivers.add(fitted.casters);
    return fitted;
}

std::vector<ShadowView> fitShadowViews(const Light& light, const ShadowScene& scene) {
    if (light.hasPosition()) {
        return fitPositional(light, scene);
    }
    if (scene.fit == ShadowFit::Cascaded) {
        return fitCascades(light.direction, scene);
    }
    return {(scene.fit == ShadowFit::Uniform ? fitUniform : fitPerspective)(light.direction, scene)};
}

int mostShadowViews(const Light& light, ShadowFit fit) {
    if (!light.hasPosition()) {
        return fit == ShadowFit::Cascaded ? 4 : 1;
    }
    return light.type == LightType::Spot && light.cone.y <= kWidestFrustum ? 1 : 6;
}

dmat4 parallelView(const dvec3& direction, const Bounds& across, const Bounds& along) {
    const dmat4 view = lookAlong(dvec3(0), direction);
    Bounds box = across.transformed(view);
    box.min.z = along.transformed(view).min.z;
    box.max.z = along.transformed(view).max.z;
    return boxToClip(box, 0.02, 0.05 * across.radius()) * view;
}

dmat4 wideView(const dvec3& eye, const dvec3& direction, double slope, double furthest, double nearShare) {
    return glm::perspective(2 * std::atan(slope), 1.0, nearShare * furthest, furthest) *
           lookAlong(eye, direction);
}

Camera cubeFaceCamera(const dvec3& eye, int face) {
    const dvec3 forward = CubeMap::pointOf({face, vec2(0.5F)});
    return {.eye = eye,
            .target = eye + forward,
            .up = dvec3(CubeMap::pointOf({face, {0.5F, 1}})) - forward,
            .fov = 90};
}

} // namespace shadelab
