#pragma once

#include "render/shading/brdf.h"
#include "render/shading/placed_light.h"
#include "render/view/camera.h"

namespace shadelab {

// The light that comes straight from the lights.

/// A light as the shaders take it.
shared::LightSource sourceOf(const Light& light);

/// The distance of a directional light is infinite.
Incidence incidence(const Light& light, const vec3& position);

/// The way to the point of a light's disc that a point of the unit disc stands for. It is as long as that
/// point's distance, over the centre's.
inline vec3 towardsDisc(const Incidence& arriving, const vec2& point) {
    return frameAround(arriving.L) * vec3(point * arriving.spread, 1);
}

/// The unit vector to the camera, or along its projection.
vec3 towardsEye(const Camera& camera, const vec3& position);

/// A point that is to be lit.
struct ShadingPoint {
    const TrianglePoint& point;
    vec3 position;
    Brdf brdf;
    Shading shading;
    const Camera* camera = nullptr; ///< Null where it is not seen directly, so that its corners share its V.
    /// For each light, what cornerWeights() gives. Where it is empty, that is worked out as it is needed.
    std::span<const mat3> knownCorners;

    /// True if it is lit at its triangle's corners, or centroid, and not where it is.
    bool isLitAtCorners() const;
};

/// A light's Brdf::weights() at the triangle's three corners, as columns, with the light's strength in.
mat3 cornerWeights(const ShadingPoint& at, const Light& light);

/// A light's weights, evaluated where the shading says, with its strength in.
vec3 lightWeights(const ShadingPoint& at, const Light& light);

/// What the `index`th light would add if it were white and cast no shadow; nothing if none of it is
/// reflected.
std::optional<Reflection> unshadowedLight(const ShadingPoint& at, const Light& light, size_t index);
/// The same of its lighting model alone, without the lobes.
std::optional<Reflection> unshadowedBase(const ShadingPoint& at, const Light& light, size_t index);

/// The sum over the lights. `visibility(index)` is called only for those that face the point.
template <typename Visibility>
Reflection directLight(const ShadingPoint& at, std::span<const PlacedLight> lights,
                       const Visibility& visibility) {
    Reflection sum{};
    for (size_t i = 0; i < lights.size() && at.brdf.model().traits.isLit; ++i) {
        if (!lights[i].reaches(at.position) && !at.isLitAtCorners()) {
            continue;
        }
        if (const std::optional<Reflection> reflection = unshadowedLight(at, lights[i], i)) {
            sum = sum + *reflection * (lights[i].colorAt(at.position) * visibility(i));
        }
    }
    // What is not finite is marked where it is seen, and goes no further.
    return at.camera != nullptr || isFinite(sum.diffuse) ? sum : Reflection();
}

} // namespace shadelab
