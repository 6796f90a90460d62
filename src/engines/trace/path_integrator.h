#pragma once

#include "engines/trace/bsdf.h"
#include "engines/trace/emitters.h"
#include "engines/trace/integrator.h"

namespace shadelab::trace {

/// A path from the eye, as far as it has come.
struct Path {
    TraceRay ray;
    vec3 light{0};
    vec3 throughput{1};
    int bounces = 0;
    float travelled = 0;
    bool hasScattered = false;
    vec3 scatteredAt{0};
    /// Of the last bounce; 0 if that was a mirror's or glass's, which light sampling cannot find.
    float density = 0;
    /// True while every bounce has been sharp enough to show a picture.
    bool isSight = true;
    Medium medium;

    void bounce(const Hit& hit, const vec3& direction, float bounceDensity) {
        medium.leave(hit, direction);
        ray = hit.leaving(direction);
        scatteredAt = hit.position;
        density = bounceDensity;
        ++bounces;
    }

    /// Light that a mirror or glass sends to a matte surface.
    bool isCaustic() const { return hasScattered && density == 0; }

    float weightAgainst(float lightDensity) const {
        return density > 0 ? misWeight(density, lightDensity) : 1;
    }
};

struct PathOptions {
    float surfaceSampleWeight = 1; ///< Multiplies the surface's density when samples are weighed.
    bool tracesCaustics = true;
};

/// Kajiya 1986, "The Rendering Equation", with light sampling, multiple importance sampling and Russian
/// roulette.
class PathIntegrator : public Integrator {
public:
    explicit PathIntegrator(const Context& context, const PathOptions& options = {});

    vec4 trace(PixelSample& sample, const TraceRay& ray) const final { return follow(sample, {ray}); }
    /// The light that comes back along a path that has begun already.
    vec4 follow(PixelSample& sample, Path path) const;
    const EmissiveFaces& emitters() const { return faces_; }
    bool hasLens() const final { return true; }

    Random randomFor(uint64_t pixel, uint64_t index, uint64_t seed) const override {
        return Random::lowDiscrepancy(pixel, index, seed);
    }

protected:
    const Context& context() const { return context_; }

    // For an integrator that has worked out some of the light beforehand. Both concern a lit surface.

    /// True if storedLight() holds all the light that arrives, so that the path need not go on.
    virtual bool endsHere(const Path& /*path*/) const { return false; }
    /// As white matte would show it.
    virtual vec3 storedLight(PixelSample& /*sample*/, const Path& /*path*/, const Hit& /*hit*/) const {
        return vec3(0);
    }

private:
    bool countsSources(const Path& path) const { return options_.tracesCaustics || !path.isCaustic(); }

    /// Adds the light that the surface gives or takes directly, and bounces the path. False ends it.
    bool visit(PixelSample& sample, Path& path, Hit& hit) const;
    bool scatter(PixelSample& sample, Path& path, const Hit& hit, const Bsdf& bsdf) const;
    vec3 escaped(const PixelSample& sample, const Path& path) const;

    const Context& context_;
    PathOptions options_;
    EmissiveFaces faces_;
    std::optional<EnvironmentLight> environment_;
};

} // namespace shadelab::trace
