// Blinn 1977, "Models of Light Reflection for Computer Synthesized Pictures".

#include "render/lighting/lighting_model.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

float blinnNormalizer(const BrdfInput& in) {
    return in.isNormalized ? (in.shininess + 8) / (8 * kPiF) : 1;
}

class Blinn final : public LightingModel {
public:
    Blinn()
        : LightingModel({.id = Lighting::Blinn,
                         .hasHighlight = true,
                         .falloff = Falloff::FromHalfway,
                         .canNormalize = true}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        const float highlight = safePow(glm::dot(in.n, in.halfway(l)), in.shininess) * blinnNormalizer(in);
        return {in.diffuse * glm::dot(in.n, l), in.specular * highlight};
    }

    SpecularLobe lobe(const BrdfInput& in) const override {
        return {in.specular *
                    glm::min(blinnNormalizer(in) * (8 * in.clampedNoV() / (in.shininess + 4)), 1.0F),
                exponentToAlpha(in.shininess)};
    }

    Equations explain(const BrdfInput& in, const vec3& l, const ReflectionWeights& weights) const override {
        return {fmt::format("N·L {:.3f}", weights.diffuse),
                fmt::format("(N·H)^Ns = {:.4f}^{:g}{} = {:.4f}",
                            glm::max(glm::dot(in.n, in.halfway(l)), 0.0F), in.shininess,
                            in.isNormalized ? " × normaliser" : "", weights.specular)};
    }
};

} // namespace

const LightingModel& blinnModel() {
    static const Blinn model;
    return model;
}

} // namespace shadelab
