#pragma once

#include "render/shot.h"
#include "shading/lighting_model.h"

namespace shadelab {

enum class Coverage {
    Opaque,
    CutOut, ///< Absent where the opacity is below the material's cutoff, and opaque elsewhere.
    Blended,
};

/// One batch of one group, with all that the settings make of it. Every engine draws a list of these.
struct Part {
    const InstanceGroup* group = nullptr;
    std::shared_ptr<const Mesh> mesh;
    Batch batch;
    ShadingMaterial material;
    const LightingModel* lighting = nullptr;
    Coverage coverage = Coverage::Opaque;
    EnvMode envMode = EnvMode::Off;
    float environmentMix = 0; ///< The share of its colour that a reflection or refraction replaces.
    Procedural solid = Procedural::None; ///< Wood, marble or none.
    Mapping mapping = Mapping::Uv;       ///< Never Auto.
    Relief relief = Relief::None;        ///< Never Auto, nor one whose map is missing.
    float reliefDepth = 0;               ///< In units of the surface's uv, before the height map's own scale.
    /// From mesh positions to the space of the generated mappings and the solid textures, in which the model
    /// spans -0.5 to 0.5 at most.
    mat3 toObject{1};

    bool hasUserShader = false; ///< The shot's draws it, as an opaque surface. It then counts as unlit.
    bool isGround = false;
    bool isOutline = false; ///< A toon outline, which the eye sees and light passes by.
    bool isPlain =
        false; ///< Its material is the same all over, and nothing needs its tangents or footprints.
    bool onlyHides = false;       ///< It leaves its depth and no colour, for lines to be drawn over.
    bool isOpaqueAllOver = false; ///< Its model is, and keeps its polygons' shape.
    bool isSealed = false; ///< Its model is closed and opaque all over, so no back face shows from outside.

    bool isLit() const { return lighting->traits.isLit; }
    bool hasVaryingAlbedo() const {
        return material.maps[MapRole::Diffuse] || solid != Procedural::None || !mesh->colors.empty();
    }
    bool isSeeThrough() const { return (coverage == Coverage::Blended && !isGround) || transmits(); }
    /// It has the transmission lobe. Classic glass is blended instead.
    bool transmits() const { return material.lobes.has(Lobe::Transmission); }
    /// It transmits, and may be rough enough to blur.
    bool isFrosted() const {
        return transmits() &&
               (alphaOf(material.values) > shared::LEAST_ALPHA || material.lobes.has(Lobe::Anisotropy));
    }
    /// Its faces bound a volume that light can enter.
    bool isSolidGlass() const {
        return material.lobes.has(Lobe::Volume) || (material.type == MaterialType::Glass && !material.isThin);
    }
    /// It can block, reflect and give off light.
    bool meetsLight() const { return isSurface() && !isOutline; }
    bool isEmitter() const { return meetsLight() && maxComponent(material.values.emission) > 0; }
    bool isSurface() const { return batch.primitive == Primitive::Triangles; }
};

/// The material that a part is drawn with, after the settings' presets, maps and edits.
Material authoredMaterial(const Part& part, const Shot& shot);

/// The material with the settings' preset, maps and switches. `own` has had their edits.
Material underSettings(const Material& own, const Shot& shot);

/// Without the lobes that the settings switch off.
Material withLobeSwitches(Material material, const Settings& settings);

/// True if image-based light gives the part a reflection through its highlight.
bool isGlossy(const Part& part);

/// True if the material has a reflection, and that may be sharp enough to show shapes.
bool mirrorsShapes(const ShadingMaterial& material, const LightingTraits& lighting);

inline const LightingModel& lightingModelOf(const Material& material, const Settings& settings) {
    return lightingModel(material.isUnlit ? Lighting::Unlit : settings.lighting.model,
                         material.isPhysicallyBased());
}

/// Takes a normal map's red and green to the surface's +u and +v.
inline mat2 normalMapAxes(const TextureMap& map, const Settings& settings) {
    const vec2 signs = glm::sign(map.transform.scale);
    const mat2 green(1, 0, 0, settings.materials.normalY == NormalY::Up ? 1 : -1);
    return mat2(signs.x, 0, 0, signs.y) * glm::transpose(map.transform.rotationMatrix()) * green *
           map.slopeScale;
}

/// The texels in one unit of uv that the mip-level view goes by: those of the part's first map.
vec2 viewedTexels(const Part& part);

struct PartOptions {
    bool keepsMirrors = false; ///< A mirror keeps its Ks even under a lighting model that has no highlight.
    /// Rays displace the surface under every relief that has depth, and glass tints them.
    bool isForRays = false;
    bool blendsGlass = false; ///< Glass covers less, in place of the transmission lobe.
};

/// The mesh that the shot draws for a group.
MeshOptions meshOptions(const Shot& shot, const InstanceGroup& group, const PartOptions& options = {});

/// In the file's order, with the ground last. They point into the shot's scene. Throws InputError if there
/// are too many.
std::vector<Part> partsOf(const Shot& shot, const PartOptions& options = {});

/// Its triangles, lines or points, in all its instances.
inline uint64_t placedPrimitives(const Part& part) {
    return uint64_t{part.batch.indexCount / cornerCountOf(part.batch.primitive)} *
           part.group->instances.size();
}

/// Of all but the ground.
uint64_t placedPrimitives(std::span<const Part> parts);

/// Throws InputError if a scene's instances add up to more triangles than `most`. `job` ends the words "too
/// many to".
void requirePlacedAtMost(uint64_t triangles, uint64_t most, std::string_view job);

/// The side of a part that a rasteriser skips, for a camera in the scene's unit space. Never Auto.
Cull sideToCull(const Part& part, const Shot& shot, const VisibilitySettings& visibility,
                const Camera& camera);

inline bool isInTextureSets(MapRole role) {
    return role == MapRole::Diffuse || role == MapRole::Specular || role == MapRole::Normal ||
           role == MapRole::Height;
}

/// True if the settings give some material a map in this slot, or leave it one.
bool hasMap(const Settings& settings, const Scene& scene, MapRole role);
/// Says why the chosen relief is not what is drawn; null if it is.
const char* reliefShortfall(const Settings& settings, const Scene& scene);

} // namespace shadelab
