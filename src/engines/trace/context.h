#pragma once

#include "engines/trace/light_tree.h"
#include "engines/trace/medium.h"
#include "engines/trace/ray_log.h"
#include "engines/trace/world/world.h"
#include "render/shading/fog.h"
#include "render/shading/local_light.h"
#include "shading/sampling.h"

namespace shadelab::trace {

struct TraceOptions {
    int samples = 1; ///< For each pixel.
    /// Whatever the setting says, and from the whole of each light even with one sample.
    bool alwaysShadows = false;
    bool glassBlocksLights = false; ///< Otherwise direct light passes through glass unbent.
    /// Over each light's disc. Otherwise its centre lights a surface and a formula widens the highlight, as
    /// in a rasteriser.
    bool integratesLights = false;
    bool readsMipmaps = true; ///< Otherwise the samples alone filter the maps.
};

/// What the rays of one picture share. The camera and the lights are in the scene's unit space.
struct Context {
    /// Throws InputError.
    Context(const Shot& drawn, const World& surfaces, const TraceOptions& chosen = {});

    /// Through a pixel's centre, from the near plane on.
    TraceRay rayThrough(ivec2 pixel) const;

    const Shot& shot;
    const Settings& settings;
    const World& world;
    Camera camera;
    std::vector<PlacedLight> lights;
    std::optional<LightTree> lightTree; ///< Only where there are too many lights to take them all.
    Fog fog;
    TraceOptions options;
};

/// One sample of a pixel, which all the rays that it leads to share.
struct PixelSample {
    const Context& context;
    Random random;
    vec3 acrossX; ///< The width of a sample's footprint at the first surface, for each unit of depth if in
                  ///< perspective.
    vec3 acrossY;
    float pixelWidth = 0; ///< In the same measure.
    float start = 0;      ///< From the eye to where the first ray begins.
    uint64_t rays = 0;
    uint64_t pixel = 0; ///< Counted row by row.
    SearchCounts searches;
    RayLog* log = nullptr;

    std::optional<Hit> intersect(const TraceRay& ray, RayPurpose purpose) {
        ++rays;
        std::optional<Hit> hit = context.world.intersect(ray, purpose, &searches);
        if (log != nullptr) {
            log->addRay(ray, hit);
        }
        return hit;
    }

    /// Traces a shadow ray.
    vec3 transmittance(const TraceRay& ray, bool throughGlass);

    /// The width of a pixel on a surface that faces a straight ray of length `travelled`.
    float pixelAt(float travelled) const {
        return pixelWidth * (context.camera.isParallel() ? 1 : start + travelled);
    }

    /// The surface at a hit, with its maps filtered as for a straight ray of length `travelled`.
    Surface surfaceOf(Hit& hit, const vec3& direction, float travelled) const;
    /// A hit that a ray along `direction` found after so many bounces, ready to be lit. Shadow rays pass
    /// through glass, so lights show in it only to a ray that `isSight`, or they would count twice.
    ShadingPoint shadingPoint(const Hit& hit, const Surface& surface, const vec3& direction, int bounces,
                              const Medium& medium, bool isSight = true) const;

    /// Direct light, with its shadows.
    Reflection directLight(const ShadingPoint& at, const Hit& hit);

    /// How much of a light arrives, from a random point of it if it has a size and there are samples to
    /// spare.
    vec3 visibility(const Hit& hit, const PlacedLight& light);
    /// The same, from the point of the light that lies `distance` times `toLight` away.
    vec3 visibilityAlong(const Hit& hit, const PlacedLight& light, const vec3& toLight, float distance);
    bool tracesShadowOf(const Light& light) const;
    /// What a ray that leaves the scene sees in a mirror or through glass.
    vec3 missed(const vec3& direction) const;
};

/// Mirrors a reflected ray that a shading normal has sent through its face.
inline vec3 keptOnSide(const vec3& reflected, const Hit& hit) {
    return glm::dot(reflected, hit.faceNormal) > 0 ? reflected : glm::reflect(reflected, hit.faceNormal);
}

/// The two ways on from a smooth boundary.
struct Boundary {
    vec3 reflected;
    vec3 refracted;
    float reflectance; ///< 1 at total internal reflection.
    vec3 tint;         ///< Of what is refracted.
};

/// `ior` is that of what lies behind the face's front.
Boundary boundaryAt(const Hit& hit, const vec3& normal, const vec3& direction, float ior);
/// The same, as the part's `env-mode` has it.
Boundary envModeBoundary(const Hit& hit, const vec3& normal, const vec3& direction, const Settings& settings);

} // namespace shadelab::trace
