#include "material/shading_material.h"

#include "base/algorithm.h"

namespace shadelab {
namespace {

constexpr float kDefaultIor = 1.5F;
constexpr float kDefaultShininess = 32;
constexpr float kFaintest = 1e-4F;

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

/// What a non-metal reflects head on, before its strength. MTL's Ni concerns only glass.
vec3 dielectricReflectance(const Material& material) {
    const float ior =
        material.kind == MaterialKind::Classic ? kDefaultIor : material.ior.value_or(kDefaultIor);
    const float ratio = (ior - 1) / (ior + 1);
    return ratio * ratio * material.specularColor.value_or(vec3(1));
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
        const vec3 headOn =
            glm::min(dielectricReflectance(material), 1.0F) * material.specularFactor.value_or(1);
        const vec3 ofDielectric = glm::min(headOn * (values.shininess + 8) / 8.0F, 1.0F);
        values.specular =
            glm::mix(ofDielectric, material.color * material.maps[MapRole::Diffuse].mean(),
                     material.metallic.value_or(0) * material.maps[MapRole::Metalness].mean().r);
    }
}

/// Without a metallic value, Ks is the reflectance head on, as in the specular and glossiness workflow.
void convertMicrofacets(const Material& material, ShadingMaterial& out) {
    MaterialValues& values = out.values;
    values.shininess = material.shininess.value_or(kDefaultShininess);
    values.metalness = material.metallic.value_or(0);
    if (!material.metallic) {
        values.specular = glm::min(material.specular.value_or(vec3(0)), 1.0F);
    } else if (material.specularFactor != 0 || values.metalness > 0 || material.iridescence > 0) {
        // Engines take a reflectance of exactly 0 to mean that there is no highlight at all.
        values.specular = glm::max(dielectricReflectance(material), kFaintest);
        values.specularStrength = glm::max(material.specularFactor.value_or(1), kFaintest);
        values.leastGrazing = 1;
    }
}

/// Beer's law, for each of the world's units.
vec3 absorptionOf(const Material& material) {
    return material.attenuationDistance > 0 && material.thickness > 0
               ? -glm::log(glm::clamp(material.attenuationColor.value_or(vec3(1)), 1e-6F, 1.0F)) /
                     *material.attenuationDistance
               : vec3(0);
}

/// The lobes that let light through the base.
void convertInnerLobes(const Material& material, bool hasTransmission, ShadingMaterial& out) {
    MaterialValues& values = out.values;
    const bool isMetal = material.isAllMetal();
    values.transmission = hasTransmission && !isMetal ? material.transmission.value_or(0) : 0;
    values.diffuseTransmission = isMetal ? 0 : material.diffuseTransmission.value_or(0);
    values.diffuseTransmissionColor = material.diffuseTransmissionColor.value_or(vec3(1));
    values.thickness = material.thickness.value_or(0);
    values.dispersion = material.dispersion.value_or(0);
    out.lobes.set(Lobe::Transmission, values.transmission > 0);
    out.lobes.set(Lobe::DiffuseTransmission, values.diffuseTransmission > 0);
    out.lobes.set(Lobe::Volume, values.thickness > 0 && values.transmission + values.diffuseTransmission > 0);
    out.lobes.set(Lobe::Dispersion, values.dispersion > 0 && values.thickness > 0 && values.transmission > 0);
}

/// The lobes that change its reflection, or lie over it.
void convertOuterLobes(const Material& material, ShadingMaterial& out) {
    MaterialValues& values = out.values;
    values.anisotropy = material.anisotropy.value_or(0);
    values.anisotropyRotation = material.anisotropyRotation.value_or(0);
    const TextureMap& directions = material.maps[MapRole::Anisotropy];
    values.anisotropyTexel = directions ? directions.mean() : vec3(1, 0.5F, 1);
    values.iridescence = material.iridescence.value_or(0);
    values.iridescenceIor = material.iridescenceIor.value_or(1.3F);
    values.iridescenceThickness = material.iridescenceThicknessMax.value_or(400);
    if (TextureMap& map = out.maps[MapRole::IridescenceThickness]) {
        map.range = {material.iridescenceThicknessMin.value_or(100),
                     std::exchange(values.iridescenceThickness, 1.0F)};
    }
    values.sheenColor = glm::min(material.sheenColor.value_or(vec3(0)), 1.0F);
    values.sheenRoughness = material.sheenRoughness.value_or(0);
    values.clearcoat = material.clearcoat.value_or(0);
    values.clearcoatRoughness = material.clearcoatRoughness.value_or(0);
    out.lobes.set(Lobe::Anisotropy, values.anisotropy > 0);
    out.lobes.set(Lobe::Iridescence, values.iridescence > 0 && values.specular != vec3(0));
    out.lobes.set(Lobe::Sheen, values.sheenColor != vec3(0));
    out.lobes.set(Lobe::Clearcoat, values.clearcoat > 0);
}

/// Without the transmission lobe, glass is a surface that covers less.
void convertToClassicGlass(const Material& material, ShadingMaterial& out) {
    const float share = transmittedShare(material);
    if (share <= 0) {
        return;
    }
    out.glassTint = glm::min(material.color * material.maps[MapRole::Diffuse].mean(), 1.0F);
    out.isThin = material.thickness.value_or(0) <= 0;
    out.alphaMode = AlphaMode::Blend;
    if (const TextureMap& map = material.maps[MapRole::Transmission]) {
        out.maps[MapRole::Opacity] = inverted(map, share);
    } else {
        out.values.opacity *= 1 - share;
    }
}

void dropIdleMaps(ShadingMaterial& out, bool isMicrofacet) {
    const auto dropIf = [&](bool isIdle, MapRole role) {
        if (isIdle && out.maps[role]) {
            out.maps[role] = {};
        }
    };
    for (const MapRoleInfo& info : kMapRoles) {
        dropIf(info.lobe == Lobe::Specular ? out.values.specular == vec3(0)
                                           : info.lobe && !out.lobes.has(*info.lobe),
               info.role);
    }
    dropIf(isMicrofacet && out.values.roughness >= 0, MapRole::Shininess);
    dropIf(out.values.metalness == 0, MapRole::Metalness);
    dropIf(out.alphaMode == AlphaMode::Opaque, MapRole::Opacity);
    dropIf(true, MapRole::Glossiness);
}

AlphaMode ownAlphaMode(const Material& material) {
    const TextureMap& map = material.maps[MapRole::Opacity];
    const AlphaMode inferred = material.opacity < 1 || (map && !map.texture->isCutOut()) ? AlphaMode::Blend
                               : map                                                     ? AlphaMode::Mask
                                                                                         : AlphaMode::Opaque;
    return material.alphaMode.value_or(inferred);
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
    return transmittedShare(material) > 0 ? AlphaMode::Blend : ownAlphaMode(material);
}

ShadingMaterial toShading(const Material& material, Highlight highlight) {
    const float ior = material.ior.value_or(kDefaultIor);
    ShadingMaterial out{
        .name = material.name,
        .values = {.albedo = material.color,
                   .emission = glm::min(material.emission * material.emissiveStrength.value_or(1), 1e6F),
                   .opacity = material.alphaMode == AlphaMode::Opaque ? 1 : material.opacity,
                   .occlusion = 1,
                   .specularStrength = 1,
                   .ior = material.kind == MaterialKind::Classic ? ior : glm::max(ior, 1.0F),
                   .absorption = absorptionOf(material)},
        .maps = material.maps,
        .ambient = material.ambient.value_or(vec3(1)),
        .type = typeOf(material),
        .alphaMode = ownAlphaMode(material),
        .alphaCutoff = material.alphaCutoff,
        .isDoubleSided = material.isDoubleSided};
    const bool isLayered = highlight == Highlight::Layered || highlight == Highlight::LayeredButBlended;
    const bool isMicrofacet = isLayered || highlight == Highlight::Microfacet;
    convertRoughness(material, out);
    (isMicrofacet ? convertMicrofacets : convertClassicHighlight)(material, out);
    if (highlight == Highlight::None) {
        out.values.specular = vec3(0);
    }
    if (isLayered) {
        convertInnerLobes(material, highlight == Highlight::Layered, out);
        convertOuterLobes(material, out);
    }
    if (out.lobes.has(Lobe::Transmission)) {
        out.type = MaterialType::Standard;
        out.isThin = !out.lobes.has(Lobe::Volume);
    } else {
        convertToClassicGlass(material, out);
    }
    out.maps[MapRole::Occlusion].range.x = 1 - out.maps[MapRole::Occlusion].strength;
    dropIdleMaps(out, isMicrofacet);
    return out;
}

bool looksAlike(const ShadingMaterial& a, const ShadingMaterial& b) {
    const auto theRest = [](const ShadingMaterial& material) {
        return std::tie(material.maps, material.ambient, material.type, material.lobes, material.glassTint,
                        material.isThin, material.alphaMode, material.alphaCutoff, material.isDoubleSided);
    };
    return allOf(kMappedValues,
                 [&](const MappedValue& value) { return value.in(a.values) == value.in(b.values); }) &&
           theRest(a) == theRest(b);
}

} // namespace shadelab
