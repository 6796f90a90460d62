#pragma once

#include "base/math.h"

#include <functional>
#include <span>
#include <vector>

namespace shadelab {

/// A way of choosing directions for any reflection: by the cosine, or from GGX lobes of any width and shape.
/// All directions are in the surface's frame, with the normal along z. The twin of
/// shaders/lib/indirect/sampled_light.glsl.
class LobeSet {
public:
    struct Lobe {
        vec2 alpha{0}; ///< Along x and y; 0 for the cosine.
        float share = 0;
        bool isBackwards = false; ///< It lies round the fixed direction itself, and not its mirror image.
    };

    struct Sample {
        vec3 direction;
        float solidAngle; ///< That it stands for.
    };

    /// How much is reflected between a fixed direction and another, for each unit of the other's solid angle.
    using Density = std::function<float(const vec3& fixed, const vec3& other)>;

    explicit LobeSet(std::vector<Lobe> lobes) : lobes_(std::move(lobes)) {}

    /// The cosine and two lobes, fitted by expectation maximisation.
    static LobeSet fittedTo(const Density& reflected);
    /// The cosine, and round lobes from a mirror's to a matte one, forwards and backwards.
    static LobeSet ofEveryWidth();
    /// `share` of the samples come from `other`.
    LobeSet mixedWith(const LobeSet& other, float share) const;

    std::span<const Lobe> lobes() const { return lobes_; }

    /// For a point of the unit square. Its x chooses the lobe too, so that points which spread evenly still
    /// do.
    vec3 sample(const vec3& fixed, vec2 point) const;
    float density(const vec3& fixed, const vec3& other) const;

    /// How many of about `total` samples a lobe gets.
    static int countOf(const Lobe& lobe, int total);
    /// About `total` directions that spread evenly, less those under the surface. Each point of the unit
    /// square gives another set.
    std::vector<Sample> quadrature(const vec3& fixed, int total, const vec2& shift = {0.5F, 0}) const;

private:
    std::vector<Lobe> lobes_;
};

/// Sums reflected light from a few samples. What is matte is taken from the irradiance, which is known, and
/// only the rest from the samples. So a matte surface comes out exact.
class ReflectionSum {
public:
    /// `reflectance` is the BRDF times pi.
    void add(const LobeSet::Sample& sample, const vec3& reflectance, const vec3& light = vec3(1)) {
        const float weight = sample.solidAngle * sample.direction.z / kPiF;
        reflected_ += weight * reflectance * light;
        arrived_ += weight * light;
        weights_ += weight;
        inverses_ += weight / (reflectance + 1e-6F);
    }

    vec3 total(const vec3& irradiance = vec3(1)) const {
        // A harmonic mean passes over the highlights.
        const vec3 matte = weights_ / glm::max(inverses_, 1e-20F);
        return glm::max(reflected_ + matte * (irradiance - arrived_), 0.0F);
    }

private:
    vec3 reflected_{0};
    vec3 arrived_{0};
    float weights_ = 0;
    vec3 inverses_{0};
};

} // namespace shadelab
