#include "render/part.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "render/bsp_order.h"
#include "render/part_maps.h"
#include "render/user_shader/user_shader.h"
#include "shading/file_model.h"

#include <algorithm>

namespace shadelab {

namespace {

Relief possibleRelief(Relief wanted, bool hasHeights, bool hasNormals) {
    if (wanted == Relief::None || (!hasHeights && !hasNormals)) {
        return Relief::None;
    }
    if (!hasHeights) {
        return Relief::Normal;
    }
    if (wanted == Relief::Auto) {
        return hasNormals ? Relief::Parallax : Relief::Bump;
    }
    return wanted == Relief::Normal && !hasNormals ? Relief::Bump : wanted;
}

void resolveRelief(Part& part, const Settings& settings) {
    TextureMap& heights = part.material.maps[MapRole::Height];
    TextureMap& normals = part.material.maps[MapRole::Normal];
    part.relief =
        possibleRelief(part.isSurface() ? settings.relief.mode : Relief::None, !!heights, !!normals);
    if (settings.lighting.shading != Shading::Phong && !hasDepth(part.relief)) {
        part.relief = Relief::None; // These only tilt the normal at each pixel, where nothing is lit.
    }
    if (part.relief == Relief::None || part.relief == Relief::Normal) {
        heights = {};
    }
    if (part.relief == Relief::None || part.relief == Relief::Bump ||
        settings.lighting.shading != Shading::Phong) {
        normals = {};
    }
    const float tiles = std::sqrt(std::abs(heights.transform.scale.x * heights.transform.scale.y));
    part.reliefDepth =
        heights && tiles > 0 ? static_cast<float>(settings.relief.depth) * heights.strength / tiles : 0;
}

Highlight highlightOf(const Material& material, const LightingTraits& lighting, const Settings& settings,
                      const PartOptions& options) {
    if (lighting.takesLobes) {
        // A rasteriser needs the layers in their order to know what lies behind glass.
        const Transparency order = settings.visibility.transparency;
        const bool transmits =
            options.isForRays ? order != Transparency::Off : order == Transparency::Peeling;
        return transmits && !options.blendsGlass ? Highlight::Layered : Highlight::LayeredButBlended;
    }
    const View view = settings.output.view;
    const bool staysMirror =
        options.keepsMirrors && typeOf(material) == MaterialType::Mirror && !lighting.isFromFile;
    // The views of data show a material's physically based values.
    return lighting.isMicrofacet || !showsLight(view) ? Highlight::Microfacet
           : lighting.hasHighlight || staysMirror     ? Highlight::Classic
                                                      : Highlight::None;
}

void resolveCoverage(Part& part, const Settings& settings) {
    ShadingMaterial& material = part.material;
    if (material.alphaMode == AlphaMode::Mask) {
        part.coverage = Coverage::CutOut;
    } else if (material.alphaMode == AlphaMode::Blend &&
               settings.visibility.transparency != Transparency::Off && showsLight(settings.output.view)) {
        part.coverage = Coverage::Blended;
    } else {
        // Where nothing may blend, a map or the vertices still cut out what is mostly clear.
        material.values.opacity = 1;
        const bool varies = material.maps[MapRole::Opacity] ||
                            (material.alphaMode == AlphaMode::Blend && part.batch.hasAlphas);
        part.coverage = varies ? Coverage::CutOut : Coverage::Opaque;
    }
}

mat3 objectSpace(const PolygonMesh& polygons, Mapping mapping, const Settings& settings) {
    dmat3 rotation = glm::transpose(upright(settings.geometry.upAxis));
    const Bounds& bounds = polygons.boundsOfAllParts.empty() ? polygons.bounds : polygons.boundsOfAllParts;
    const dvec3 extent = glm::abs(rotation * bounds.extent()) / polygons.space.unit;
    dvec3 scale(1 / glm::max(maxComponent(extent), 1e-6));
    if (mapping == Mapping::Cylindrical) {
        scale.y = 1 / glm::max(extent.y, 1e-6);
    } else if (mapping == Mapping::Planar && extent.y < 0.5 * extent.z && extent.y <= extent.x) {
        rotation = dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0) * rotation; // A floor is mapped from above,
    } else if (mapping == Mapping::Planar && extent.x < 0.5 * extent.z) {
        rotation = dmat3(0, 0, 1, 0, 1, 0, -1, 0, 0) * rotation; // and a side wall from the side.
    }
    return dmat3(scale.x, 0, 0, 0, scale.y, 0, 0, 0, scale.z) * rotation;
}

bool isOutline(const InstanceGroup& group, const Batch& batch) {
    const auto& outlines = group.instances.front().node->outlines;
    return outlines && contains(*outlines, batch.material);
}

Part withUserShader(Part part, const Material& material) {
    part.hasUserShader = true;
    part.lighting = &lightingModel(Lighting::Unlit);
    part.material = toShading(material, Highlight::Classic);
    part.isOutline = !material.isDoubleSided && isOutline(*part.group, part.batch);
    return part;
}

Part makePart(const Shot& shot, const InstanceGroup& group, const std::shared_ptr<const Mesh>& mesh,
              const Batch& batch, const PartOptions& options) {
    const Settings& settings = shot.settings;
    Part part{.group = &group,
              .mesh = mesh,
              .batch = batch,
              .isGround = &group == &shot.scene->ground(settings.geometry.upAxis)};

    const Material material = authoredMaterial(part, shot);
    if (shot.shader && part.isSurface() && !part.isGround && !group.isGuide) {
        return withUserShader(std::move(part), material);
    }
    const View view = settings.output.view;
    part.onlyHides = view == View::Wireframe || (settings.overlays.isLayer && !group.isGuide);
    // Lines and points have no side to light.
    const bool takesLight = part.isSurface() && showsLight(view);
    part.lighting = takesLight ? &lightingModelOf(material, settings) : &lightingModel(Lighting::Unlit);
    if (part.lighting->traits.isFromFile) {
        // A file's colours are its own, and the ground is no part of the model.
        part.lighting = part.isGround ? &lightingModel(Lighting::Lambert)
                        : shot.brdf   ? shot.brdf.get()
                                      : part.lighting;
    }
    part.material =
        toShading(material, part.isGround ? Highlight::None
                                          : highlightOf(material, part.lighting->traits, settings, options));
    part.material.values.thickness /= static_cast<float>(group.model->polygons().space.unit);
    part.material.values.absorption *= static_cast<float>(shot.scene->space().unit);
    part.isOutline = !material.isDoubleSided && isOutline(group, batch);
    part.material.isDoubleSided |= view == View::Facing;
    if (part.isGround) {
        part.coverage = Coverage::Blended;
        part.envMode =
            part.isLit() && settings.environment.mode == EnvMode::Ibl ? EnvMode::Ibl : EnvMode::Off;
        return part;
    }
    if (group.isGuide) {
        return part;
    }

    if (!options.isForRays) {
        // Blending cannot tint what lies behind, so coloured glass shows some of its own colour instead.
        const float absorbed = maxComponent(1.0F - part.material.glassTint);
        part.material.values.opacity = glm::mix(part.material.values.opacity, 1.0F, 0.6F * absorbed);
    }
    makeOpaqueIfSolid(part);
    resolveCoverage(part, settings);
    hideClearTexels(part);
    if (settings.environment.mode == EnvMode::Ibl ? part.isLit() : part.isSurface() && view == View::Shaded) {
        part.envMode = settings.environment.mode;
    }
    part.environmentMix =
        mixesEnvironment(part.envMode) ? static_cast<float>(settings.environment.reflectivity) : 0;
    part.solid = settings.materials.procedural == Procedural::Checker || repaintsModel(settings)
                     ? Procedural::None
                     : settings.materials.procedural;
    resolveRelief(part, settings);

    const bool hasMaps = std::any_of(part.material.maps.begin(), part.material.maps.end(),
                                     [](const TextureMap& map) { return !!map; });
    part.mapping = settings.textures.mapping != Mapping::Auto ? settings.textures.mapping
                   : batch.hasUvs || !hasMaps                 ? Mapping::Uv
                                                              : Mapping::Triplanar;
    part.toObject = objectSpace(group.model->polygons(), part.mapping, settings);
    part.isPlain = view == View::Shaded && !hasMaps && !part.hasVaryingAlbedo() &&
                   part.mapping == Mapping::Uv && part.coverage != Coverage::CutOut && mesh->alphas.empty() &&
                   mesh->tangents.empty() && !part.material.lobes.any();
    return part;
}

} // namespace

bool isGlossy(const Part& part) {
    const bool reflects =
        (part.material.values.specular != vec3(0) && part.material.type != MaterialType::Glass) ||
        part.material.lobes.has(Lobe::Clearcoat) || part.transmits();
    return part.envMode == EnvMode::Ibl && reflects &&
           (part.lighting->traits.reflectsEnvironment || part.material.type == MaterialType::Mirror);
}

bool mirrorsShapes(const ShadingMaterial& material, const LightingTraits& lighting) {
    constexpr float kRoughestAlpha = 0.3F; // As in shaders/lib/indirect/probes.glsl.
    const bool isMirror = material.type == MaterialType::Mirror;
    const bool isSmooth =
        isMirror || material.maps[MapRole::Roughness] || alphaOf(material.values) < kRoughestAlpha;
    return lighting.isLit && (lighting.reflectsEnvironment || isMirror) &&
           (material.lobes.has(Lobe::Clearcoat) || (isSmooth && material.values.specular != vec3(0)));
}

vec2 viewedTexels(const Part& part) {
    const TextureMap& map = viewedMap(part);
    return map ? vec2(map.texture->image().size()) * map.transform.scale : vec2(1024);
}

MeshOptions meshOptions(const Shot& shot, const InstanceGroup& group, const PartOptions& options) {
    const Settings& settings = shot.settings;
    const std::span<const Material> materials = materialsOf(group);
    const bool shaderReadsTangents =
        shot.shader && (shot.shader->mentions("aTangent") || shot.shader->mentions("vTangent"));
    const auto has = [&](MapRole role) {
        return shot.maps[role] ||
               std::any_of(materials.begin(), materials.end(),
                           [&](const Material& material) { return !!material.maps[role]; });
    };
    const Relief relief = possibleRelief(shot.shader ? Relief::None : settings.relief.mode,
                                         has(MapRole::Height), has(MapRole::Normal));
    const bool mapsByUv =
        settings.textures.mapping == Mapping::Uv ||
        ((settings.textures.mapping == Mapping::Auto || shot.shader) && !group.model->polygons().uvs.empty());
    const auto isAnisotropic = [](const Material& material) { return material.anisotropy > 0; };
    const bool hasLobeFrame =
        has(MapRole::ClearcoatNormal) || anyOf(materials, isAnisotropic) ||
        anyOf(settings.materials.edits, [](const MaterialEdit& edit) { return edit.sets("anisotropy"); });
    const bool displaces = options.isForRays ? hasDepth(relief) : relief == Relief::Displacement;
    const auto hasFirstHeights = [&](const Material& material) {
        return material.maps[MapRole::Height] == materials[0].maps[MapRole::Height];
    };
    return {.normals = settings.geometry.normals,
            .creaseDegrees = settings.geometry.creaseAngle,
            .weights = settings.geometry.normalWeights,
            .perFace = settings.lighting.shading == Shading::Flat && !shot.shader,
            .tangents = mapsByUv &&
                        (relief != Relief::None || settings.output.view == View::Tangents || hasLobeFrame ||
                         shaderReadsTangents || (shot.brdf && shot.brdf->readsTangents())),
            .tangentSets = tangentSetsOf(shot, group),
            .keepsOrder = settings.visibility.method != Visibility::ZBuffer ||
                          settings.visibility.transparency == Transparency::Unsorted,
            .splitForDisplacement = displaces,
            .materialsShareHeights =
                displaces && (shot.maps[MapRole::Height] ||
                              std::all_of(materials.begin(), materials.end(), hasFirstHeights)),
            .detail = shot.detail};
}

std::vector<Part> partsOf(const Shot& shot, const PartOptions& options) {
    std::vector<std::pair<const InstanceGroup*, std::shared_ptr<const Mesh>>> meshes;
    size_t batches = 0;
    for (const InstanceGroup& group : shot.scene->groups()) {
        batches += meshes.emplace_back(&group, group.model->mesh(meshOptions(shot, group, options)))
                       .second->batches.size();
        requireFewBatches(batches);
    }
    if (showsGround(shot.settings)) {
        const InstanceGroup& ground = shot.scene->ground(shot.settings.geometry.upAxis);
        meshes.emplace_back(&ground, ground.model->mesh({}));
    }
    std::vector<Part> parts;
    parts.reserve(batches + 1);
    for (const auto& [group, mesh] : meshes) {
        const auto first = static_cast<ptrdiff_t>(parts.size());
        for (const Batch& batch : mesh->batches) {
            if (batch.primitive == Primitive::Triangles || group->isGuide ||
                !shot.settings.overlays.isLayer) {
                parts.push_back(makePart(shot, *group, mesh, batch, options));
            }
        }
        const bool isOpaque = !(shot.shader && shot.shader->changesShape()) &&
                              std::all_of(parts.begin() + first, parts.end(), [](const Part& part) {
                                  return part.coverage == Coverage::Opaque && !part.transmits() &&
                                         part.relief != Relief::Displacement;
                              });
        for (Part& part : std::span(parts).subspan(first)) {
            part.isOpaqueAllOver = isOpaque;
            part.isSealed = isOpaque && mesh->solid;
        }
    }
    if (shot.bspOrder && shot.detail == 1) {
        shot.bspOrder->addPieces(parts);
    }
    return parts;
}

uint64_t placedPrimitives(std::span<const Part> parts) {
    uint64_t count = 0;
    for (const Part& part : parts) {
        count += part.isGround ? 0 : placedPrimitives(part);
    }
    return count;
}

void requirePlacedAtMost(uint64_t triangles, uint64_t most, std::string_view job) {
    if (triangles > most) {
        throw InputError("with each instance counted, {} are too many to {}; the limit is {}, so show fewer "
                         "parts or place fewer copies",
                         counted(triangles, "triangle"), job, withThousands(most));
    }
}

Cull sideToCull(const Part& part, const Shot& shot, const VisibilitySettings& visibility,
                const Camera& camera) {
    if (part.isGround || (part.batch.isBacked && visibility.cull != Cull::Front)) {
        return Cull::Back;
    }
    if (visibility.cull != Cull::Auto) {
        return visibility.cull;
    }
    if (!part.material.isDoubleSided || (part.transmits() && part.isSolidGlass())) {
        return Cull::Back;
    }
    const bool hidesBacks = part.isSealed && visibility.method == Visibility::ZBuffer &&
                            shot.settings.output.view != View::Wireframe;
    return hidesBacks && seesFromOutside(camera, shot.scene->inSpace(part.group->bounds)) ? Cull::Back
                                                                                          : Cull::Off;
}

bool hasMap(const Settings& settings, const Scene& scene, MapRole role) {
    const bool givesShape = role == MapRole::Normal || role == MapRole::Height;

    const std::vector<MaterialEdit>& edits = settings.materials.edits;
    const bool isOwn =
        scene.hasMap(role) || std::any_of(edits.begin(), edits.end(),
                                          [&](const MaterialEdit& edit) { return edit.givesMap(role); });
    return !settings.materials.maps[role].empty() ||
           (isInTextureSets(role) && settings.materials.textureSet != TextureSet::None) ||
           (role == MapRole::Diffuse && settings.materials.procedural == Procedural::Checker) ||
           (isOwn && (settings.materials.preset == MaterialPreset::File || givesShape));
}

const char* reliefShortfall(const Settings& settings, const Scene& scene) {
    const bool hasHeights = hasMap(settings, scene, MapRole::Height);
    const bool hasNormals = hasMap(settings, scene, MapRole::Normal);
    // `preset best` asks for this whatever the maps.
    const bool isOfBest = settings.relief.mode == Relief::ParallaxOcclusion && accumulates(settings);
    if (settings.relief.mode == Relief::Auto || settings.relief.mode == Relief::None || isOfBest) {
        return nullptr;
    }
    if (!hasHeights && !hasNormals) {
        return "This relief needs a height or normal map, and there is none.";
    }
    if (!hasHeights && settings.relief.mode != Relief::Normal) {
        return "This relief needs a height map, so the normal map is shown instead.";
    }
    const bool needsPixels = !hasDepth(settings.relief.mode) && settings.lighting.shading != Shading::Phong;
    return needsPixels ? "This relief shows only under Phong shading, which lights each pixel." : nullptr;
}

} // namespace shadelab
