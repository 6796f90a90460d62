#pragma once

#include "scene/scene.h"
#include "settings/settings.h"

namespace shadelab {

struct Ray {
    dvec3 origin;
    dvec3 direction;
};

/// From pixels counted from the top left to the picture's coordinates, where (-1, -1) is bottom left.
inline dvec2 pixelToNdc(const dvec2& pixel, ivec2 size) {
    return (pixel / dvec2(size) - 0.5) * dvec2(2, -2);
}
inline dvec2 ndcToPixel(const dvec2& ndc, ivec2 size) {
    return (ndc * dvec2(0.5, -0.5) + 0.5) * dvec2(size);
}

/// A camera with nothing left automatic. Eye space has x right and y up, and looks along -z.
struct Camera {
    dvec3 eye{0, 0, 1};
    dvec3 target{0};
    dvec3 up{0, 1, 0}; ///< Never along the view.
    Projection projection = Projection::Perspective;
    double fov = 30;
    double aspect = 1;
    double nearPlane = 0.1;
    double farPlane = 10;

    bool isParallel() const { return projection != Projection::Perspective; }
    double distance() const { return glm::length(target - eye); }

    /// Half the picture's height at the target.
    double halfHeight() const { return distance() * std::tan(glm::radians(fov) / 2); }

    /// Eye space's axes, as columns.
    dmat3 axes() const;
    dmat4 viewMatrix() const;
    dmat4 projectionMatrix() const;

    /// How far along the view `point` lies.
    double depthOf(const dvec3& point) const { return glm::dot(eye - point, axes()[2]); }

    /// The ray through a point of the picture, where (-1, -1) is bottom left. It starts at depth 0, and
    /// its direction is scaled to advance by one unit of depth.
    Ray rayThrough(const dvec2& ndc) const;

    dvec3 pointAt(const dvec2& ndc, double depth) const {
        const Ray ray = rayThrough(ndc);
        return ray.origin + ray.direction * depth;
    }

    /// Where `point` falls in the picture: the inverse of rayThrough().
    dvec2 project(const dvec3& point) const;

    /// The direction of the sky behind a point of the picture. A parallel view would see one colour of it, so
    /// it is given a perspective one.
    dvec3 skyDirection(const dvec2& ndc) const;

    /// Where all its rays come from: for a parallel view, a direction with a w of 0.
    dvec4 center() const { return isParallel() ? dvec4(-rayThrough(dvec2(0)).direction, 0) : dvec4(eye, 1); }

    /// The same camera in other coordinates.
    Camera inSpace(const UnitSpace& space) const;

    bool operator==(const Camera&) const = default;
};

/// The scene's bounds, with the ground if it is drawn.
Bounds drawnBounds(const Scene& scene, const Settings& settings);

/// Fills in what the settings leave automatic. Throws InputError for a camera that cannot exist.
Camera resolveCamera(const Scene& scene, Settings settings);

/// Fits the near and far planes round `bounds`, unless the settings give them. Throws InputError.
void placePlanes(Camera& camera, const Bounds& bounds, const Settings& settings);

/// Moves the camera along its view until `bounds` just fits the picture.
Camera backedOffToFit(Camera camera, const Bounds& bounds);

/// True if every ray from the camera begins outside the box, so that it meets a front before any back.
bool seesFromOutside(const Camera& camera, const Bounds& box);

/// `light` with its position and direction in the camera's outer coordinates, and its direction at unit
/// length.
Light inWorld(Light light, const Camera& camera);

/// The inverse of inWorld() for a light that follows the camera.
Light attachedToCamera(Light light, const Camera& camera);

/// The lights as an engine needs them: in the scene's unit space, attenuation and radius included.
std::vector<Light> lightsInSpace(const Scene& scene, const Settings& settings, const Camera& camera);

} // namespace shadelab
