#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// Finds the light along a ray from the eye. One serves one picture, from all threads.
class Integrator {
public:
    Integrator() = default;
    Integrator(const Integrator&) = delete;
    Integrator& operator=(const Integrator&) = delete;
    virtual ~Integrator() = default;

    /// Premultiplied light, with the share of the sample that the scene covers; or for a view of data, that
    /// data.
    virtual vec4 trace(PixelSample& sample, const TraceRay& ray) const = 0;

    /// The numbers for the `index`th sample of a pixel.
    virtual Random randomFor(uint64_t pixel, uint64_t index, uint64_t seed) const {
        return {pixel, index, seed};
    }

    virtual bool hasLens() const { return false; }
    /// Whether it adds the ambient term and the unshadowed environment, as a rasteriser does.
    virtual bool lightsLocally() const { return false; }
};

} // namespace shadelab::trace
