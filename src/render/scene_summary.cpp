#include "render/scene_summary.h"

#include "material/parameters.h"
#include "render/part.h"
#include "render/view/file_camera.h"
#include "scene/edits/materials.h"
#include "scene/pose.h"
#include "scene/refinement.h"

namespace shadelab {
namespace {

/// The other models have glass and a non-metal's reflectance, but no layers.
Lobes lobesUnder(const LightingTraits& lighting, const Material& material) {
    Lobes lobes = lobesOf(material);
    for (const Lobe lobe : {Lobe::Dispersion, Lobe::DiffuseTransmission, Lobe::Anisotropy, Lobe::Iridescence,
                            Lobe::Sheen, Lobe::Clearcoat}) {
        lobes.set(lobe, lobes.has(lobe) && lighting.takesLobes);
    }
    return lobes;
}

void addMaterial(SceneSummary& summary, const Material& own, const Settings& settings) {
    const Material material = withMaterialEdits(own, settings.materials.edits);
    summary.hasMirrorsOrGlass |= typeOf(material) != MaterialType::Standard;
    summary.hasTransparency |= alphaModeOf(material) != AlphaMode::Opaque;
    const LightingTraits& lighting = lightingModelOf(material, settings).traits;
    ++summary.materialsByLighting[lighting.choice().label];
    summary.isLit |= lighting.isLit;
    summary.isAllUnlit &= material.isUnlit;
    summary.hasGloss |= alphaModeOf(material) != AlphaMode::Blend &&
                        mirrorsShapes(toShading(material, lighting.takesLobes     ? Highlight::Layered
                                                          : lighting.isMicrofacet ? Highlight::Microfacet
                                                                                  : Highlight::Classic),
                                      lighting);
    summary.hasMicrofacets |= lighting.isMicrofacet;
    summary.lobes.add(lobesUnder(lighting, material));
    summary.canNormalize |= lighting.canNormalize;
}

} // namespace

SceneSummary summarize(const Scene& scene, const Settings& settings, double mapSeconds) {
    SceneSummary summary{.hasFaces = scene.triangleCount() > 0};
    summary.isAllUnlit = summary.hasFaces;
    summary.animations = namesOf(scene.animations());
    summary.cameras = cameraNames(scene);
    summary.variants = scene.variants();
    summary.mapSeconds = mapSeconds;
    const bool usesPreset = settings.materials.preset != MaterialPreset::File;
    if (usesPreset) {
        addMaterial(summary, presetMaterial(settings.materials.preset), settings);
    }
    for (const InstanceGroup& group : scene.groups()) {
        for (const Instance& instance : group.instances) {
            if (const Deformer* deformer = instance.node->deformer.get()) {
                summary.hasSkin |= !deformer->joints.empty();
                summary.hasMorphTargets |= !deformer->motion->targets.empty();
            }
        }
        summary.hasPolygons |= hasPolygons(*group.model);
        summary.hasFreeForm |= group.model->source() != nullptr;
        summary.hasSolids |= group.model->solid() != nullptr;
        summary.lacksNormals |= group.model->lacksNormals();
        summary.needsCreaseAngle |= group.model->needsCreaseAngle();
        for (const Material& material : usesPreset ? std::span<const Material>() : materialsOf(group)) {
            addMaterial(summary, material, settings);
        }
    }
    for (const MapRoleInfo& info : kMapRoles) {
        summary.hasMap[info.role] = hasMap(settings, scene, info.role);
    }
    summary.hasGloss |= summary.hasMap[MapRole::Roughness];
    summary.hasTransparency |= summary.hasMap[MapRole::Opacity];
    return summary;
}

} // namespace shadelab
