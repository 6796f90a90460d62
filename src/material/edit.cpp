#include "material/edit.h"

#include "material/parameters.h"

#include <algorithm>

namespace shadelab {
namespace {

/// What MTL's keys mean for a physically based material, beyond the value that each shares with glTF.
void applyMtlMeaning(Material& material, const MaterialEdit& edit) {
    if (edit.values.contains("Ke")) {
        material.emissiveStrength.reset();
    }
    if (edit.values.contains("Ni")) {
        material.illum = material.illum.value_or(kGlassIllum);
    }
    // For glass, d is the share that does not pass through.
    if (edit.values.contains("d") && material.transmission > 0 && !material.maps[MapRole::Transmission] &&
        !edit.sets("transmission")) {
        material.transmission = 1 - std::exchange(material.opacity, 1.0F);
    }
}

/// Blender writes Ks and Ns beside the values that they follow from.
void dropOutdatedHighlight(Material& material, const MaterialEdit& edit) {
    if (edit.sets("roughness") && !edit.sets("Ns")) {
        material.shininess.reset();
    }
    if ((edit.sets("metallic") || edit.sets("specular")) && !edit.sets("Ks")) {
        material.specular = material.metallic ? std::nullopt : material.specular;
    }
}

void setValues(Material& material, const MaterialEdit& edit) {
    for (const auto& [key, value] : edit.values) {
        const Parameter& parameter = *findParameter(key);
        parameter.set(material, value);
        material.hasPbrExtension |= parameter.lobe && parameter.mtlKey.empty();
    }
    material.hasStatedColor |= edit.sets("Kd");
    material.hasPbrExtension |= edit.sets("roughness") || edit.sets("metallic") || edit.sets("glossiness");
    if (material.kind == MaterialKind::PhysicallyBased) {
        applyMtlMeaning(material, edit);
        dropOutdatedHighlight(material, edit);
    }
    if (edit.sets("alpha") && (material.opacity < 1 || material.alphaMode == AlphaMode::Blend)) {
        material.alphaMode.reset();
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
        material.hasPbrExtension |= role == MapRole::Roughness || role == MapRole::Metalness ||
                                    (infoOf(role).lobe && role != MapRole::Specular);
    }
    if (role == MapRole::Opacity) {
        material.alphaMode.reset();
    }
}

/// Its alpha is the opacity, unless another image is.
void setColorMap(Material& material, const std::string& path, const TextureSource& textures) {
    TextureMap& opacity = material.maps[MapRole::Opacity];
    const TextureMap old = material.maps[MapRole::Diffuse];
    const bool followsColor = !opacity || (old && opacity.texture->path() == old.texture->path());
    setMap(material, MapRole::Diffuse, path, textures);
    const TextureMap& color = material.maps[MapRole::Diffuse];
    if (color && !old && !material.hasStatedColor) {
        material.color = vec3(1);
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
        if (const std::string* path = edit.mapFor(info.role)) {
            info.role == MapRole::Diffuse ? setColorMap(material, *path, textures)
                                          : setMap(material, info.role, *path, textures);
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

void MaterialEdit::setValue(std::string_view key, const dvec3& value) {
    std::erase_if(values, [&](const auto& entry) { return findParameter(key)->hasKey(entry.first); });
    values[std::string(key)] = value;
}

void MaterialEdit::setMap(std::string_view key, const std::string& path) {
    for (const MapRoleInfo& info : kMapRoles) {
        if (key == info.mtlKeyword || key == info.gltfKey) {
            maps.erase(std::string(key == info.gltfKey ? info.mtlKeyword : info.gltfKey));
        }
    }
    maps[std::string(key)] = path;
}

bool MaterialEdit::sets(std::string_view key) const {
    return std::any_of(values.begin(), values.end(),
                       [&](const auto& entry) { return findParameter(key)->hasKey(entry.first); });
}

const std::string* MaterialEdit::mapFor(MapRole role) const {
    const auto found = std::find_if(maps.begin(), maps.end(), [&](const auto& entry) {
        return entry.first == infoOf(role).mtlKeyword || entry.first == infoOf(role).gltfKey;
    });
    return found == maps.end() ? nullptr : &found->second;
}

bool MaterialEdit::givesMap(MapRole role) const {
    const auto bump = maps.find(std::string(kBumpKey));
    const bool isRelief = role == MapRole::Normal || role == MapRole::Height;
    return (mapFor(role) != nullptr && !mapFor(role)->empty()) ||
           (isRelief && bump != maps.end() && !bump->second.empty());
}

} // namespace shadelab
