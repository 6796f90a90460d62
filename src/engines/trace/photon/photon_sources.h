#pragma once

#include "engines/trace/emitters.h"

namespace shadelab::trace {

/// What photons are aimed at.
struct BoundingSphere {
    vec3 center;
    float radius;
};

struct Emission {
    TraceRay ray;
    vec3 flux; ///< If it were the only photon. Spread over a unit of area, it is what white matte shows.
    /// Set if the flux has yet to be weighted by this light's colour and attenuation.
    const PlacedLight* light = nullptr;

    /// A light need not fall off with the square of the distance, as the photons' density does.
    vec3 fluxAt(const vec3& position) const;
};

/// The lights, and then the emissive faces and the environment, as one source each.
class PhotonSources {
public:
    PhotonSources(const Context& context, const BoundingSphere& scene);

    size_t count() const { return context_.lights.size() + 2; }
    bool castsShadows(size_t source) const {
        return source >= context_.lights.size() || context_.lights[source].castsShadow;
    }
    /// A photon of all those that the source sends towards `target`.
    Emission emit(size_t source, const BoundingSphere& target, Random& random) const;

private:
    Emission fromLight(const PlacedLight& light, const BoundingSphere& target, Random& random) const;
    Emission fromFaces(const BoundingSphere& target, Random& random) const;
    Emission inParallel(const vec3& direction, const vec3& light, const BoundingSphere& target,
                        Random& random) const;

    const Context& context_;
    BoundingSphere scene_;
    EmissiveFaces faces_;
    std::optional<EnvironmentLight> environment_;
};

} // namespace shadelab::trace
