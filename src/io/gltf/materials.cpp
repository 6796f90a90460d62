#include "io/gltf/materials.h"

#include "material/parameters.h"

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

TextureMap readNormalMap(const Json& info, Textures& textures) {
    TextureMap map = textures.normalMap(info);
    map.slopeScale = static_cast<float>(glm::clamp(number(info, "scale", 1), -1e3, 1e3));
    return map;
}

void readLobe(const Json& json, Lobe lobe, Textures& textures, Material& material) {
    for (const Parameter& parameter : materialParameters()) {
        if (const std::string key(parameter.gltfName); parameter.lobe == lobe && json.contains(key)) {
            const dvec3 value = parameter.isColor() ? vector(json, key.c_str(), dvec3(parameter.whenAbsent))
                                                    : dvec3(number(json, key.c_str(), parameter.whenAbsent));
            parameter.set(material, glm::clamp(value, double{parameter.min}, double{parameter.max}));
        }
    }
    for (const MapRoleInfo& role : kMapRoles) {
        if (const std::string key(role.gltfName); role.lobe == lobe && json.contains(key)) {
            // An alpha is read from the same texture as the colours beside it.
            const bool isSrgb = role.content == MapContent::Color || role.gltfChannel == Channel::Alpha;
            material.maps[role.role] =
                role.content == MapContent::Normal
                    ? readNormalMap(json[key], textures)
                    : textures.map(json[key], isSrgb ? ColorSpace::Srgb : ColorSpace::Linear,
                                   role.gltfChannel);
        }
    }
}

void readLobes(const Json& json, Textures& textures, Material& material) {
    for (const LobeInfo& info : kLobes) {
        // Specular and glossiness state their own reflectance.
        const bool isReplaced = material.specular && (info.lobe == Lobe::Specular || info.lobe == Lobe::Ior);
        if (const Json& values = extension(json, info.extension.data()); !values.empty() && !isReplaced) {
            readLobe(values, info.lobe, textures, material);
        }
    }
}

void readMetallicRoughness(const Json& json, Textures& textures, Material& material) {
    const Json& pbr = member(json, "pbrMetallicRoughness");
    readBaseColor(pbr, "baseColorFactor", "baseColorTexture", textures, material);
    material.roughness = share(pbr, "roughnessFactor", 1);
    material.metallic = share(pbr, "metallicFactor", 1);
    const Json& packed = member(pbr, "metallicRoughnessTexture");
    material.maps[MapRole::Roughness] = textures.map(packed, ColorSpace::Linear, Channel::Green);
    material.maps[MapRole::Metalness] = textures.map(packed, ColorSpace::Linear, Channel::Blue);
}

void readSpecularGlossiness(const Json& json, Textures& textures, Material& material) {
    readBaseColor(json, "diffuseFactor", "diffuseTexture", textures, material);
    const Json& packed = member(json, "specularGlossinessTexture");
    material.specular = glm::clamp(vector(json, "specularFactor", vec3(1)), 0.0F, 1.0F);
    material.glossiness = share(json, "glossinessFactor", 1);
    material.maps[MapRole::Specular] = textures.map(packed, ColorSpace::Srgb);
    material.maps[MapRole::Glossiness] = textures.map(packed, ColorSpace::Srgb, Channel::Alpha);
}

void readDetail(const Json& json, Textures& textures, Material& material) {
    material.maps[MapRole::Normal] = readNormalMap(member(json, "normalTexture"), textures);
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
        readLobes(json, textures, material);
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
    noteUnusedImages(asset);
    Textures textures(asset, loadTextureImages(asset, bytesOfCopies));
    return readMaterialsWith(asset, textures);
}

} // namespace shadelab::gltf
