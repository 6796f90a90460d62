#include "render/shading/brdf.h"

namespace shadelab {

Brdf::Brdf(const Part& part, const Surface& surface, const vec3& v, const Settings& settings)
    : model_(part.lighting) {
    const bool isMicrofacet = model_->traits.isMicrofacet;
    input_.isNormalized = settings.lighting.normalizedSpecular;
    input_.isAnisotropic = part.material.lobes.has(Lobe::Anisotropy);
    input_.energy = isMicrofacet && settings.lighting.energyCompensation ? &model_->energyTable() : nullptr;
    setFrame(input_, surface.normal, surface.tangent, v);
    setMaterial(input_, surface.material, isMicrofacet);
    if (part.material.lobes.any()) {
        lobes_.emplace(part.material.lobes, input_, surface.material, surface.coatNormal);
    }
    if (addsMirror(part)) {
        mirrorAlpha_ = surface.material.roughness < 0 ? 0 : input_.alpha;
    }
}

Brdf Brdf::plain(const Part& part, const Settings& settings, const vec3& v) {
    return inOwnFrame(part, part.material.values, settings, v);
}

Brdf Brdf::inOwnFrame(const Part& part, const MaterialValues& values, const Settings& settings,
                      const vec3& v) {
    const vec3 up(0, 0, 1);
    const vec3 tangent =
        part.material.lobes.has(Lobe::Anisotropy) ? anisotropyDirection(values, mat3(1)) : vec3(0);
    return {part, {.normal = up, .coatNormal = up, .tangent = tangent, .material = values}, v, settings};
}

Brdf Brdf::whiteMatte(const vec3& normal) {
    BrdfInput input{.diffuse = vec3(1)};
    setFrame(input, normal, vec3(0), normal);
    return {lightingModel(Lighting::Lambert), input};
}

Brdf Brdf::untextured(const Part& part, const vec3& normal, const vec3& tangent, const vec3& v) const {
    BrdfInput input = input_;
    setFrame(input, normal, tangent, v);
    setMaterial(input, part.material.values, model_->traits.isMicrofacet);
    input.diffuse = input_.diffuse; // A .brdf file reads the albedo.
    return {*model_, input};
}

Reflection Brdf::evaluate(const vec3& l, float spread) const {
    if (glm::dot(input_.N, l) <= 0) {
        return {};
    }
    Reflection reflection = model_->evaluate(input_, l);
    const LobeShape shape = model_->traits.lobeShape;
    if (spread > 0 && shape != LobeShape::None && input_.specular != vec3(0)) {
        const float alpha = model_->lobe(input_).alpha;
        if (const float radius = shared::effectiveRadius(spread, alpha); radius > 0) {
            const shared::WideHighlight wide = widenHighlight(
                input_, l, radius, alpha, shape == LobeShape::Ggx, shape == LobeShape::GaussianAboutMirror);
            reflection.specular = evaluate(wide.L).specular * wide.scale;
        }
    }
    return reflection;
}

vec3 Brdf::weights(const vec3& l, float spread) const {
    const Brdf basis(*model_, withBasisColors(input_, model_->traits.isFromFile));
    return weightsOf(basis.evaluate(l, spread), model_->traits.isFromFile);
}

vec3 Brdf::meanDiffuseAlbedo() const {
    constexpr int kSteps = 8;
    BrdfInput seen = input_;
    vec3 sum(0);
    for (int i = 0; i < kSteps; ++i) { // Even steps in the sine squared weigh the directions by their cosine.
        const float sine2 = (static_cast<float>(i) + 0.5F) / kSteps;
        seen.V = seen.tangent * std::sqrt(sine2) + seen.N * std::sqrt(1 - sine2);
        sum += model_->diffuseAlbedo(seen);
    }
    // A file can reflect more than it receives, and light that bounces would then grow without end.
    return model_->traits.isFromFile ? glm::min(sum / float{kSteps}, 0.99F) : sum / float{kSteps};
}

} // namespace shadelab
