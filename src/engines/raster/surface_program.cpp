#include "engines/raster/surface_program.h"

#include "engines/raster/output.h"
#include "gl/context.h"
#include "render/lighting/file_model.h"
#include "render/shading/brdf.h"
#include "render/shading/lights.h"
#include "render/shading/wide_highlight.h"
#include "settings/setting.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace shadelab::raster {

namespace {

/// "F(0) F(1) F(2)". llvmpipe reads a uniform once for each pixel if a loop's counter indexes it, and else
/// once for all.
std::string callsUpTo(size_t count) {
    std::string calls;
    for (size_t i = 0; i < count; ++i) {
        calls += fmt::format("F({}) ", i);
    }
    return calls;
}

void defineMaterial(gl::Defines& defines, const Settings& settings, const DrawItem& item, bool forShadow) {
    const char* coverage = item.coverage == Coverage::Opaque   ? "opaque"
                           : item.coverage == Coverage::CutOut ? "cut-out"
                                                               : "blended";
    // A shadow needs only the shape.
    const Relief relief = forShadow && item.relief != Relief::Displacement ? Relief::None : item.relief;
    const bool needsUv = !forShadow || relief != Relief::None || item.coverage != Coverage::Opaque;
    defines.choose("COVERAGE", coverage)
        .choose("RELIEF", choiceOf("relief", relief).name)
        .choose("MAPPING", choiceOf("mapping", needsUv ? item.mapping : Mapping::Uv).name)
        .choose("SOLID", choiceOf("procedural", forShadow ? Procedural::None : item.solid).name)
        .flag("HAS_VERTEX_COLORS", !forShadow && !item.mesh->colors.empty())
        .flag("SHADER_ANISOTROPY", needsUv && !item.isGround &&
                                       settings.textures.filter == TextureFilter::Anisotropic &&
                                       !gl::hasUsableAnisotropy())
        .flag("AFFINE",
              !forShadow && !item.isGround && settings.textures.interpolation == Interpolation::Affine);
}

void defineLighting(gl::Defines& defines, const Settings& settings, std::span<const PlacedLight> lights,
                    const LightingTraits& model, bool isGround) {
    const bool lit = model.isLit;
    const bool perVertex = lit && settings.lighting.shading != Shading::Phong && !lights.empty() && !isGround;

    std::vector<int> types;
    for (const Light& light : lights) {
        types.push_back(static_cast<int>(light.type));
    }
    defines.flag("LIT", lit)
        .choose("LIGHTING", model.choice().name)
        .set("LIGHTING_MODEL", fmt::format("\"lib/lighting/{}.glsl\"", model.choice().name))
        .flag("MICROFACET", model.isMicrofacet)
        .flag("ENERGY_COMPENSATION", model.isMicrofacet && settings.lighting.energyCompensation)
        .flag("NORMALIZED_SPECULAR", model.canNormalize && settings.lighting.normalizedSpecular)
        .set("LIGHT_COUNT", static_cast<int>(lights.size()))
        .set("LIGHT_TYPES", fmt::format("{}", fmt::join(types, ",")))
        .set("FOR_EACH_LIGHT(F)", callsUpTo(lights.size()))
        .flag("LIGHT_PER_VERTEX", perVertex)
        .flag("LIGHT_AT_CENTROID", perVertex && settings.lighting.shading == Shading::Flat);
}

void defineProjectors(gl::Defines& defines, std::span<const PlacedLight> lights) {
    std::string calls;
    for (size_t i = 0; i < lights.size(); ++i) {
        calls += lights[i].projected ? fmt::format("F({}) ", i) : "";
    }
    if (!calls.empty()) {
        defines.set("FOR_EACH_PROJECTOR(F)", calls);
    }
}

/// What applies to the picture itself, and to no map.
void definePicture(gl::Defines& defines, const Frame& frame) {
    if (frame.shot.observed) {
        defines.set("OBSERVED", 1);
    }
    if (frame.fog.mode != FogMode::Off) {
        defines.set("FOG", 1).choose("FOG", choiceOf("fog", frame.fog.mode).name);
    }
    if (frame.depthFormat) {
        defines.set("SIMULATES_DEPTH", 1)
            .choose("DEPTH", choiceOf("depth-encoding", frame.depthFormat->encoding).name);
    }
}

/// A bit for each.
int lightsWithEmptyRim(const Frame& frame) {
    int bits = 0;
    for (size_t i = 0; i < frame.lights.size(); ++i) {
        bits |=
            !frame.lights[i].hasPosition() && frame.settings.shadows.fit == ShadowFit::Uniform ? 1 << i : 0;
    }
    return bits;
}

void defineShadows(gl::Defines& defines, const Frame& frame, const DrawItem& item, bool hasLights,
                   bool isInBundle) {
    const ShadowMask& mask = frame.shadowMask;
    const bool masked = hasLights && mask.target != nullptr && !isInBundle;
    if (masked) {
        defines.set("SHADOW_MASK_SAMPLES", mask.target->desc().samples).set("MASKED_LIGHTS", mask.lights);
    }
    const bool mapped = hasLights && !frame.shadows.views.empty() && !masked;
    Shadows filter = mapped ? mapFilter(frame.settings) : Shadows::Off;
    // A bundle's texels are too coarse to show a penumbra.
    filter = isInBundle && (filter == Shadows::Pcf || filter == Shadows::Pcss) ? Shadows::Hard : filter;
    defines.choose("SHADOWS", choiceOf("shadows", filter).name)
        .flag("SELF_SHADOWS",
              hasLights && item.relief == Relief::ParallaxOcclusion && frame.settings.relief.selfShadow);
    if (mapped) {
        defines.set("SHADOW_FIRSTS", fmt::format("{}", fmt::join(frame.shadows.firstView, ",")))
            .set("SHADOW_COUNTS", fmt::format("{}", fmt::join(frame.shadows.viewCount, ",")))
            .set("HAS_EMPTY_RIM", lightsWithEmptyRim(frame));
    }
}

void defineFileModel(gl::Defines& defines, const FileModel& model, const DrawItem& item,
                     const Viewpoint& viewpoint) {
    defines.set("BRDF_BODY", model.glsl())
        .set("BRDF_PARAMETER_COUNT", static_cast<int>(model.parameterValues().size()))
        .flag("MARKS_INVALID", viewpoint.purpose == Viewpoint::Purpose::Picture);
    if (model.followsAlbedo() && item.hasVaryingAlbedo()) {
        defines.set("BRDF_TAKES_MAP", 1);
    }
}

void defineWideLights(gl::Defines& defines, const Frame& frame, const DrawItem& item) {
    const Falloff falloff = item.lighting->traits.falloff;
    if (falloff == Falloff::None || item.reflectance.specular == vec3(0)) {
        return;
    }
    const float alpha = item.lighting->lobe(Brdf::plain(item, frame.settings).input()).alpha;
    int wideLights = 0;
    for (size_t i = 0; i < frame.lights.size(); ++i) {
        const Light& light = frame.lights[i];
        // A near light looks larger, and a roughness map can sharpen the highlight.
        const bool varies = light.hasPosition() || item.material.maps[MapRole::Roughness];
        if (light.radius > 0 && (varies || effectiveRadius(incidence(light, vec3(0)).spread, alpha) > 0)) {
            wideLights |= 1 << i;
        }
    }
    if (wideLights != 0) {
        defines.set("WIDE_LIGHTS", wideLights)
            .flag("HAS_LONG_TAIL", falloff == Falloff::LongTailed)
            .flag("HAS_ROUND_LOBE", falloff == Falloff::FromMirror);
    }
}

/// False if the item's reflection is surely too rough to need the sharp cube.
bool mayBeSharp(const DrawItem& item, const Settings& settings) {
    const float alpha = Brdf::plain(item, settings).lobe().alpha;
    return item.material.type == MaterialType::Mirror || alpha < Environment::kGlossyAlpha ||
           item.material.maps[MapRole::Roughness];
}

void defineSurroundings(gl::Defines& defines, const Frame& frame, const DrawItem& item) {
    const Settings& settings = frame.settings;
    const ReflectionMap& reflection = item.reflection;
    if (item.envMode == EnvMode::Ibl && !frame.shot.environment->irradiance().suns().empty()) {
        defines.set("SUN_COUNT", static_cast<int>(frame.shot.environment->irradiance().suns().size()));
    }

    const bool glossy = isGlossy(item);
    defines.choose("ENV", choiceOf("env-mode", item.envMode).name)
        .flag("IS_GLASS", item.material.type == MaterialType::Glass)
        .choose("LOOKUP", choiceOf("env-lookup", reflection.unwrapped != nullptr ? settings.environment.lookup
                                                                                 : EnvLookup::Cube)
                              .name)
        .flag("DYNAMIC_ENVIRONMENT", reflection.isDynamic)
        .flag("GLOSSY", glossy)
        .flag("ADDS_MIRROR", addsMirror(item))
        .flag("MAY_BE_SHARP", glossy && mayBeSharp(item, settings));
}

void defineIndirectLight(gl::Defines& defines, const Frame& frame, Viewpoint::Purpose purpose) {
    const auto defineViews = [&](std::string_view name, const SampledMaps& maps) {
        if (maps.texture != nullptr) {
            defines.set(name, callsUpTo(maps.views.size()));
        }
    };
    if (frame.indirect.screenOcclusion != nullptr && purpose == Viewpoint::Purpose::Picture) {
        defines.set("SCREEN_OCCLUSION", 1);
    }
    // Within a bundle, the batch before tells well enough how much sky there is, but not whether a sun is in
    // it.
    if (purpose != Viewpoint::Purpose::Bundle ||
        (frame.shot.environment && !frame.shot.environment->irradiance().suns().empty())) {
        defineViews("SKY_VIEWS(F)", frame.indirect.sky);
    }
    defineViews("EMITTER_VIEWS(F)", frame.indirect.emitters);
    if (frame.indirect.bundles.texture != nullptr) {
        defines.set("BUNDLES", 1);
    }
}

} // namespace

gl::ProgramDesc describeSurfaceProgram(const Frame& frame, const Viewpoint& viewpoint, const DrawItem& item,
                                       const SurfaceVariant& variant, const MaterialSamplers& samplers) {
    const Settings& settings = frame.settings;
    const bool forShadow = viewpoint.purpose == Viewpoint::Purpose::Shadow;
    gl::ProgramDesc desc{.vertex = "surface.vert",
                         .fragment = forShadow ? "shadow_caster.frag" : variant.fragment};
    if (item.relief == Relief::Displacement) {
        desc.vertex = "displace.vert";
        desc.tessControl = "displace.tesc";
        desc.tessEvaluation = "displace.tese";
    }
    const bool lit = item.isLit() && !forShadow;
    const bool hasLights =
        (lit || (settings.output.view == View::ShadowMask && item.isSurface() && !forShadow)) &&
        !frame.lights.empty();
    desc.defines.flag("INSTANCED", variant.instanced).flag("TWO_SIDED", variant.twoSided && !forShadow);
    if (viewpoint.purpose == Viewpoint::Purpose::Bundle) {
        desc.defines.set("INVARIANT", 1);
    }
    samplers.define(desc.defines);
    defineMaterial(desc.defines, settings, item, forShadow);
    defineLighting(desc.defines, settings, hasLights ? frame.lights : std::span<const PlacedLight>(),
                   (lit ? *item.lighting : lightingModel(Lighting::Unlit)).traits, item.isGround);
    defineOutput(desc.defines, settings, {viewpoint.writesFinalColor, viewpoint.writesFinalColor});
    if (forShadow) {
        desc.defines.flag("STIPPLES", item.coverage == Coverage::Blended &&
                                          (viewpoint.alwaysStipples || mapFilter(settings) != Shadows::Hard));
        return desc;
    }
    // A mirror shows its neighbours whole, even in the view of one term.
    const View view = viewpoint.purpose == Viewpoint::Purpose::Picture ? settings.output.view : View::Shaded;
    desc.defines.choose("VIEW", choiceOf("view", view).name).flag("PEELS", variant.peels);
    if (viewpoint.purpose == Viewpoint::Purpose::Picture) {
        definePicture(desc.defines, frame);
    }
    defineProjectors(desc.defines, hasLights ? frame.lights : std::span<const PlacedLight>());
    if (const auto* model = dynamic_cast<const FileModel*>(item.lighting)) {
        defineFileModel(desc.defines, *model, item, viewpoint);
    }
    defineWideLights(desc.defines, frame, item);
    defineShadows(desc.defines, frame, item, hasLights, viewpoint.purpose == Viewpoint::Purpose::Bundle);
    if (item.isSurface() && (lit || view == View::Occlusion)) {
        defineIndirectLight(desc.defines, frame, viewpoint.purpose);
    }
    defineSurroundings(desc.defines, frame, item);
    return desc;
}

} // namespace shadelab::raster
