// The built-in lighting models. Their formulas are in shaders/lib/lighting/; here are their traits, and their
// equations in words.

#include "shading/file_model.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// One term's factor in words.
using Explain = std::string (*)(const BrdfInput& in, const vec3& l, float value);

template <auto Evaluate, auto DiffuseReflectance, auto Lobe>
class BuiltInModel : public LightingModel {
public:
    BuiltInModel(const LightingTraits& declared, Explain explainHighlight, Explain explainDiffuse = nullptr)
        : LightingModel(declared), explainHighlight_(explainHighlight), explainDiffuse_(explainDiffuse) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const final { return Evaluate(in, l); }
    vec3 diffuseAlbedo(const BrdfInput& in) const final {
        return in.diffuse * DiffuseReflectance(in) + scatteredAlbedo(in);
    }
    SpecularLobe lobe(const BrdfInput& in) const final { return Lobe(in); }

    Equations explain(const BrdfInput& in, const vec3& l, const vec3& weights) const final {
        return {explainDiffuse_ != nullptr ? explainDiffuse_(in, l, weights.x)
                                           : fmt::format("N·L {:.3f}", weights.x),
                explainHighlight_ != nullptr
                    ? explainHighlight_(in, l, weights.y)
                    : fmt::format("0, as {} has no highlight", traits.choice().label)};
    }

private:
    Explain explainHighlight_;
    Explain explainDiffuse_;
};

#define MODEL_OF(file)                                                                                       \
    BuiltInModel<shared::file::evaluateBrdf, shared::file::diffuseReflectance, shared::file::specularLobe>

class Toon final : public MODEL_OF(toon) {
public:
    using BuiltInModel::BuiltInModel;

    /// The bands round up, and would make light at every bounce.
    Reflection evaluateBounce(const BrdfInput& in, const vec3& l) const override {
        return {in.diffuse * glm::dot(in.N, l), evaluate(in, l).specular};
    }
};

float clampedNoH(const BrdfInput& in, const vec3& l) {
    return glm::max(glm::dot(in.N, halfway(in, l)), 0.0F);
}

std::string explainPower(const char* base, float cosine, const BrdfInput& in, float value) {
    return fmt::format("({})^Ns = {:.4f}^{:g}{} = {:.4f}", base, glm::max(cosine, 0.0F), in.shininess,
                       in.isNormalized ? " × normaliser" : "", value);
}

std::string explainPhong(const BrdfInput& in, const vec3& l, float value) {
    return explainPower("R·V", glm::dot(glm::reflect(-l, in.N), in.V), in, value);
}

std::string explainBlinn(const BrdfInput& in, const vec3& l, float value) {
    return explainPower("N·H", clampedNoH(in, l), in, value);
}

std::string explainToon(const BrdfInput& in, const vec3& l, float value) {
    return fmt::format("1 if (N·H)^Ns = {:.4f}^{:g} reaches a half: {:g}", clampedNoH(in, l), in.shininess,
                       value);
}

std::string explainMicrofacets(const BrdfInput& in, const vec3& l, float value) {
    return fmt::format("π D G / (4 N·V), less Fresnel's part, at N·H {:.4f} and α {:.3f} = {:.4f}",
                       clampedNoH(in, l), in.alpha, value);
}

std::string explainOrenNayar(const BrdfInput& in, const vec3& l, float /*value*/) {
    const vec2 ab = shared::oren_nayar::coefficients(in);
    return fmt::format("N·L {:.3f} × (A {:.3f} + B {:.3f} × cos φ sin α tan β {:.3f})", glm::dot(in.N, l),
                       ab.x, ab.y, shared::oren_nayar::backscatter(in, l));
}

// clang-format off
const MODEL_OF(unlit) kUnlit({.id = Lighting::Unlit, .isLit = false}, nullptr);
const MODEL_OF(lambert) kLambert({.id = Lighting::Lambert}, nullptr);
const MODEL_OF(oren_nayar) kOrenNayar({.id = Lighting::OrenNayar}, nullptr, explainOrenNayar);
const MODEL_OF(phong) kPhong(
    {.id = Lighting::Phong, .hasHighlight = true, .lobeShape = LobeShape::GaussianAboutMirror, .canNormalize = true},
    explainPhong);
const MODEL_OF(blinn) kBlinn(
    {.id = Lighting::Blinn, .hasHighlight = true, .lobeShape = LobeShape::GaussianAboutHalfway, .canNormalize = true},
    explainBlinn);
const MODEL_OF(cook_torrance) kCookTorrance(
    {.id = Lighting::CookTorrance, .hasHighlight = true, .lobeShape = LobeShape::GaussianAboutHalfway, .isMicrofacet = true},
    explainMicrofacets);
const MODEL_OF(ggx) kGgx(
    {.id = Lighting::Ggx, .hasHighlight = true, .lobeShape = LobeShape::Ggx, .isMicrofacet = true, .takesLobes = true},
    explainMicrofacets);
const Toon kToon({.id = Lighting::Toon, .hasHighlight = true, .reflectsEnvironment = false}, explainToon);
// clang-format on

#undef MODEL_OF

} // namespace

const LightingModel& lightingModel(Lighting id, bool isPhysicallyBased) {
    switch (id) {
        case Lighting::Auto: return lightingModel(isPhysicallyBased ? Lighting::Ggx : Lighting::Blinn);
        case Lighting::Unlit: return kUnlit;
        case Lighting::Lambert: return kLambert;
        case Lighting::Phong: return kPhong;
        case Lighting::Blinn: return kBlinn;
        case Lighting::CookTorrance: return kCookTorrance;
        case Lighting::Ggx: return kGgx;
        case Lighting::Toon: return kToon;
        case Lighting::OrenNayar: return kOrenNayar;
        case Lighting::File: break;
    }
    return fileModel();
}

} // namespace shadelab
