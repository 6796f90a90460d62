#include "engines/trace/light_sampling.h"

#include "engines/trace/bsdf.h"

namespace shadelab::trace {

namespace {

/// The directions in which a light is seen.
class Cone {
public:
    explicit Cone(const Incidence& arriving) : axis_(arriving.L), tangent_(arriving.spread) {
        const float secant = std::sqrt(1 + tangent_ * tangent_);
        height_ = glm::max(tangent_ * tangent_ / (secant * (secant + 1)), 1e-20F);
    }

    vec3 sample(const vec2& point) const {
        const float drop = point.x * height_;
        const vec2 around(std::cos(2 * kPiF * point.y), std::sin(2 * kPiF * point.y));
        return frameAround(axis_) * vec3(std::sqrt(drop * (2 - drop)) * around, 1 - drop);
    }
    float density() const { return 1 / (2 * kPiF * height_); }
    bool holds(const vec3& l) const {
        return glm::length(glm::cross(l, axis_)) < tangent_ * glm::dot(l, axis_);
    }
    /// The mean cosine to its axis.
    float meanCosine() const { return 1 - height_ / 2; }

private:
    vec3 axis_;
    float tangent_;
    float height_; ///< 1 less the cosine of its angle, in a form that does not cancel.
};

/// Few points of a light lie in a lobe that is narrower than it.
bool hasNarrowerLobe(const Brdf& brdf, float spread) {
    const bool ofModel =
        brdf.model().traits.lobeShape != LobeShape::None && brdf.input().specular != vec3(0) &&
        2 * (brdf.input().isAnisotropic ? brdf.input().alpha : brdf.model().lobe(brdf.input()).alpha) <
            spread;
    const LayeredLobes* lobes = brdf.lobes();
    return ofModel ||
           (lobes != nullptr && lobes->layers().hasCoat && 2 * lobes->layers().coat.alpha < spread);
}

} // namespace

Reflection sampleLight(PixelSample& sample, const ShadingPoint& at, const Hit& hit,
                       const PlacedLight& light) {
    const Incidence arriving = incidence(light, hit.position);
    if (arriving.strength == 0) {
        return {};
    }
    const Brdf& brdf = at.brdf;
    const Cone cone(arriving);
    const auto seenAlong = [&](const vec3& l) {
        return sample.visibilityAlong(hit, light, l / glm::max(glm::dot(l, arriving.L), 0.1F),
                                      arriving.distance);
    };
    const vec3 l = cone.sample(sample.random.pair());
    Reflection sum = brdf.scattered(l);
    const std::optional<Bsdf> lobe =
        hasNarrowerLobe(brdf, arriving.spread) ? std::optional(Bsdf::highlightOf(brdf)) : std::nullopt;
    sum.specular *= lobe ? misWeight(cone.density(), lobe->density(l)) : 1;
    sum.specular +=
        brdf.lobes() != nullptr ? brdf.lobes()->transmitted(brdf.input(), l, arriving.spread) : vec3(0);
    if (sum.diffuse + sum.specular != vec3(0)) {
        sum = sum * seenAlong(l);
    }
    if (lobe) {
        const vec3 other = lobe->sample(sample.random);
        if (const float density = lobe->density(other); density > 0 && cone.holds(other)) {
            sum.specular += brdf.scattered(other).specular * seenAlong(other) *
                            (misWeight(density, cone.density()) * cone.density() / density);
        }
    }
    // What is not finite is marked where it is seen, and goes no further.
    return at.camera != nullptr || isFinite(sum.diffuse)
               ? sum * (light.colorAt(hit.position) * (arriving.strength / cone.meanCosine()))
               : Reflection();
}

} // namespace shadelab::trace
