#include "io/gltf/materials.h"

namespace shadelab::gltf {

namespace {

float share(const Json& json, const char* key, double absent) {
    return static_cast<float>(glm::clamp(number(json, key, absent), 0.0, 1.0));
}

void readBaseColor(const Json& json, const char* factorKey, const char* textureKey, Textures& textures,
                   Material& material) {
    const vec4 color = glm::clamp(vector(json, factorKey, vec4(1)), 0.0F, 1.0F);
    material.color = color;
    material.maps[MapRole::Diffuse] = textures.map(member(json, textureKey), ColorSpace::Srgb);
    if (material.alphaMode != AlphaMode::Opaque) {
        material.opacity = color.a;
        material.maps[MapRole::Opacity] =
            textures.map(member(json, textureKey), ColorSpace::Srgb, Channel::Alpha);
    }
}

/// Absent unless the object has the key.
std::optional<float> stated(const Json& json, const char* key, double most = 1) {
    return member(json, key).is_number() ? std::optional<float>(glm::clamp(number(json, key, 0), 0.0, most))
                                         : std::nullopt;
}

void readSpecular(const Json& json, Textures& textures, Material& material) {
    material.specularFactor = stated(json, "specularFactor");
    if (json.contains("specularColorFactor")) {
        material.specularColor = glm::max(vector(json, "specularColorFactor", vec3(1)), 0.0F);
    }
    const TextureMap color = textures.map(member(json, "specularColorTexture"), ColorSpace::Srgb);
    material.maps[MapRole::Specular] =
        color ? color : textures.map(member(json, "specularTexture"), ColorSpace::Linear, Channel::Alpha);
}

void readMetallicRoughness(const Json& json, Textures& textures, Material& material) {
    const Json& pbr = member(json, "pbrMetallicRoughness");
    readBaseColor(pbr, "baseColorFactor", "baseColorTexture", textures, material);
    material.roughness = share(pbr, "roughnessFactor", 1);
    material.metallic = share(pbr, "metallicFactor", 1);
    const Json& packed = member(pbr, "metallicRoughnessTexture");
    material.maps[MapRole::Roughness] = textures.map(packed, ColorSpace::Linear, Channel::Green);
    material.maps[MapRole::Metalness] = textures.map(packed, ColorSpace::Linear, Channel::Blue);
    material.ior = stated(extension(json, "KHR_materials_ior"), "ior", 10);
    readSpecular(extension(json, "KHR_materials_specular"), textures, material);
}

void readSpecularGlossiness(const Json& json, Textures& textures, Material& material) {
    readBaseColor(json, "diffuseFactor", "diffuseTexture", textures, material);
    const Json& packed = member(json, "specularGlossinessTexture");
    material.specular = glm::clamp(vector(json, "specularFactor", vec3(1)), 0.0F, 1.0F);
    material.glossiness = share(json, "glossinessFactor", 1);
    material.maps[MapRole::Specular] = textures.map(packed, ColorSpace::Srgb);
    material.maps[MapRole::Glossiness] = textures.map(packed, ColorSpace::Srgb, Channel::Alpha);
}

void readTransmission(const Json& json, Textures& textures, Material& material) {
    const Json& transmission = extension(json, "KHR_materials_transmission");
    material.transmission = stated(transmission, "transmissionFactor");
    material.thickness = stated(extension(json, "KHR_materials_volume"), "thicknessFactor", 1e6);
    material.maps[MapRole::Transmission] =
        textures.map(member(transmission, "transmissionTexture"), ColorSpace::Linear, Channel::Red);
}

void readDetail(const Json& json, Textures& textures, Material& material) {
    const Json& normals = member(json, "normalTexture");
    material.maps[MapRole::Normal] = textures.normalMap(normals);
    material.maps[MapRole::Normal].slopeScale =
        static_cast<float>(glm::clamp(number(normals, "scale", 1), -1e3, 1e3));
    const Json& occlusion = member(json, "occlusionTexture");
    material.maps[MapRole::Occlusion] = textures.map(occlusion, ColorSpace::Linear, Channel::Red);
    material.maps[MapRole::Occlusion].strength = share(occlusion, "strength", 1);
    material.emission = glm::clamp(vector(json, "emissiveFactor", dvec3(0)), 0.0, 1e6);
    material.emissiveStrength =
        stated(extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1e6);
    material.maps[MapRole::Emissive] = textures.map(member(json, "emissiveTexture"), ColorSpace::Srgb);
}

Material readMaterial(const Json& json, std::string_view fallbackName, Textures& textures) {
    const std::string mode = text(json, "alphaMode");
    Material material{.name = text(json, "name", fallbackName),
                      .kind = MaterialKind::PhysicallyBased,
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
    material.isUnlit = hasExtension(json, "KHR_materials_unlit");
    if (!material.isUnlit) {
        readDetail(json, textures, material);
        readTransmission(json, textures, material);
    }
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
    Textures textures(asset, loadTextureImages(asset, bytesOfCopies));
    return readMaterialsWith(asset, textures);
}

} // namespace shadelab::gltf
