#pragma once

#include "engines/trace/integrator.h"
#include "render/shading/local_light.h"

namespace shadelab::trace {

/// Lights each surface as a rasteriser does, and follows rays for shadows, mirrors and glass. It also draws
/// the views of data and of single terms for every engine that traces rays.
class RecursiveIntegrator : public Integrator {
public:
    explicit RecursiveIntegrator(const Context& context) : context_(context), settings_(context.settings) {}

    vec4 trace(PixelSample& sample, const TraceRay& ray) const final { return traceRay(sample, ray, {}); }
    bool lightsLocally() const override { return true; }

protected:
    /// What a ray has passed through since it left the eye.
    struct RayHistory {
        int bounces = 0;
        int layers = 0;
        float weight = 1; ///< The most that it can add to the pixel.
        float travelled = 0;
        Medium medium;
    };

    /// A surface that a ray has met.
    struct Intersection {
        PixelSample& sample;
        const Hit& hit;
        const Surface& surface;
        vec3 direction;
        RayHistory history;
        float clearness = 1; ///< The share of it that fog lets the eye see.
    };

    virtual LocalLight lightAt(const Intersection& at) const;
    /// May draw over a surface's own colour.
    virtual vec3 overlaid(const vec3& color, const Intersection& /*at*/) const { return color; }
    virtual bool blursMirrors() const { return context_.options.samples > 1; }

private:
    vec4 traceRay(PixelSample& sample, const TraceRay& ray, RayHistory history) const;
    vec4 traceSurface(PixelSample& sample, Hit& hit, const TraceRay& ray, RayHistory history) const;
    vec4 traceBranch(PixelSample& sample, const TraceRay& ray, const RayHistory& history,
                     const vec3& share) const;
    vec3 follow(const Intersection& at, const vec3& direction, vec3 share) const;
    vec3 beyond(const Intersection& at, const Boundary& boundary, float share) const;
    vec3 mirrored(const Intersection& at, float share) const;
    vec3 throughGlass(Intersection at, float share) const;
    vec3 shaded(const Intersection& at) const;
    vec3 viewed(const Intersection& at) const;
    float shadowMask(const Intersection& at) const;
    /// One sample of the share of an even sky that a surface sees.
    float openness(const Intersection& at) const;

    const Context& context_;
    const Settings& settings_;
};

} // namespace shadelab::trace
