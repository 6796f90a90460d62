#include "io/gltf/materials.h"

#include "settings/techniques.h"

namespace shadelab::gltf {

namespace {

float share(const Json& json, const char* key, double absent) {
    return static_cast<float>(glm::clamp(number(json, key, absent), 0.0, 1.0));
}

void readBaseColor(const Json& json, const char* factorKey, const char* textureKey, Textures& textures,
                   Material& material) {
    const vec4 color = glm::clamp(vector(json, factorKey, vec4(1)), 0.0F, 1.0F);
    material.diffuse = color;
    material.maps[MapRole::Diffuse] = textures.map(member(json, textureKey), ColorSpace::Srgb);
    if (material.alphaMode != AlphaMode::Opaque) {
        material.opacity = color.a;
        material.maps[MapRole::Opacity] =
            textures.map(member(json, textureKey), ColorSpace::Srgb, Channel::Alpha);
    }
}

/// The reflectance head on of what is not metal, from KHR_materials_ior and KHR_materials_specular.
void readDielectric(const Json& json, Textures& textures, Material& material) {
    const auto ior =
        static_cast<float>(glm::clamp(number(extension(json, "KHR_materials_ior"), "ior", 1.5), 0.0, 100.0));
    const Json& specular = extension(json, "KHR_materials_specular");
    const float ratio = (ior - 1) / (ior + 1);
    const vec3 reflectance =
        glm::clamp(ratio * ratio * vector(specular, "specularColorFactor", vec3(1)), 0.0F, 1.0F) *
        share(specular, "specularFactor", 1);
    // With none at all, a metal would lose its sheen too.
    material.dielectricReflectance = glm::max(reflectance, *material.metalness > 0 ? 0.02F : 0);
    material.ior = glm::clamp(ior, 1.0F, 10.0F);
    const TextureMap color = textures.map(member(specular, "specularColorTexture"), ColorSpace::Srgb);
    material.maps[MapRole::Specular] =
        color ? color : textures.map(member(specular, "specularTexture"), ColorSpace::Linear, Channel::Alpha);
}

void readMetallicRoughness(const Json& json, Textures& textures, Material& material) {
    const Json& pbr = member(json, "pbrMetallicRoughness");
    readBaseColor(pbr, "baseColorFactor", "baseColorTexture", textures, material);
    material.roughness = share(pbr, "roughnessFactor", 1);
    material.metalness = share(pbr, "metallicFactor", 1);
    const Json& packed = member(pbr, "metallicRoughnessTexture");
    material.maps[MapRole::Roughness] = textures.map(packed, ColorSpace::Linear, Channel::Green);
    material.maps[MapRole::Metalness] = textures.map(packed, ColorSpace::Linear, Channel::Blue);
    readDielectric(json, textures, material);
}

/// Without a metalness, the microfacet models take Ks as the reflectance head on, which is this workflow.
void readSpecularGlossiness(const Json& json, Textures& textures, Material& material) {
    readBaseColor(json, "diffuseFactor", "diffuseTexture", textures, material);
    const Json& packed = member(json, "specularGlossinessTexture");
    material.specular = glm::clamp(vector(json, "specularFactor", vec3(1)), 0.0F, 1.0F);
    material.maps[MapRole::Specular] = textures.map(packed, ColorSpace::Srgb);
    const float glossiness = share(json, "glossinessFactor", 1);
    material.maps[MapRole::Roughness] = textures.invertedMap(packed, Channel::Alpha, glossiness);
    material.roughness = material.maps[MapRole::Roughness] ? 1 : 1 - glossiness;
}

/// Ns and Ks for the classic models: a highlight about as wide and as strong as the mean of the real one.
void addClassicHighlight(Material& material) {
    const float roughness = *material.roughness * meanOf(material.maps[MapRole::Roughness]).r;
    material.shininess = glm::clamp(2 / glm::max(std::pow(roughness, 4.0F), 1e-6F) - 2, 2.0F, 1000.0F);
    if (material.metalness) {
        const vec3 ofDielectric =
            glm::min(material.dielectricReflectance * (material.shininess + 8) / 8.0F, 1.0F);
        material.specular = glm::mix(ofDielectric, material.diffuse * meanOf(material.maps[MapRole::Diffuse]),
                                     *material.metalness * meanOf(material.maps[MapRole::Metalness]).r);
    }
}

void readTransmission(const Json& json, Textures& textures, Material& material) {
    const Json& transmission = extension(json, "KHR_materials_transmission");
    const float factor = share(transmission, "transmissionFactor", 0) *
                         (1 - material.metalness.value_or(0) * meanOf(material.maps[MapRole::Metalness]).r);
    if (factor <= 0) {
        return;
    }
    material.type = MaterialType::Glass;
    material.alphaMode = AlphaMode::Blend;
    material.glassTint = material.diffuse * meanOf(material.maps[MapRole::Diffuse]);
    material.isThin = number(extension(json, "KHR_materials_volume"), "thicknessFactor", 0) <= 0;
    if (const TextureMap map =
            textures.invertedMap(member(transmission, "transmissionTexture"), Channel::Red, factor)) {
        material.maps[MapRole::Opacity] = map;
    } else {
        material.opacity *= 1 - factor;
    }
}

void readDetail(const Json& json, Textures& textures, Material& material) {
    const Json& normals = member(json, "normalTexture");
    material.maps[MapRole::Normal] = textures.normalMap(normals);
    material.maps[MapRole::Normal].slopeScale =
        static_cast<float>(glm::clamp(number(normals, "scale", 1), -1e3, 1e3));
    const Json& occlusion = member(json, "occlusionTexture");
    material.maps[MapRole::Occlusion] = textures.map(occlusion, ColorSpace::Linear, Channel::Red);
    material.maps[MapRole::Occlusion].strength = share(occlusion, "strength", 1);
    const double strength = number(extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    material.emission = glm::clamp(vector(json, "emissiveFactor", dvec3(0)) * strength, 0.0, 1e6);
    material.maps[MapRole::Emissive] = textures.map(member(json, "emissiveTexture"), ColorSpace::Srgb);
}

Material readMaterial(const Json& json, std::string_view fallbackName, Textures& textures) {
    const std::string mode = text(json, "alphaMode");
    Material material{.name = text(json, "name", fallbackName),
                      .isPhysicallyBased = true,
                      .alphaMode = mode == "BLEND"  ? AlphaMode::Blend
                                   : mode == "MASK" ? AlphaMode::Mask
                                                    : AlphaMode::Opaque,
                      .alphaCutoff = static_cast<float>(number(json, "alphaCutoff", 0.5)),
                      .isDoubleSided = member(json, "doubleSided") == true};
    material.origin = std::make_shared<const Material::Origin>();
    constexpr const char* kSpecularGlossiness = "KHR_materials_pbrSpecularGlossiness";
    hasExtension(json, kSpecularGlossiness)
        ? readSpecularGlossiness(extension(json, kSpecularGlossiness), textures, material)
        : readMetallicRoughness(json, textures, material);
    addClassicHighlight(material);
    if (hasExtension(json, "KHR_materials_unlit")) {
        material.lighting = Lighting::Unlit;
        return material;
    }
    readDetail(json, textures, material);
    readTransmission(json, textures, material);
    return material;
}

std::vector<Material> readMaterialsWith(const Asset& asset, Textures& textures) {
    std::vector<Material> materials;
    for (const Json& json : list(asset.json(), "materials")) {
        materials.push_back(readMaterial(json, fmt::format("material {}", materials.size()), textures));
    }
    materials.push_back(readMaterial(Json::object(), "default", textures));
    return materials;
}

} // namespace

std::vector<Material> readMaterials(Asset& asset) {
    const auto bytesOfCopies = [&](const TextureImages& headers) {
        Textures counter(asset, headers);
        readMaterialsWith(asset, counter);
        return counter.bytesOfCopies();
    };
    const TextureImages images = loadTextureImages(asset, bytesOfCopies);
    Textures textures(asset, images, bytesOfCopies(images));
    return readMaterialsWith(asset, textures);
}

} // namespace shadelab::gltf
