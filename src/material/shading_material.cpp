#include "material/shading_material.h"

namespace shadelab {
namespace {

constexpr float kDefaultIor = 1.5F;
constexpr float kDefaultShininess = 32;

/// The share of the light that passes through. A metal lets none.
float transmittedShare(const Material& material) {
    return material.transmission.value_or(0) *
           (1 - material.metallic.value_or(0) * material.maps[MapRole::Metalness].mean().r);
}

/// A map that gives 1 - `factor` times its texel.
TextureMap inverted(TextureMap map, float factor) {
    map.range = {1, 1 - factor};
    return map;
}

/// What a non-metal reflects head on. MTL's Ni concerns only glass.
vec3 dielectricReflectance(const Material& material) {
    const float ior =
        material.kind == MaterialKind::Classic ? kDefaultIor : material.ior.value_or(kDefaultIor);
    const float ratio = (ior - 1) / (ior + 1);
    const vec3 reflectance = glm::min(ratio * ratio * material.specularColor.value_or(vec3(1)), 1.0F) *
                             material.specularFactor.value_or(1);
    // With none at all, a metal would lose its sheen at a grazing angle too.
    return glm::max(reflectance, material.metallic > 0 ? 0.02F : 0);
}

void convertRoughness(const Material& material, ShadingMaterial& out) {
    out.values.roughness = material.roughness.value_or(-1);
    if (!material.glossiness) {
        return;
    }
    if (const TextureMap& gloss = material.maps[MapRole::Glossiness];
        gloss && !out.maps[MapRole::Roughness]) {
        out.maps[MapRole::Roughness] = inverted(gloss, *material.glossiness);
    }
    out.values.roughness =
        material.roughness.value_or(out.maps[MapRole::Roughness] ? 1 : 1 - *material.glossiness);
}

/// For a physically based material, a highlight about as wide and as strong as the mean of its own.
void convertClassicHighlight(const Material& material, ShadingMaterial& out) {
    MaterialValues& values = out.values;
    values.shininess = material.shininess.value_or(kDefaultShininess);
    values.specular = material.specular.value_or(vec3(0));
    if (material.kind == MaterialKind::Classic) {
        return;
    }
    if (!material.shininess && values.roughness >= 0) {
        const float roughness = values.roughness * out.maps[MapRole::Roughness].mean().r;
        values.shininess = glm::clamp(shared::alphaToExponent(roughness * roughness), 2.0F, 1000.0F);
    }
    if (!material.specular) {
        const vec3 ofDielectric =
            glm::min(dielectricReflectance(material) * (values.shininess + 8) / 8.0F, 1.0F);
        values.specular =
            glm::mix(ofDielectric, material.color * material.maps[MapRole::Diffuse].mean(),
                     material.metallic.value_or(0) * material.maps[MapRole::Metalness].mean().r);
    }
}

/// Without a metallic value, Ks is the reflectance head on, as in the specular and glossiness workflow.
void convertMicrofacets(const Material& material, ShadingMaterial& out) {
    out.values.shininess = material.shininess.value_or(kDefaultShininess);
    out.values.metalness = material.metallic.value_or(0);
    out.values.specular = material.metallic ? dielectricReflectance(material)
                                            : glm::min(material.specular.value_or(vec3(0)), 1.0F);
}

void convertTransmission(const Material& material, ShadingMaterial& out) {
    const float share = transmittedShare(material);
    if (share <= 0) {
        return;
    }
    out.glassTint = glm::min(material.color * material.maps[MapRole::Diffuse].mean(), 1.0F);
    out.isThin = material.kind == MaterialKind::PhysicallyBased && material.thickness.value_or(0) <= 0;
    if (const TextureMap& map = material.maps[MapRole::Transmission]) {
        out.maps[MapRole::Opacity] = inverted(map, share);
    } else {
        out.values.opacity *= 1 - share;
    }
}

void dropIdleMaps(ShadingMaterial& out, Highlight highlight) {
    const auto dropIf = [&](bool isIdle, MapRole role) {
        out.maps[role] = isIdle ? TextureMap() : out.maps[role];
    };
    dropIf(out.values.specular == vec3(0), MapRole::Specular);
    dropIf(highlight == Highlight::Microfacet && out.values.roughness >= 0, MapRole::Shininess);
    dropIf(out.values.metalness == 0, MapRole::Metalness);
    dropIf(out.alphaMode == AlphaMode::Opaque, MapRole::Opacity);
    out.maps[MapRole::Transmission] = out.maps[MapRole::Glossiness] = {};
}

} // namespace

// Several exporters write illum 4 or 7 for every material, so glass must also be see-through and bend light.
MaterialType typeOf(const Material& material) {
    const bool illumAllowsGlass =
        material.illum ? material.illum >= 3 : material.kind == MaterialKind::Classic;
    if (transmittedShare(material) > 0 || (illumAllowsGlass && material.opacity < 1 && material.ior > 1)) {
        return MaterialType::Glass;
    }
    return material.illum == kMirrorIllum || material.illum == 5 ? MaterialType::Mirror
                                                                 : MaterialType::Standard;
}

AlphaMode alphaModeOf(const Material& material) {
    const TextureMap& map = material.maps[MapRole::Opacity];
    const AlphaMode inferred = material.opacity < 1 || (map && !map.texture->isCutOut()) ? AlphaMode::Blend
                               : map                                                     ? AlphaMode::Mask
                                                                                         : AlphaMode::Opaque;
    return transmittedShare(material) > 0 ? AlphaMode::Blend : material.alphaMode.value_or(inferred);
}

ShadingMaterial toShading(const Material& material, Highlight highlight) {
    ShadingMaterial out{
        .name = material.name,
        .values = {.albedo = material.color,
                   .emission = glm::min(material.emission * material.emissiveStrength.value_or(1), 1e6F),
                   .opacity = material.alphaMode == AlphaMode::Opaque ? 1 : material.opacity,
                   .occlusion = 1},
        .maps = material.maps,
        .ambient = material.ambient.value_or(vec3(1)),
        .type = typeOf(material),
        .ior = material.kind == MaterialKind::Classic ? material.ior.value_or(kDefaultIor)
                                                      : glm::max(material.ior.value_or(kDefaultIor), 1.0F),
        .alphaMode = alphaModeOf(material),
        .alphaCutoff = material.alphaCutoff,
        .isDoubleSided = material.isDoubleSided};
    convertRoughness(material, out);
    (highlight == Highlight::Microfacet ? convertMicrofacets : convertClassicHighlight)(material, out);
    if (highlight == Highlight::None) {
        out.values.specular = vec3(0);
    }
    convertTransmission(material, out);
    out.maps[MapRole::Occlusion].range.x = 1 - out.maps[MapRole::Occlusion].strength;
    dropIdleMaps(out, highlight);
    return out;
}

} // namespace shadelab
