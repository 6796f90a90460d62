#include "engines/raster/surface_key.h"

#include "render/shading/lights.h"
#include "shading/file_model.h"

namespace shadelab::raster {

namespace {

using Purpose = Viewpoint::Purpose;

template <typename Predicate>
LightSet lightsWhere(const FramePlan& plan, const Predicate& holds) {
    LightSet lights = 0;
    for (size_t i = 0; i < plan.lights.size(); ++i) {
        lights |= holds(plan.lights[i]) ? 1 << i : 0;
    }
    return lights;
}

Lobes shadowingLobes(const Part& part) {
    Lobes lobes;
    lobes.set(Lobe::Transmission, part.transmits());
    lobes.set(Lobe::Volume, part.transmits() && part.material.lobes.has(Lobe::Volume));
    return lobes;
}

SurfaceKey::MaterialStage materialStageOf(const SurfaceDraw& draw, const MaterialSamplers& samplers) {
    const DrawItem& item = draw.item;
    const TextureSettings& textures = draw.plan.settings.textures;
    // A shadow needs only the shape.
    const bool forShadow = draw.viewpoint.purpose == Purpose::Shadow;
    const Relief relief = forShadow && item.relief != Relief::Displacement ? Relief::None : item.relief;
    const bool needsUv =
        !forShadow || relief != Relief::None || item.coverage != Coverage::Opaque || item.transmits();
    const bool isMultisampled =
        draw.viewpoint.purpose == Purpose::Picture && draw.plan.target && draw.plan.target->samples > 1;
    return {.maps = samplers.maps(),
            .pack = samplers.pack(),
            .lobes = forShadow ? shadowingLobes(item) : item.material.lobes,
            .coverage = item.coverage,
            .relief = relief,
            .mapping = needsUv ? item.mapping : Mapping::Uv,
            .solid = forShadow ? Procedural::None : item.solid,
            .hasVertexColors = forShadow ? item.batch.hasAlphas && item.coverage != Coverage::Opaque
                                         : !item.mesh->colors.empty(),
            .cutsSamples = isMultisampled && item.coverage == Coverage::CutOut && !item.transmits() &&
                           item.material.maps[MapRole::Opacity],
            .isAffine = !forShadow && !item.isGround && textures.interpolation == Interpolation::Affine,
            .filtersAnisotropy = needsUv && !item.isGround && textures.filter == TextureFilter::Anisotropic &&
                                 !draw.driverHasAnisotropy,
            .ripMapBias = readsRipMaps(draw.plan.settings, item)
                              ? std::optional(draw.results.isSupersampled ? -1 : 0)
                              : std::nullopt};
}

bool showsSizeOfLights(const Part& part) {
    return part.lighting->traits.lobeShape != LobeShape::None && part.material.values.specular != vec3(0);
}

LightSet wideLightsOf(const SurfaceDraw& draw) {
    const DrawItem& item = draw.item;
    if (!showsSizeOfLights(item)) {
        return 0;
    }
    const float alpha = item.lighting->lobe(Brdf::plain(item, draw.plan.settings).input()).alpha;
    return lightsWhere(draw.plan, [&](const Light& light) {
        // A near light looks larger, and a roughness map can sharpen the highlight.
        const bool varies = light.hasPosition() || item.material.maps[MapRole::Roughness];
        return light.radius > 0 && (varies || shared::effectiveRadius(sourceOf(light).radius, alpha) > 0);
    });
}

SurfaceKey::LightStage lightStageOf(const SurfaceDraw& draw) {
    const Settings& settings = draw.plan.settings;
    const DrawItem& item = draw.item;
    const LightingTraits& model = item.lighting->traits;
    SurfaceKey::LightStage stage{.model = model.id,
                                 .compensatesEnergy =
                                     model.isMicrofacet && settings.lighting.energyCompensation,
                                 .isNormalized = model.canNormalize && settings.lighting.normalizedSpecular};
    if (const auto* file = dynamic_cast<const FileModel*>(item.lighting)) {
        stage.brdfHash = file->glslHash();
        stage.brdfTakesMap = file->followsAlbedo() && item.hasVaryingAlbedo();
    }
    const bool viewsLights =
        settings.output.view == View::ShadowMask || settings.output.view == View::LightCount;
    if (!model.isLit && !(viewsLights && item.isSurface())) {
        return stage;
    }
    stage.count = static_cast<int>(draw.plan.lights.size());
    stage.shading =
        model.isLit && stage.count > 0 && !item.isGround ? settings.lighting.shading : Shading::Phong;
    stage.positioned = lightsWhere(draw.plan, [](const Light& light) { return light.hasPosition(); });
    stage.spots = lightsWhere(draw.plan, [](const Light& light) { return light.type == LightType::Spot; });
    stage.projectors = lightsWhere(draw.plan, [](const PlacedLight& light) { return !!light.projected; });
    stage.wide = wideLightsOf(draw);
    stage.hasBinned = !draw.plan.binnedLights.empty();
    stage.hasBinnedSpots = draw.plan.binsSpots;
    stage.hasWideBinned = draw.plan.binsWideLights && showsSizeOfLights(item);
    return stage;
}

SurfaceKey::ShadowStage shadowStageOf(const SurfaceDraw& draw) {
    const Settings& settings = draw.plan.settings;
    const bool isInBundle = draw.viewpoint.purpose == Purpose::Bundle;
    SurfaceKey::ShadowStage stage{.hasSelfShadows = draw.item.relief == Relief::ParallaxOcclusion &&
                                                    settings.relief.selfShadow};
    if (const ShadowMask& mask = draw.results.shadowMask; mask.target != nullptr && !isInBundle) {
        stage.maskSamples = mask.target->desc().samples;
        stage.casting = mask.lights;
    } else if (const ShadowMaps& maps = draw.results.shadows; !maps.views.empty()) {
        // A bundle's texels are too coarse to show a penumbra.
        stage.filter =
            isInBundle && mapFilter(settings) != Shadows::Vsm ? Shadows::Hard : mapFilter(settings);
        stage.firstView = maps.firstView;
        stage.viewCount = maps.viewCount;
        stage.casting = lightsWhere(draw.plan, [](const Light& light) { return light.castsShadow; });
        stage.withEmptyRim = lightsWhere(draw.plan, [&](const Light& light) {
            return !light.hasPosition() && settings.shadows.fit == ShadowFit::Uniform;
        });
    }
    return stage;
}

/// False if the item's reflection is surely too rough to need the sharp cube.
bool mayBeSharp(const DrawItem& item, const Settings& settings) {
    return item.material.type == MaterialType::Mirror || item.material.maps[MapRole::Roughness] ||
           item.material.lobes.has(Lobe::Clearcoat) || item.transmits() ||
           Brdf::plain(item, settings).lobe().alpha < Environment::kGlossyAlpha;
}

SurfaceKey::EnvironmentStage environmentStageOf(const SurfaceDraw& draw, View view) {
    const Settings& settings = draw.plan.settings;
    const DrawItem& item = draw.item;
    const std::shared_ptr<const Environment>& environment = draw.plan.shot.environment;
    const size_t suns = environment ? environment->irradiance().suns().size() : 0;
    const bool seesThrough = item.transmits() && draw.results.behindGlass.colors != nullptr;
    SurfaceKey::EnvironmentStage stage{
        .mode = item.envMode,
        .lookup = item.reflection.unwrapped != nullptr ? settings.environment.lookup : EnvLookup::Cube,
        .isDynamic = item.reflection.isDynamic,
        .isGlass = item.material.type == MaterialType::Glass,
        .isGlossy = isGlossy(item),
        .addsMirror = addsMirror(item),
        .mayBeSharp = isGlossy(item) && mayBeSharp(item, settings),
        .seesThrough = seesThrough,
        .isFrosted = seesThrough && item.isFrosted(),
        .suns = item.envMode == EnvMode::Ibl ? suns : 0};
    stage.shadowsSun = draw.plan.shadowsSun && stage.suns > 0 && item.isLit();
    if (item.isSurface() && (item.isLit() || view == View::Occlusion)) {
        const IndirectLight& indirect = draw.results.indirect;
        // Within a bundle, the batch before tells well enough how much sky there is, but not whether a sun is
        // in it.
        stage.skyViews =
            draw.viewpoint.purpose != Purpose::Bundle || suns > 0 ? indirect.sky.views.size() : 0;
        stage.emitterViews = indirect.emitters.views.size();
        stage.hasScreenOcclusion =
            indirect.screenOcclusion != nullptr && draw.viewpoint.purpose == Purpose::Picture;
        stage.hasBundles = indirect.bundles.texture != nullptr;
        stage.hasProbes = indirect.probes.tiles != nullptr;
    }
    if (stage.hasProbes) {
        stage.findsProbesOnScreen = draw.viewpoint.purpose == Purpose::Picture && !item.isSeeThrough() &&
                                    settings.visibility.method == Visibility::ZBuffer &&
                                    !draw.plan.shot.observed;
        stage.hasSamplesOffCenter =
            draw.plan.subSamples.size() > 1 || (draw.plan.target && draw.plan.target->samples > 1);
        stage.testsProbeVisibility = settings.indirect.testsProbeVisibility;
        stage.readsReflectionProbes = mirrorsShapes(item.material, item.lighting->traits);
    }
    return stage;
}

/// A mirror shows its neighbours whole and clear, even in the view of one term or in fog.
SurfaceKey::OutputStage outputStageOf(const SurfaceDraw& draw) {
    const FramePlan& plan = draw.plan;
    const Viewpoint& viewpoint = draw.viewpoint;
    SurfaceKey::OutputStage stage{{plan.settings, {viewpoint.writesFinalColor, viewpoint.writesFinalColor}},
                                  viewpoint.purpose};
    if (viewpoint.purpose == Purpose::Picture) {
        stage.view = plan.settings.output.view;
        stage.fog = plan.fog.mode;
        stage.simulatedDepth = plan.depthFormat ? std::optional(plan.depthFormat->encoding) : std::nullopt;
        stage.isObserved = plan.shot.observed.has_value();
    }
    stage.stipples = viewpoint.purpose == Purpose::Shadow &&
                     (draw.item.coverage == Coverage::Blended || draw.item.transmits()) &&
                     (viewpoint.alwaysStipples || mapFilter(plan.settings) != Shadows::Hard);
    return stage;
}

} // namespace

SurfaceKey lightingKeyOf(const SurfaceDraw& draw) {
    SurfaceKey key{.material = {.lobes = draw.item.material.lobes},
                   .lights = lightStageOf(draw),
                   .output = outputStageOf(draw)};
    key.shadows = key.lights.count > 0 ? shadowStageOf(draw) : key.shadows;
    key.environment = environmentStageOf(draw, key.output.view);
    return key;
}

int varyingVectorsOf(const SurfaceKey& key) {
    constexpr int kAlways = 4; // Three of three numbers; and the uv, with its two scales.
    const SurfaceKey::MaterialStage& material = key.material;
    const SurfaceKey::LightStage& lights = key.lights;
    const int weights = (lights.count + (lights.hasBinned ? 3 : 0)) * (lights.brdfTakesMap ? 2 : 1) *
                        (key.variant.twoSided ? 2 : 1);
    return kAlways + (material.mapping == Mapping::Uv ? 3 : 4) +
           static_cast<int>(uvLayersOf(material.maps).size() + 1) / 2 +
           (material.lobes.has(Lobe::Volume) ? 1 : 0) + (material.hasVertexColors ? 1 : 0) +
           (lights.shading == Shading::Phong ? 0 : weights);
}

SurfaceKey surfaceKeyOf(const SurfaceDraw& draw, SurfaceVariant variant, const MaterialSamplers& samplers) {
    if (draw.viewpoint.purpose == Purpose::Shadow) {
        return {
            .variant = {.instanced = variant.instanced, .twoSided = false, .fragment = "shadow_caster.frag"},
            .material = materialStageOf(draw, samplers),
            .output = outputStageOf(draw)};
    }
    if (variant.fragment == "normals.frag") { // Fewer variants, as no light matters.
        return {
            .variant = variant, .material = materialStageOf(draw, samplers), .output = outputStageOf(draw)};
    }
    SurfaceKey key = lightingKeyOf(draw);
    key.variant = variant;
    key.variant.isInvariant |= draw.viewpoint.purpose == Purpose::Bundle;
    key.material = materialStageOf(draw, samplers);
    return key;
}

} // namespace shadelab::raster
