#pragma once

#include "engines/trace/path_integrator.h"
#include "engines/trace/photon/photon_maps.h"

namespace shadelab::trace {

/// A path that ends at its second matte surface, or without the final gather at its first, by looking up the
/// light there. Caustics come from their own map.
class PhotonIntegrator final : public PathIntegrator {
public:
    PhotonIntegrator(const Context& context, const PhotonMaps& maps);

    /// So few samples are taken that they are best spread evenly.
    Random randomFor(uint64_t pixel, uint64_t index, uint64_t seed) const override {
        return Random::evenlySpread(pixel, index, seed);
    }

private:
    /// A pixel's last estimate of caustic light. It takes a search, and serves the next sample as well.
    struct CausticEstimate {
        vec3 position{std::numeric_limits<float>::infinity()};
        vec3 light{0};
    };

    bool endsHere(const Path& path) const override;
    vec3 storedLight(PixelSample& sample, const Path& path, const Hit& hit) const override;

    const PhotonMaps& maps_;
    mutable std::vector<CausticEstimate> caustics_; ///< Each is used by one thread at a time.
};

} // namespace shadelab::trace
