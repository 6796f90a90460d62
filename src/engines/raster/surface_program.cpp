// Turns a SurfaceKey into the macros and constants that the shaders read. It runs once for each variant.

#include "engines/raster/lights/light_cells.h"
#include "engines/raster/surface_key.h"
#include "shading/file_model.h"

#include <fmt/ranges.h>

namespace shadelab::raster {

namespace {

/// "F(0) F(2)". llvmpipe reads a uniform once for each pixel if a loop's counter indexes it, and else once
/// for all.
std::string callsFor(LightSet numbers) {
    std::string calls;
    for (int i = 0; numbers >> i != 0; ++i) {
        calls += (numbers >> i & 1) != 0 ? fmt::format("F({}) ", i) : "";
    }
    return calls;
}

std::string callsUpTo(size_t count) {
    return callsFor((1 << count) - 1);
}

void defineLobes(gl::Defines& defines, const Lobes& lobes) {
    defines.flag("HAS_LOBES", lobes.any())
        .flag("HAS_ANISOTROPY", lobes.has(Lobe::Anisotropy))
        .flag("HAS_TRANSMISSION", lobes.has(Lobe::Transmission))
        .flag("HAS_VOLUME", lobes.has(Lobe::Volume))
        .constant("HAS_DISPERSION", lobes.has(Lobe::Dispersion))
        .constant("HAS_TRANSLUCENCY", lobes.has(Lobe::DiffuseTransmission))
        .constant("HAS_FILM", lobes.has(Lobe::Iridescence))
        .constant("HAS_SHEEN", lobes.has(Lobe::Sheen))
        .constant("HAS_COAT", lobes.has(Lobe::Clearcoat));
}

void defineStage(gl::Defines& defines, const SurfaceKey::MaterialStage& stage) {
    defineLobes(defines, stage.lobes);
    defineMaps(defines, stage.maps, stage.pack);
    const std::string_view mapping = choiceOf("mapping", stage.mapping).name;
    defines.constant("IS_CUT_OUT", stage.coverage == Coverage::CutOut)
        .constant("IS_BLENDED", stage.coverage == Coverage::Blended)
        .choose("RELIEF", choiceOf("relief", stage.relief).name)
        .choose("MAPPING", mapping)
        .set("GENERATED_CHART", fmt::format("{}Chart", mapping))
        .set("CHART_COUNT", stage.mapping == Mapping::Triplanar ? 3 : 1)
        .flag("HAS_VERTEX_COLORS", stage.hasVertexColors)
        .flag("CUTS_SAMPLES", stage.cutsSamples)
        .flag("SHADER_ANISOTROPY", stage.filtersAnisotropy)
        .flag("AFFINE", stage.isAffine);
    if (stage.relief == Relief::Parallax || stage.relief == Relief::ParallaxOcclusion) {
        defines.set("SHIFTED_UV", stage.relief == Relief::Parallax ? "parallaxUv" : "marchedUv");
    }
    if (stage.solid != Procedural::None) {
        defines.set("SOLID_COLOR", stage.solid == Procedural::Wood ? "woodColor" : "marbleColor");
    }
    if (stage.ripMapBias) {
        defines.set("RIP_MAPS", 1).set("LEVEL_BIAS", *stage.ripMapBias);
    }
}

void defineStage(gl::Defines& defines, const SurfaceKey::LightStage& stage) {
    const LightingTraits& model = lightingModel(stage.model).traits;
    defines.choose("LIGHTING", model.choice().name)
        .set("LIGHTING_MODEL", fmt::format("\"lib/lighting/{}.glsl\"", model.choice().name))
        .constant("LIT", model.isLit)
        .constant("MICROFACET", model.isMicrofacet)
        .constant("HAS_OWN_COLORS", model.isFromFile)
        .constant("LOBE_IS_GGX", model.lobeShape == LobeShape::Ggx)
        .constant("LOBE_IS_ABOUT_MIRROR", model.lobeShape == LobeShape::GaussianAboutMirror)
        .flag("ENERGY_COMPENSATION", stage.compensatesEnergy)
        .flag("NORMALIZED_SPECULAR", stage.isNormalized)
        .flag("LIGHT_PER_VERTEX", stage.shading != Shading::Phong)
        .constant("LIGHT_AT_CENTROID", stage.shading == Shading::Flat)
        .set("WEIGHT_SETS", stage.brdfTakesMap ? 2 : 1)
        .set("LIGHT_COUNT", stage.count)
        .flag("HAS_BINNED_LIGHTS", stage.hasBinned)
        .constant("HAS_BINNED_SPOTS", stage.hasBinnedSpots)
        .constant("HAS_WIDE_BINNED_LIGHTS", stage.hasWideBinned)
        .set("LIGHT_GRID",
             fmt::format("ivec3({}, {}, {})", LightCells::kGrid.x, LightCells::kGrid.y, LightCells::kGrid.z))
        .set("POSITIONED_LIGHTS", stage.positioned)
        .set("SPOT_LIGHTS", stage.spots)
        .set("WIDE_LIGHTS", stage.wide)
        .set("PROJECTING_LIGHTS", stage.projectors)
        .set("FOR_EACH_LIGHT(F)", callsUpTo(stage.count))
        .set("FOR_EACH_PROJECTOR(F)", callsFor(stage.projectors));
}

void defineStage(gl::Defines& defines, const SurfaceKey::ShadowStage& stage) {
    defines.choose("SHADOWS", choiceOf("shadows", stage.filter).name)
        .set("SHADOW_FIRSTS", fmt::format("{}", fmt::join(stage.firstView, ",")))
        .set("SHADOW_COUNTS", fmt::format("{}", fmt::join(stage.viewCount, ",")))
        .set("CASTING_LIGHTS", stage.casting)
        .set("LIGHTS_WITH_EMPTY_RIM", stage.withEmptyRim)
        .flag("SELF_SHADOWS", stage.hasSelfShadows);
    if (stage.maskSamples > 0) {
        defines.set("SHADOW_MASK_SAMPLES", stage.maskSamples);
    }
}

void defineStage(gl::Defines& defines, const SurfaceKey::EnvironmentStage& stage) {
    defines.constant("IMAGE_BASED_LIGHT", stage.mode == EnvMode::Ibl)
        .constant("MIXES_REFLECTION", stage.mode == EnvMode::Reflect || stage.mode == EnvMode::Fresnel)
        .constant("MIXES_REFRACTION", stage.mode == EnvMode::Refract || stage.mode == EnvMode::Fresnel)
        .choose("LOOKUP", choiceOf("env-lookup", stage.lookup).name)
        .flag("DYNAMIC_ENVIRONMENT", stage.isDynamic)
        .constant("IS_GLASS", stage.isGlass)
        .constant("GLOSSY", stage.isGlossy)
        .constant("ADDS_MIRROR", stage.addsMirror)
        .constant("MAY_BE_SHARP", stage.mayBeSharp)
        .flag("SEES_THROUGH", stage.seesThrough)
        .constant("IS_FROSTED", stage.isFrosted)
        .constant("HAS_SAMPLES_OFF_CENTER", stage.hasSamplesOffCenter)
        .constant("TESTS_PROBE_VISIBILITY", stage.testsProbeVisibility)
        .constant("READS_REFLECTION_PROBES", stage.readsReflectionProbes)
        .constant("HAS_INDIRECT_LIGHT",
                  stage.skyViews > 0 || stage.hasScreenOcclusion || stage.hasBundles || stage.hasProbes);
    const auto defineIf = [&](bool isThere, std::string_view name, const std::string& value = "1") {
        if (isThere) {
            defines.set(name, value);
        }
    };
    defineIf(stage.shadowsSun, "SHADOWS_SUN", "1");
    defineIf(stage.suns > 0, "SUN_COUNT", std::to_string(stage.suns));
    defineIf(stage.skyViews > 0, "SKY_VIEWS(F)", callsUpTo(stage.skyViews));
    defineIf(stage.emitterViews > 0, "EMITTER_VIEWS(F)", callsUpTo(stage.emitterViews));
    defineIf(stage.hasScreenOcclusion, "SCREEN_OCCLUSION");
    defineIf(stage.hasBundles, "BUNDLES");
    defineIf(stage.hasProbes, "PROBES");
    defineIf(stage.findsProbesOnScreen, "PROBES_ON_SCREEN");
}

void defineStage(gl::Defines& defines, const SurfaceKey::OutputStage& stage) {
    stage.steps.define(defines);
    defines.choose("VIEW", choiceOf("view", stage.view).name)
        .constant("HAS_FOG", stage.fog != FogMode::Off)
        .constant("FOG_IS_LINEAR", stage.fog == FogMode::Linear)
        .flag("SIMULATES_DEPTH", stage.simulatedDepth.has_value())
        .choose("DEPTH", choiceOf("depth-encoding", stage.simulatedDepth.value_or(DepthEncoding::Z)).name)
        .constant("OBSERVED", stage.isObserved)
        .constant("STIPPLES", stage.stipples)
        .constant("MARKS_INVALID", stage.purpose == Viewpoint::Purpose::Picture)
        .flag("SHOWS_LIGHT", showsLight(stage.view));
}

void defineVariant(gl::Defines& defines, const SurfaceVariant& variant) {
    defines.flag("INSTANCED", variant.instanced)
        .flag("TWO_SIDED", variant.twoSided)
        .flag("PEELS", variant.peels)
        .flag("INVARIANT", variant.isInvariant);
    if (variant.gBuffer) {
        variant.gBuffer->define(defines);
        defines.set("G_BUFFER_SAMPLES", variant.gBufferSamples).flag("PER_SAMPLE", variant.isPerSample);
    }
}

} // namespace

gl::ProgramDesc describeSurfaceProgram(const SurfaceKey& key, const LightingModel& model) {
    gl::ProgramDesc desc{.vertex = key.variant.gBufferSamples > 0 ? "screen.vert" : "surface.vert",
                         .fragment = key.variant.fragment};
    if (key.material.relief == Relief::Displacement) {
        desc.vertex = "displace.vert";
        desc.tessControl = "displace.tesc";
        desc.tessEvaluation = "displace.tese";
    }
    gl::Defines& defines = desc.defines;
    defineVariant(defines, key.variant);
    defineStage(defines, key.material);
    defineStage(defines, key.lights);
    defineStage(defines, key.shadows);
    defineStage(defines, key.environment);
    defineStage(defines, key.output);
    if (key.lights.model == Lighting::File) {
        const auto& file = dynamic_cast<const FileModel&>(model);
        defines.set("BRDF_BODY", file.glsl())
            .set("BRDF_PARAMETER_COUNT", static_cast<int>(file.parameterValues().size()));
    }
    return desc;
}

} // namespace shadelab::raster
