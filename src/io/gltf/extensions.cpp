#include "io/gltf/extensions.h"

#include "base/algorithm.h"
#include "material/lobe.h"

namespace shadelab::gltf {

namespace {

constexpr std::string_view kReadExtensions[] = {"EXT_mesh_gpu_instancing",
                                                "EXT_meshopt_compression",
                                                "EXT_texture_avif",
                                                "EXT_texture_webp",
                                                "KHR_animation_pointer",
                                                "KHR_draco_mesh_compression",
                                                "KHR_lights_punctual",
                                                "KHR_materials_emissive_strength",
                                                "KHR_materials_pbrSpecularGlossiness",
                                                "KHR_materials_unlit",
                                                "KHR_materials_variants",
                                                "KHR_mesh_quantization",
                                                "KHR_meshopt_compression",
                                                "KHR_node_visibility",
                                                "KHR_texture_basisu",
                                                "KHR_texture_transform",
                                                "MSFT_texture_dds"};

/// The beginnings of the names of extensions that leave the file's own meshes and materials as they are.
constexpr std::string_view kHarmlessExtensions[] = {
    // Alternatives to what is shown by default.
    "FB_material_variants", "MAXAR_mesh_variants", "MSFT_lod", "EXT_mesh_lod", "EXT_node_lod",
    "MSFT_packing_",
    // Metadata.
    "KHR_xmp", "EXT_structural_metadata", "EXT_feature_metadata", "EXT_mesh_features",
    "EXT_instance_features", "EXT_geopose", "EXT_georeference", "AGI_", "GRIFFEL_bim_data",
    "FB_geometry_metadata", "GODOT_single_root", "ASOBO_unique_id", "MOZ_hubs_components", "MPEG_anchor",
    "MPEG_viewport_recommended",
    // More about the same triangles.
    "EXT_mesh_manifold", "EXT_manifold", "FB_ngon_encoding", "CESIUM_primitive_outline",
    "EXT_mesh_primitive_edge_visibility", "EXT_mesh_opacity_micromap", "KITTYCAD_boundary_representation",
    // Avatars, whose materials have plain twins.
    "VRM", "KHR_avatar", "KHR_character", "MPEG_node_avatar",
    // Sound and touch.
    "KHR_audio", "MSFT_audio_emitter", "MPEG_audio_spatial", "MPEG_haptic",
    // Physics and behaviour.
    "KHR_physics_", "KHR_collision_shapes", "KHR_implicit_shapes", "KHR_rigid_bodies", "MSFT_physics",
    "MSFT_rigid_bodies", "MSFT_collision_primitives", "MAXAR_collision_geometry", "KHR_interactivity",
    "KHR_node_hoverability", "KHR_node_selectability", "MPEG_node_interactivity", "MPEG_scene_interactivity",
    "OMI_audio_", "OMI_collider", "OMI_link", "OMI_personality", "OMI_physics_", "OMI_seat",
    "OMI_spawn_point", "OMI_vehicle_"};

bool isHarmlessExtension(const std::string& name) {
    return anyOf(kHarmlessExtensions,
                 [&](std::string_view beginning) { return name.starts_with(beginning); });
}

} // namespace

bool isRead(std::string_view extension) {
    return contains(kReadExtensions, extension) ||
           anyOf(kLobes, [&](const LobeInfo& lobe) { return lobe.extension == extension; });
}

void checkExtensions(const Asset& asset) {
    for (const Json& entry : list(asset.json(), "extensionsRequired")) {
        if (const auto name = entry.get<std::string>(); !isRead(name) && !isHarmlessExtension(name)) {
            throw InputError(
                "it requires the extension {}, which shadelab does not read; export it without that", name);
        }
    }
    for (const Json& entry : list(asset.json(), "extensionsUsed")) {
        if (const auto name = entry.get<std::string>(); !isRead(name)) {
            asset.context().warnings.addEach(asset.where(), "ignored the extension " + name);
        }
    }
}

} // namespace shadelab::gltf
