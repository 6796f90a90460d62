// Oren and Nayar 1994, "Generalization of Lambert's Reflectance Model", in its qualitative form. The
// roughness is taken as the deviation of the facets' slope, in radians.

#include "render/lighting/lighting_model.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

class OrenNayar final : public LightingModel {
public:
    OrenNayar() : LightingModel({.id = Lighting::OrenNayar}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        const auto [a, b] = coefficients(in);
        return {.diffuse = in.diffuse * (glm::dot(in.n, l) * (a + b * backscatter(in, l)))};
    }

    /// The backscatter, integrated over the hemisphere in closed form.
    vec3 diffuseAlbedo(const BrdfInput& in) const override {
        const auto [a, b] = coefficients(in);
        const float cosine = glm::min(in.clampedNoV(), 1.0F);
        const float sine = std::sqrt(1 - cosine * cosine);
        const float above = sine * (std::acos(cosine) - sine * cosine);
        // It is (1 - sine^3) / cosine, written so that it holds at a grazing angle too.
        const float below = 2.0F / 3 * sine * cosine * (1 + sine + sine * sine) / (1 + sine);
        return in.diffuse * (a + b * (above + below) / kPiF);
    }

    SpecularLobe lobe(const BrdfInput& /*in*/) const override { return {}; }

    Equations explain(const BrdfInput& in, const vec3& l,
                      const ReflectionWeights& /*weights*/) const override {
        const auto [a, b] = coefficients(in);
        return {fmt::format("N·L {:.3f} × (A {:.3f} + B {:.3f} × cos φ sin α tan β {:.3f})",
                            glm::dot(in.n, l), a, b, backscatter(in, l)),
                "0, as Oren-Nayar has no highlight"};
    }

private:
    /// The paper's A and B.
    static std::pair<float, float> coefficients(const BrdfInput& in) {
        const float variance = in.roughness * in.roughness;
        return {1 - 0.5F * variance / (variance + 0.33F), 0.45F * variance / (variance + 0.09F)};
    }

    /// max(cos phi, 0) sin alpha tan beta, from dot products alone.
    static float backscatter(const BrdfInput& in, const vec3& l) {
        const float nl = glm::dot(in.n, l);
        return glm::max(glm::dot(l, in.v) - nl * glm::dot(in.n, in.v), 0.0F) / glm::max(nl, in.clampedNoV());
    }
};

} // namespace

const LightingModel& orenNayarModel() {
    static const OrenNayar model;
    return model;
}

} // namespace shadelab
