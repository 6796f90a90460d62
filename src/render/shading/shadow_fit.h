#pragma once

#include "render/view/camera.h"

namespace shadelab {

/// What one shadow map covers.
struct ShadowView {
    dmat4 viewProjection{1};
    double depthRatio = 1; ///< Near over far, or 1 where depth is not a perspective one.

    bool operator==(const ShadowView&) const = default;
};

/// Everything but the light that its maps are fitted to, in one space.
struct ShadowScene {
    Bounds casters;
    Bounds receivers;
    Camera camera;
    ShadowFit fit = ShadowFit::Uniform;
    int mapSide = 1;
};

/// The camera is in the scene's unit space, and so is the result.
ShadowScene shadowSceneOf(const Scene& scene, const Settings& settings, const Camera& camera, bool displaces);

/// One view, four cascades from the finest, or a cube's six faces in OpenGL's order.
std::vector<ShadowView> fitShadowViews(const Light& light, const ShadowScene& scene);

/// How many those may be, wherever the light stands.
int mostShadowViews(const Light& light, ShadowFit fit);

/// Looks along `direction` at all of one box, and takes in the depths of another.
dmat4 parallelView(const dvec3& direction, const Bounds& across, const Bounds& along);

/// Looks from `eye`, out to `slope` on each side. The near plane is at that share of the far one's distance.
dmat4 wideView(const dvec3& eye, const dvec3& direction, double slope, double furthest,
               double nearShare = 5e-4);

/// A camera at `eye` that sees one face of a cube, the way up that OpenGL stores it.
Camera cubeFaceCamera(const dvec3& eye, int face);

} // namespace shadelab
