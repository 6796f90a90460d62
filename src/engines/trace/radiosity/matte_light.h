#pragma once

#include "engines/trace/emitters.h"

namespace shadelab::trace {

// The light at a point of a matte surface, as white would show it.

/// Straight from the lights, with `samples` shadow rays for each that has a size.
vec3 lightFromLights(const Context& context, const Hit& hit, const vec3& normal, int samples);

/// A ray from a hit, by the cosine about `normal`, that stays above the face.
TraceRay cosineRay(const Hit& hit, const vec3& normal, Random& random);

/// The surface that stops a ray. One that is see-through does so by its opacity.
std::optional<Hit> firstOpaqueHit(const Context& context, TraceRay ray, Random& random);

/// Rays by the cosine and samples of a source are weighed against each other, with one sample for this many
/// rays.
constexpr int kRaysPerLightSample = 2;

/// The weight of a ray by the cosine that met a source, which a sample would have found with `sampleDensity`.
float weightOfRay(const vec3& normal, const vec3& direction, float sampleDensity);

/// What a sample of a source adds to the sum over the rays.
vec3 lightOfSample(const Context& context, const Hit& hit, const vec3& normal, const LightSample& sample);

/// The environment, where the settings have it light the scene.
class Sky {
public:
    explicit Sky(const Context& context);

    /// What a ray by the cosine that nothing stops adds to the sum.
    vec3 lightOfRay(const vec3& normal, const vec3& direction) const;
    /// What the `index`th of a sequence of samples adds.
    vec3 lightOfSample(const Hit& hit, const vec3& normal, uint64_t sequence, int index) const;

private:
    const Context& context_;
    std::optional<EnvironmentLight> environment_;
};

} // namespace shadelab::trace
