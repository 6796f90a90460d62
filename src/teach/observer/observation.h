#pragma once

#include "render/shot.h"

namespace shadelab {

/// 0 for the world, 1 for eye space and 2 for NDC. The viewer moves through the numbers between.
inline double stageOf(Space space) {
    return space == Space::World ? 0 : space == Space::Eye ? 1 : 2;
}

/// From the world into a camera's space. NDC needs the division by w.
dmat4 worldTo(Space space, const Camera& camera);

/// In the world, in the order of Bounds::corners(): the first four are on the near plane.
std::array<dvec3, 8> frustumCorners(const Camera& camera);

/// For each light, the corners of what each of OpenGL's shadow maps takes in; none for another engine.
std::vector<std::vector<std::array<dvec3, 8>>> shadowVolumes(const Scene& scene, const Settings& settings,
                                                             const Camera& camera);

/// Where a light is drawn. One that has no position stands beside the scene.
inline dvec3 shownPlaceOf(const Light& light, const Bounds& scene) {
    return light.hasPosition() ? light.position : scene.center() - 1.9 * scene.radius() * light.direction;
}

/// The viewpoint and the space from which a diagram shows the camera.
///
/// The observer always stands in the world. Another space is shown by warping the world until it is that
/// space, laid where the frustum was, so that the frustum stays in view while it changes.
struct Observation {
    /// `viewSize` is in pixels. Without an observer, the viewer is the camera, widened so that its whole
    /// picture fits the view. Throws InputError.
    Observation(const Scene& scene, const Settings& settings, ivec2 viewSize, double ownStage);

    /// From a space's own coordinates to where it is shown.
    dmat4 placeOf(Space space) const;
    dmat4 worldToClip() const { return viewer.projectionMatrix() * viewer.viewMatrix() * warp; }

    /// Fixes all that is automatic about the observer, so that it stays put while the frustum changes.
    void pin(Settings& settings) const;

    Camera camera; ///< The one whose picture it is.
    Camera viewer;
    bool hasObserver;
    ivec2 size;
    double stage;
    dmat4 warp{1};
    double pictureScale = 1; ///< Of the camera's picture in the view, where there is no observer.
    /// The limit on what is drawn, in NDC, where points near the eye go towards infinity; 0 for no limit.
    double reach = 0;

private:
    dmat4 warpAtStage() const;
    std::vector<dvec3> framedPoints(const Scene& scene, const Settings& settings) const;
    void placeViewer(const Scene& scene, const Settings& settings);

    dvec3 pivot_{0}; ///< The middle of the frustum with its eye.
    double radius_ = 1;
    dmat3 level_{1}; ///< The camera's axes without its tilt.
};

/// The settings with which OpenGL draws the scene for the viewer of a diagram. The shot must then be given
/// `observedBy`.
Settings backdropSettings(const Scene& scene, const Settings& settings, const Observation& observation);
std::optional<Observed> observedBy(const Observation& observation, const Settings& settings);

} // namespace shadelab
