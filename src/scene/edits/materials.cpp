#include "scene/edits/materials.h"

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

/// Gives a material from any format the illum and Ni that its type stands for.
void stateType(Material& material) {
    if (material.type == MaterialType::Mirror && !material.stated.illum) {
        material.stated.illum = 3;
    }
    material.stated.ior = material.stated.ior || material.type == MaterialType::Glass;
}

void setValues(Material& material, const MaterialEdit& edit) {
    const auto take = [&]<typename Value>(const char* key, Value& to) {
        const auto found = edit.values.find(key);
        if (found == edit.values.end()) {
            return false;
        }
        if constexpr (std::is_same_v<Value, vec3>) {
            to = found->second;
        } else if constexpr (std::is_same_v<Value, std::optional<int>>) {
            to = static_cast<int>(found->second.x);
        } else {
            to = static_cast<float>(found->second.x);
        }
        return true;
    };
    stateType(material);
    take("Ka", material.ambient);
    take("Ks", material.specular);
    take("Ke", material.emission);
    take("Ns", material.shininess);
    material.stated.diffuse |= take("Kd", material.diffuse);
    material.isPhysicallyBased |= take("Pr", material.roughness);
    material.isPhysicallyBased |= take("Pm", material.metalness);
    const bool setsOpacity = take("d", material.opacity);
    const bool setsIor = take("Ni", material.ior);
    const bool setsIllum = take("illum", material.stated.illum);
    material.stated.ior |= setsIor;
    if (setsOpacity || setsIor || setsIllum) {
        material.type = inferType(material);
    }
    if (setsOpacity && (material.opacity < 1 || material.alphaMode == AlphaMode::Blend)) {
        material.alphaMode = inferAlphaMode(material);
    }
}

/// A new image lies as the old one did. If that was packed, it is read from the same colour channel.
void setMap(Material& material, MapRole role, const std::string& path, const TextureSource& textures) {
    TextureMap& map = material.maps[role];
    const Channel channel = map.fileChannel() == Channel::Alpha ? Channel::Rgb : map.fileChannel();
    map.texture = path.empty() ? nullptr : textures(path, role, channel);
    map.channel = Channel::Rgb;
    if (map) {
        letMapShow(material, role);
        material.isPhysicallyBased |= role == MapRole::Roughness || role == MapRole::Metalness;
    }
    if (role == MapRole::Opacity) {
        material.alphaMode = inferAlphaMode(material);
    }
}

/// Its alpha is the opacity, unless another image is.
void setColorMap(Material& material, const std::string& path, const TextureSource& textures) {
    TextureMap& opacity = material.maps[MapRole::Opacity];
    const TextureMap old = material.maps[MapRole::Diffuse];
    const bool followsColor = !opacity || (old && opacity.texture->path() == old.texture->path());
    setMap(material, MapRole::Diffuse, path, textures);
    const TextureMap& color = material.maps[MapRole::Diffuse];
    if (color && !old && !material.stated.diffuse) {
        material.diffuse = vec3(1);
    }
    const bool hasAlpha = color && usesAlpha(color.texture->image());
    if (followsColor && (hasAlpha || opacity)) {
        opacity = color;
        setMap(material, MapRole::Opacity, hasAlpha ? path : "", textures);
    }
}

void setBumpMap(Material& material, const std::string& path, const TextureSource& textures) {
    const bool holdsNormals =
        !path.empty() && looksLikeNormals(textures(path, MapRole::Diffuse, Channel::Rgb)->image());
    setMap(material, holdsNormals ? MapRole::Normal : MapRole::Height, path, textures);
    if (path.empty()) {
        setMap(material, MapRole::Normal, path, textures);
    }
}

void setMaps(Material& material, const MaterialEdit& edit, const TextureSource& textures) {
    if (const auto bump = edit.maps.find(std::string(kBumpKey)); bump != edit.maps.end()) {
        setBumpMap(material, bump->second, textures);
    }
    for (const MapRoleInfo& info : kMapRoles) {
        if (const auto map = edit.maps.find(std::string(info.mtlKeyword)); map != edit.maps.end()) {
            info.role == MapRole::Diffuse ? setColorMap(material, map->second, textures)
                                          : setMap(material, info.role, map->second, textures);
        }
    }
}

} // namespace

Material withMaterialEdits(Material material, std::span<const MaterialEdit> edits,
                           const TextureSource& textures) {
    for (const MaterialEdit& edit : edits) {
        // Maps come first, as they raise values that the edit may state.
        if (edit.appliesTo(material.name) && textures) {
            setMaps(material, edit, textures);
        }
        if (edit.appliesTo(material.name)) {
            setValues(material, edit);
        }
    }
    return material;
}

Scene withMaterialEdits(const Scene& scene, std::span<const MaterialEdit> edits,
                        const TextureSource& textures) {
    const auto isEdited = [&](const Material& material) {
        return std::any_of(edits.begin(), edits.end(),
                           [&](const MaterialEdit& edit) { return edit.appliesTo(material.name); });
    };
    std::vector<InstanceGroup> groups = scene.groups();
    for (InstanceGroup& group : groups) {
        const std::span<const Material> own = materialsOf(group);
        if (group.isGuide || std::none_of(own.begin(), own.end(), isEdited)) {
            continue;
        }
        std::vector<Material> edited;
        for (const Material& material : own) {
            edited.push_back(withMaterialEdits(material, edits, textures));
        }
        if (group.material) {
            group.material = std::make_shared<const Material>(std::move(edited.front()));
        } else {
            group.model = std::make_shared<const Model>(group.model, std::move(edited));
        }
    }
    return scene.withGroups(std::move(groups));
}

std::vector<const Material*> allMaterials(const Scene& scene) {
    std::vector<const Material*> materials;
    std::set<const void*> listed;
    for (const InstanceGroup& group : scene.groups()) {
        for (const Material& material : materialsOf(group)) {
            const void* identity =
                material.origin ? static_cast<const void*>(material.origin.get()) : &material;
            if (!group.isGuide && listed.insert(identity).second) {
                materials.push_back(&material);
            }
        }
    }
    return materials;
}

std::vector<const Material*> materialsByName(const Scene& scene) {
    std::vector<const Material*> materials;
    std::set<std::string_view> names;
    for (const InstanceGroup& group : scene.groups()) {
        for (const Material& material : materialsOf(group)) {
            if (!group.isGuide && names.insert(material.name).second) {
                materials.push_back(&material);
            }
        }
    }
    return materials;
}

} // namespace shadelab
