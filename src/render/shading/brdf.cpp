#include "render/shading/brdf.h"

#include "render/lighting/microfacet.h"
#include "render/shading/wide_highlight.h"

namespace shadelab {
namespace {

void setFrame(BrdfInput& in, const vec3& normal, const vec3& tangent, const vec3& v) {
    const vec3 flattened = tangent - normal * glm::dot(normal, tangent);
    in.n = normal;
    // Without uv it runs round the y axis, which is smooth everywhere but at the poles.
    const vec3 east(normal.z, 0, -normal.x);
    in.tangent = glm::normalize(glm::dot(flattened, flattened) > 1e-12F ? flattened
                                : glm::dot(east, east) > 1e-10F         ? east
                                                                        : vec3(1, 0, 0));
    in.bitangent = glm::cross(normal, in.tangent);
    in.v = v;
}

/// `roughness` is negative where the file gives none.
void setGloss(BrdfInput& in, const vec3& ks, float shininess, float roughness) {
    const float alpha = roughness < 0 ? exponentToAlpha(shininess) : roughness * roughness;
    in.shininess = shininess;
    in.roughness = std::sqrt(alpha);
    in.alpha = glm::max(alpha, 0.002F);
    in.grazing = glm::min(50 * maxComponent(ks), 1.0F);
}

} // namespace

Brdf::Brdf(const Part& part, const Surface& surface, const vec3& v, const Settings& settings)
    : model_(part.lighting), input_{.diffuse = surface.albedo,
                                    .specular = surface.ks,
                                    .isNormalized = settings.lighting.normalizedSpecular} {
    setFrame(input_, surface.normal, surface.tangent, v);
    setGloss(input_, surface.ks, surface.shininess, surface.roughness);
    if (model_->traits.isMicrofacet) {
        input_.diffuse *= (1 - maxComponent(surface.ks)) * (1 - surface.metalness);
        input_.specular = glm::mix(surface.ks, surface.albedo, surface.metalness);
    }
    if (model_->traits.isMicrofacet && settings.lighting.energyCompensation) {
        input_.energy = &model_->energyTable();
        const float escapes = input_.energy->at(1, input_.alpha).mean;
        const vec3 fresnel = glm::min(microfacet::meanFresnel(input_), 1.0F);
        input_.rebound = fresnel * escapes / (1.0F - fresnel * (1 - escapes));
    }
    if (addsMirror(part)) {
        mirrorAlpha_ = surface.roughness < 0 ? 0 : input_.alpha;
    }
}

Brdf Brdf::plain(const Part& part, const Settings& settings) {
    const Surface surface{.normal = {0, 0, 1},
                          .albedo = part.material.diffuse,
                          .ks = part.reflectance.specular,
                          .shininess = part.reflectance.shininess,
                          .roughness = part.reflectance.roughness,
                          .metalness = part.reflectance.metalness};
    return {part, surface, surface.normal, settings};
}

Brdf Brdf::whiteMatte(const vec3& normal) {
    BrdfInput input{.diffuse = vec3(1)};
    setFrame(input, normal, vec3(0), normal);
    return {lightingModel(Lighting::Lambert), input};
}

Brdf Brdf::untextured(const Part& part, const vec3& normal, const vec3& tangent, const vec3& v) const {
    BrdfInput input = input_;
    setFrame(input, normal, tangent, v);
    setGloss(input, part.reflectance.specular, part.reflectance.shininess, part.reflectance.roughness);
    return {*model_, input};
}

Reflection Brdf::evaluate(const vec3& l, float spread) const {
    if (glm::dot(input_.n, l) <= 0) {
        return {};
    }
    Reflection reflection = model_->evaluate(input_, l);
    if (spread > 0 && model_->traits.falloff != Falloff::None && input_.specular != vec3(0)) {
        const float alpha = model_->lobe(input_).alpha;
        if (const float radius = effectiveRadius(spread, alpha); radius >= 1e-5F) {
            const WideHighlight wide = widenHighlight(input_, l, radius, alpha, model_->traits.falloff);
            reflection.specular = evaluate(wide.l).specular * wide.scale;
        }
    }
    return reflection;
}

/// One evaluation finds all three, with a colour channel for each.
ReflectionWeights Brdf::weights(const vec3& l, float spread) const {
    if (model_->traits.isFromFile) {
        const vec3 color = evaluate(l).diffuse;
        return {color.r, color.g, color.b};
    }
    Brdf basis = *this;
    basis.input_.rebound = vec3(maxComponent(input_.rebound));
    basis.input_.diffuse = {1, 0, 0};
    basis.input_.specular = {0, 1, 0};
    const Reflection reflection = basis.evaluate(l, spread);
    return {reflection.diffuse.r, reflection.specular.g - reflection.specular.b, reflection.specular.b};
}

vec3 Brdf::meanDiffuseAlbedo() const {
    constexpr int kSteps = 8;
    BrdfInput seen = input_;
    vec3 sum(0);
    for (int i = 0; i < kSteps; ++i) { // Even steps in the sine squared weigh the directions by their cosine.
        const float sine2 = (static_cast<float>(i) + 0.5F) / kSteps;
        seen.v = seen.tangent * std::sqrt(sine2) + seen.n * std::sqrt(1 - sine2);
        sum += model_->diffuseAlbedo(seen);
    }
    // A file can reflect more than it receives, and light that bounces would then grow without end.
    return model_->traits.isFromFile ? glm::min(sum / float{kSteps}, 0.99F) : sum / float{kSteps};
}

} // namespace shadelab
