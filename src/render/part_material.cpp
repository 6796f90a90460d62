#include "render/part.h"

#include "material/edit.h"
#include "material/parameters.h"

namespace shadelab {

Material underSettings(const Material& own, const Shot& shot) {
    const Settings& settings = shot.settings;
    Material material = own;
    if (settings.materials.preset != MaterialPreset::File) {
        // A preset replaces colours and gloss, and keeps the maps that give the surface its shape.
        material = presetMaterial(settings.materials.preset);
        if (material.ior) {
            material.ior = static_cast<float>(settings.environment.ior);
        }
        material = withMaterialEdits(material, settings.materials.edits);
        for (const MapRole role : {MapRole::Normal, MapRole::Height}) {
            material.maps[role] = own.maps[role];
        }
        const TextureMap& opacity = own.maps[MapRole::Opacity];
        if (opacity && (alphaModeOf(own) == AlphaMode::Mask || opacity.texture->isCutOut())) {
            material.alphaMode =
                alphaModeOf(material) == AlphaMode::Blend ? AlphaMode::Blend : AlphaMode::Mask;
            material.maps[MapRole::Opacity] = opacity;
            material.alphaCutoff = own.alphaCutoff;
        }
        material.isDoubleSided = own.isDoubleSided;
    }
    material = withLobeSwitches(std::move(material), settings);
    for (const MapRoleInfo& info : kMapRoles) {
        if (shot.maps[info.role]) {
            material.maps[info.role] = {shot.maps[info.role]};
            letMapShow(material, info.role);
        }
    }
    if (shot.maps[MapRole::Opacity]) {
        material.alphaMode.reset();
    }
    if (settings.materials.procedural != Procedural::None) {
        material.maps[MapRole::Diffuse] = {
            settings.materials.procedural == Procedural::Checker ? checkerTexture() : nullptr};
    }
    if (shot.maps[MapRole::Diffuse] || settings.materials.procedural != Procedural::None) {
        material.color = vec3(1);
    }
    for (TextureMap& map : material.maps) {
        map.transform.scale *= static_cast<float>(settings.textures.scale);
        map.texture = frameAt(map.texture, settings.animation.time);
    }
    return material;
}

Material authoredMaterial(const Part& part, const Shot& shot) {
    const InstanceGroup& group = *part.group;
    const Material& own = group.material ? *group.material : group.model->materials()[part.batch.material];
    return part.isGround || group.isGuide || repaintsModel(shot.settings) ? own : underSettings(own, shot);
}

Material withLobeSwitches(Material material, const Settings& settings) {
    for (const LobeInfo& info : kLobes) {
        if (!settings.materials.lobes[static_cast<size_t>(info.lobe)]) {
            removeLobe(material, info.lobe);
        }
    }
    return material;
}

} // namespace shadelab
