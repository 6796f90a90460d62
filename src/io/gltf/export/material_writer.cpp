#include "io/gltf/export/material_writer.h"

#include "io/gltf/animation/material_pointers.h"
#include "io/gltf/asset.h"
#include "io/gltf/extensions.h"
#include "material/parameters.h"
#include "material/shading_material.h"

namespace shadelab::gltf {

namespace {

/// Makes the objects on the way.
Json& valueAt(Json& json, const std::string& pointer) {
    return json[Json::json_pointer(pointer)];
}

ChannelPlan inOneChannel(const TextureMap& map, Channel channel) {
    ChannelPlan plan;
    (channel == Channel::Rgb ? plan.color : plan.single[static_cast<size_t>(channel) - 1]) = map;
    return plan;
}

/// A map that must be white where it is absent, unless its factor makes that all the same.
std::optional<TextureMap> unlessIdle(const TextureMap& map, float factor) {
    return map || factor > 0 ? std::optional(map) : std::nullopt;
}

/// Glass is no reason to blend in glTF, which has a lobe for it.
AlphaMode coverageOf(Material material) {
    material.transmission.reset();
    return alphaModeOf(material);
}

bool isUnchanged(const Material& material, const MaterialWriter::Unedited& unedited,
                 const std::string& pointer) {
    const std::vector<MapRole> roles = mapRolesAt(pointer);
    // An image's alpha that was ignored would now show.
    const bool revealsAlpha =
        contains(roles, MapRole::Opacity) && coverageOf(material) != AlphaMode::Opaque &&
        unedited.material.alphaMode == AlphaMode::Opaque && material.maps[MapRole::Diffuse] &&
        !material.maps[MapRole::Diffuse].texture->isSolid();
    return unedited.json.contains(Json::json_pointer(pointer)) && !revealsAlpha &&
           allOf(roles, [&](MapRole role) { return material.maps[role] == unedited.material.maps[role]; });
}

void keepUnknownMembers(const Json& unedited, Json& json) {
    for (const auto& [name, value] : member(unedited, "extensions").items()) {
        if (!isRead(name)) {
            json["extensions"][name] = value;
        }
    }
    if (unedited.contains("extras")) {
        json["extras"] = unedited["extras"];
    }
}

} // namespace

Json MaterialWriter::describe(const Material& material, const Unedited* unedited) {
    Draft draft{material, unedited, {{"name", material.name}, {"doubleSided", material.isDoubleSided}}};
    const AlphaMode coverage = coverageOf(material);
    draft.json["alphaMode"] = coverage == AlphaMode::Blend  ? "BLEND"
                              : coverage == AlphaMode::Mask ? "MASK"
                                                            : "OPAQUE";
    if (coverage == AlphaMode::Mask) {
        draft.json["alphaCutoff"] = material.alphaCutoff;
    }
    const bool statesReflectance = material.specular && !material.metallic;
    statesReflectance ? addSpecularGlossiness(draft) : addMetallicRoughness(draft);
    if (material.isUnlit) {
        valueAt(draft.json, "/extensions/KHR_materials_unlit") = Json::object();
    } else {
        addDetail(draft);
    }
    for (const LobeInfo& lobe : kLobes) {
        const bool isReplaced = statesReflectance && (lobe.lobe == Lobe::Specular || lobe.lobe == Lobe::Ior);
        if (lobesOf(material).has(lobe.lobe) && !isReplaced && !material.isUnlit) {
            addLobe(draft, lobe);
        }
    }
    if (unedited != nullptr) {
        keepUnknownMembers(unedited->json, draft.json);
    }
    return std::move(draft.json);
}

void MaterialWriter::addBaseColor(Draft& draft, const std::string& factor, const std::string& texture) {
    const Material& material = draft.material;
    const bool isOpaque = coverageOf(material) == AlphaMode::Opaque;
    valueAt(draft.json, factor) =
        toJson(glm::clamp(vec4(material.color, isOpaque ? 1 : material.opacity), 0.0F, 1.0F));
    ChannelPlan plan{material.maps[MapRole::Diffuse]};
    plan.single[3] = isOpaque ? std::nullopt : std::optional(material.maps[MapRole::Opacity]);
    addTexture(draft, texture, plan);
}

void MaterialWriter::addMetallicRoughness(Draft& draft) {
    const std::string owner = "/pbrMetallicRoughness/";
    const ShadingMaterial shading = toShading(draft.material, Highlight::Layered);
    const float roughness = glm::clamp(std::sqrt(shared::alphaOf(shading.values)), 0.0F, 1.0F);
    addBaseColor(draft, owner + "baseColorFactor", owner + "baseColorTexture");
    valueAt(draft.json, owner + "metallicFactor") = glm::min(shading.values.metalness, 1.0F);
    valueAt(draft.json, owner + "roughnessFactor") = roughness;
    ChannelPlan plan;
    plan.single[1] = unlessIdle(shading.maps[MapRole::Roughness], roughness);
    plan.single[2] = unlessIdle(shading.maps[MapRole::Metalness], shading.values.metalness);
    addTexture(draft, owner + "metallicRoughnessTexture", plan);
}

void MaterialWriter::addSpecularGlossiness(Draft& draft) {
    const std::string owner = "/extensions/KHR_materials_pbrSpecularGlossiness/";
    const Material& material = draft.material;
    const float roughness = material.roughness.value_or(1 - material.glossiness.value_or(0));
    TextureMap glossiness = material.maps[MapRole::Roughness];
    glossiness.range = {1, 1 - roughness};
    addBaseColor(draft, owner + "diffuseFactor", owner + "diffuseTexture");
    valueAt(draft.json, owner + "specularFactor") = toJson(glm::min(*material.specular, 1.0F));
    valueAt(draft.json, owner + "glossinessFactor") = glossiness ? 1 : 1 - roughness;
    ChannelPlan plan{material.maps[MapRole::Specular]};
    plan.single[3] = glossiness ? glossiness : material.maps[MapRole::Glossiness];
    addTexture(draft, owner + "specularGlossinessTexture", plan);
}

void MaterialWriter::addDetail(Draft& draft) {
    const Material& material = draft.material;
    addNormals(draft, "/normalTexture", MapRole::Normal);
    const TextureMap& occlusion = material.maps[MapRole::Occlusion];
    if (addTexture(draft, "/occlusionTexture", inOneChannel(occlusion, Channel::Red))) {
        valueAt(draft.json, "/occlusionTexture/strength") = glm::clamp(occlusion.strength, 0.0F, 1.0F);
    }
    const float peak = glm::max(maxComponent(material.emission), 1.0F);
    draft.json["emissiveFactor"] = toJson(material.emission / peak);
    if (material.emissiveStrength || peak > 1) {
        valueAt(draft.json, "/extensions/KHR_materials_emissive_strength/emissiveStrength") =
            peak * material.emissiveStrength.value_or(1);
    }
    addTexture(draft, "/emissiveTexture", {material.maps[MapRole::Emissive]});
}

void MaterialWriter::addLobe(Draft& draft, const LobeInfo& lobe) {
    const std::string owner = fmt::format("/extensions/{}/", lobe.extension);
    for (const Parameter& parameter : materialParameters()) {
        std::optional<vec3> value =
            parameter.lobe == lobe.lobe ? parameter.statedIn(draft.material) : std::nullopt;
        if (value && lobe.lobe == Lobe::Ior && value->x > 0) {
            value = glm::max(*value, 1.0F);
        }
        if (value && (parameter.gltfName != "attenuationDistance" || value->x > 0)) {
            valueAt(draft.json, owner + std::string(parameter.gltfName)) =
                parameter.isColor() ? toJson(*value) : Json(value->x);
        }
    }
    for (const MapRoleInfo& info : kMapRoles) {
        const std::string pointer = owner + std::string(info.gltfName);
        if (info.lobe == lobe.lobe && info.content == MapContent::Normal) {
            addNormals(draft, pointer, info.role);
        } else if (info.lobe == lobe.lobe) {
            addTexture(draft, pointer, inOneChannel(draft.material.maps[info.role], info.gltfChannel));
        }
    }
}

void MaterialWriter::addNormals(Draft& draft, const std::string& pointer, MapRole role) {
    const TextureMap& map = draft.material.maps[role];
    if (addTexture(draft, pointer, {map})) {
        valueAt(draft.json, pointer + "/scale") = map.slopeScale * map.strength;
    }
}

bool MaterialWriter::addTexture(Draft& draft, const std::string& pointer, const ChannelPlan& plan) {
    const std::vector<TextureMap> maps = plan.maps();
    if (maps.empty()) {
        return false;
    }
    const bool isKept = draft.unedited != nullptr && isUnchanged(draft.material, *draft.unedited, pointer);
    valueAt(draft.json, pointer) =
        isKept ? draft.unedited->json.at(Json::json_pointer(pointer)) : textures_.infoFor(plan);
    for (const TextureMap& map : maps) {
        if (map.transform != maps.front().transform || map.uvSet != maps.front().uvSet) {
            losses_.add("maps that lie differently had to share a texture, and now lie alike",
                        draft.material.name);
        }
        if (map.texture->seconds() > 0) {
            losses_.add("a moving map became its first frame", draft.material.name);
        }
    }
    return true;
}

} // namespace shadelab::gltf
