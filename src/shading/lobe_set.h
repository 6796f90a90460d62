#pragma once

#include "shading/formulas.h"

#include <functional>
#include <span>
#include <vector>

namespace shadelab {

/// A way of choosing directions for any reflection: by the cosine, or from GGX lobes of any width and shape.
/// All directions are in the surface's frame, with the normal along z.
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

} // namespace shadelab
