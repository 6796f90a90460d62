// Cel shading: a matte term and a highlight, cut into flat bands.

#include "render/lighting/lighting_model.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr float kBands = 3;

vec3 highlight(const BrdfInput& in, const vec3& l) {
    return safePow(glm::dot(in.n, in.halfway(l)), in.shininess) >= 0.5F ? in.specular : vec3(0);
}

class Toon final : public LightingModel {
public:
    Toon() : LightingModel({.id = Lighting::Toon, .hasHighlight = true, .reflectsEnvironment = false}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        const float band = std::ceil(glm::min(glm::dot(in.n, l), 1.0F) * kBands) / kBands;
        return {in.diffuse * band, highlight(in, l)};
    }

    /// The bands round up, and would make light at every bounce.
    Reflection evaluateBounce(const BrdfInput& in, const vec3& l) const override {
        return {in.diffuse * glm::dot(in.n, l), highlight(in, l)};
    }

    SpecularLobe lobe(const BrdfInput& in) const override {
        // That of the smooth highlight from which the hard one is cut.
        return {in.specular * glm::min(8 * in.clampedNoV() / (in.shininess + 4), 1.0F),
                exponentToAlpha(in.shininess)};
    }

    Equations explain(const BrdfInput& in, const vec3& l, const ReflectionWeights& weights) const override {
        return {fmt::format("N·L {:.3f}", weights.diffuse),
                fmt::format("1 if (N·H)^Ns = {:.4f}^{:g} reaches a half: {:g}",
                            glm::max(glm::dot(in.n, in.halfway(l)), 0.0F), in.shininess, weights.specular)};
    }
};

} // namespace

const LightingModel& toonModel() {
    static const Toon model;
    return model;
}

} // namespace shadelab
