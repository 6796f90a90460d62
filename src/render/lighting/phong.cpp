// Phong 1975, "Illumination for Computer Generated Pictures".

#include "render/lighting/lighting_model.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

float mirrorCosine(const BrdfInput& in, const vec3& l) {
    return glm::dot(glm::reflect(-l, in.n), in.v);
}

float phongNormalizer(const BrdfInput& in) {
    return in.isNormalized ? (in.shininess + 2) / (2 * kPiF) : 1;
}

class Phong final : public LightingModel {
public:
    Phong()
        : LightingModel({.id = Lighting::Phong,
                         .hasHighlight = true,
                         .falloff = Falloff::FromMirror,
                         .canNormalize = true}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        const float highlight = safePow(mirrorCosine(in, l), in.shininess) * phongNormalizer(in);
        return {in.diffuse * glm::dot(in.n, l), in.specular * highlight};
    }

    SpecularLobe lobe(const BrdfInput& in) const override {
        // It is as wide as a highlight about the halfway vector that has four times the exponent.
        return {in.specular * glm::min(phongNormalizer(in) * (2 / (in.shininess + 1)), 1.0F),
                exponentToAlpha(4 * in.shininess)};
    }

    Equations explain(const BrdfInput& in, const vec3& l, const ReflectionWeights& weights) const override {
        return {fmt::format("N·L {:.3f}", weights.diffuse),
                fmt::format("(R·V)^Ns = {:.4f}^{:g}{} = {:.4f}", glm::max(mirrorCosine(in, l), 0.0F),
                            in.shininess, in.isNormalized ? " × normaliser" : "", weights.specular)};
    }
};

} // namespace

const LightingModel& phongModel() {
    static const Phong model;
    return model;
}

} // namespace shadelab
