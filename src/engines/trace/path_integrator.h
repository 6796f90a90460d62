#pragma once

#include "engines/trace/emitters.h"

namespace shadelab::trace {

/// Kajiya 1986, "The Rendering Equation", with light sampling, multiple importance sampling and Russian
/// roulette. With photon maps, a path ends at its second matte surface, by looking up the light there.
class PathTracer {
public:
    explicit PathTracer(const Context& context);

    /// Premultiplied light, with 1 if the sample met the scene.
    vec4 trace(PixelSample& sample, const TraceRay& ray) const;

private:
    struct Path;

    vec3 fromLamps(PixelSample& sample, const Hit& hit, const Surface& surface, const vec3& v) const;
    /// Adds the light that the surface gives or takes directly, and turns the path. False ends it.
    bool visit(PixelSample& sample, Path& path, Hit& hit) const;
    bool scatter(PixelSample& sample, Path& path, const Hit& hit, const Surface& surface,
                 bool highlights) const;
    vec3 escaped(const PixelSample& sample, const Path& path) const;

    const Context& context_;
    /// Multiplies the surface's density in the weights. Light sampling adds noise under a wide source, and
    /// photon mapping takes too few samples to average that out.
    float favour_;
    EmissiveFaces faces_;
    std::optional<EnvironmentLight> environment_;
};

} // namespace shadelab::trace
