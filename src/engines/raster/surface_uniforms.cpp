#include "engines/raster/surface_uniforms.h"

#include "engines/raster/output.h"
#include "engines/raster/probes/probe_pass.h"
#include "render/part_maps.h"
#include "shading/file_model.h"

namespace shadelab::raster {

namespace {

void bindRelief(const gl::Program& program, const Frame& frame, const DrawItem& item) {
    const TextureMap& normals = item.material.maps[MapRole::Normal];
    program.set("uNormalMapAxes", normalMapAxes(normals, frame.settings));
    program.set("uCoatNormalMapAxes",
                normalMapAxes(item.material.maps[MapRole::ClearcoatNormal], frame.settings));
    program.set("uNormalMapStrength", normals.strength);
    program.set("uReliefDepth", item.reliefDepth);
    program.set("uToObject", item.toObject);
}

void bindMaterial(const gl::Program& program, const DrawItem& item) {
    const MaterialValues& values = item.material.values;
    for (const MappedValue& value : kMappedValues) {
        value.isColor() ? program.set(value.uniform, value.in(values))
                        : program.set(value.uniform, value.in(values).x);
    }
    program.set("uKa", item.material.ambient);
    program.set("uAlphaCutoff", item.material.alphaCutoff);
}

void bindLightingModel(const gl::Program& program, Frame& frame, const LightingModel& model) {
    if (program.uses("uEnergyTable")) {
        program.bind("uEnergyTable", frame.resources.texture(model.energyTable().texture()),
                     frame.resources.sampler({}));
    }
    const auto* file = dynamic_cast<const FileModel*>(&model);
    if (file != nullptr) {
        program.set("uBrdfParameters", file->parameterValues());
    }
    if (file != nullptr && program.uses("uLobes")) {
        std::vector<vec4> lobes;
        for (const LobeSet::Lobe& lobe : file->lobes().lobes()) {
            lobes.emplace_back(lobe.alpha, LobeSet::countOf(lobe, FileModel::kSamples),
                               lobe.isBackwards ? -1 : 1);
        }
        program.set("uLobes", lobes);
        program.bind("uMipmappedCube", frame.resources.sharpCube(frame.shot.environment),
                     frame.resources.sampler({.minFilter = GL_LINEAR_MIPMAP_LINEAR}));
    }
}

void bindShadows(const gl::Program& program, Frame& frame) {
    const Settings& settings = frame.settings;
    const ShadowMaps& maps = frame.shadows;
    const GLenum testFilter = mapFilter(settings) == Shadows::Hard ? GL_NEAREST : GL_LINEAR;
    program.bind("uShadowTests", *maps.depths,
                 frame.resources.sampler({.minFilter = testFilter, .comparesDepth = true}));
    if (maps.moments != nullptr) {
        program.bind("uShadowValues", *maps.moments, frame.resources.sampler({}));
    } else {
        program.bind("uShadowValues", *maps.depths, frame.resources.sampler({.minFilter = GL_NEAREST}));
    }
    if (maps.clearance != nullptr) {
        program.bind("uShadowClearance", *maps.clearance, frame.resources.sampler({.minFilter = GL_NEAREST}));
    }
    program.set("uShadowBias", static_cast<float>(settings.shadows.bias));
    program.set("uShadowTexel", 1 / static_cast<float>(settings.shadows.size));
}

void bindShadowMask(const gl::Program& program, Frame& frame) {
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    program.bind("uShadowMask", frame.shadowMask.target->color(), nearest);
    program.bind("uMaskDepths", frame.shadowMask.target->depth(), nearest);
}

void bindProjectors(const gl::Program& program, Frame& frame) {
    constexpr std::array<std::string_view, kMostMainLights> kNames = {
        "uProjected0", "uProjected1", "uProjected2", "uProjected3",
        "uProjected4", "uProjected5", "uProjected6", "uProjected7"};
    std::array<vec4, 2 * kMostMainLights> axes{};
    for (size_t i = 0; i < frame.lights.size(); ++i) {
        if (const PlacedLight& light = frame.lights[i]; light.projected) {
            if (program.uses(kNames[i])) {
                program.bind(kNames[i], frame.resources.texture(light.projected.texture),
                             frame.resources.sampler({.minFilter = GL_LINEAR_MIPMAP_LINEAR}));
            }
            axes[2 * i] = vec4(light.imageAxes[0], 0);
            axes[2 * i + 1] = vec4(light.imageAxes[1], 0);
        }
    }
    program.set("uProjectorAxes", axes);
}

void bindSceneBehind(const gl::Program& program, Frame& frame) {
    const SceneBehindGlass& behind = frame.behindGlass;
    const gl::Sampler& mipmapped = frame.resources.sampler({.minFilter = GL_LINEAR_MIPMAP_LINEAR});
    // A clear sheet reads only the first level, and the others are then not made.
    program.bind("uSceneBehind", *behind.colors,
                 behind.depths != nullptr ? mipmapped : frame.resources.sampler({}));
    if (behind.depths != nullptr) {
        program.bind("uDepthsBehind", *behind.depths, mipmapped);
    }
    program.set("uDepthRatio", behind.depthRatio);
    program.set("uBackdrop", clearColor(frame.settings, false));
}

void bindBinnedLights(const gl::Program& program, Frame& frame) {
    program.bind("uLightTable", *frame.lightTable.texture,
                 frame.resources.sampler({.minFilter = GL_NEAREST}));
    program.set("uBinnedCount", static_cast<int>(frame.binnedLights.size()));
    program.set("uSlicePlane", frame.lightTable.slicePlane);
}

void bindFog(const gl::Program& program, const Fog& fog) {
    program.set("uFogColor", fog.color);
    program.set("uFogDensity", fog.density);
    program.set("uFogOrigin", fog.origin);
}

void bindDepthFormat(const gl::Program& program, const DepthFormat& format) {
    program.set("uNearOverFar", static_cast<float>(format.nearOverFar));
    program.set("uDepthSteps", static_cast<float>(format.steps()));
    program.set("uLeastExponent", format.leastExponent());
}

void bindIndirectLight(const gl::Program& program, Frame& frame) {
    const auto bind = [&](std::string_view name, const gl::Texture* texture, const gl::SamplerDesc& desc) {
        if (texture != nullptr) {
            program.bind(name, *texture, frame.resources.sampler(desc));
        }
    };
    bind("uScreenOcclusion", frame.indirect.screenOcclusion, {.minFilter = GL_NEAREST});
    bind("uSkyDepths", frame.indirect.sky.texture, {.comparesDepth = true});
    bind("uEmitterDepths", frame.indirect.emitters.texture, {.comparesDepth = true});
    if (frame.indirect.probes.tiles != nullptr) {
        bindProbes(program, frame);
    }
    if (const Bundles& bundles = frame.indirect.bundles; bundles.texture != nullptr) {
        bind("uBundles", bundles.texture, {.minFilter = GL_NEAREST});
        program.set("uBundleCount", bundles.count);
        program.set("uBundleShift", bundles.shift);
        program.set("uBundleCenter", bundles.center);
        program.set("uBundleExtent", 2.0F * vec2(bundles.halfWidth, bundles.halfDepth));
    }
}

void bindIrradiance(const gl::Program& program, const Irradiance& irradiance) {
    std::array<vec4, 9> coefficients{};
    for (size_t i = 0; i < coefficients.size(); ++i) {
        coefficients[i] = vec4(irradiance.coefficients()[i], 0);
    }
    program.set("uIrradianceCoefficients", coefficients);
    std::vector<vec4> suns;
    for (const Irradiance::Sun& sun : irradiance.suns()) {
        suns.insert(suns.end(), {vec4(sun.direction, 0), vec4(sun.color, 0)});
    }
    if (!suns.empty()) {
        program.set("uSuns", suns);
    }
}

void bindObserved(const gl::Program& program, const Frame& frame, const DrawItem& item) {
    const Observed& observed = *frame.shot.observed;
    const Camera camera = observed.camera.inSpace(frame.scene.space());
    const Cull cull =
        item.isSurface() ? sideToCull(item, frame.shot, observed.visibility, camera) : Cull::Off;
    program.set("uToObservedClip", mat4(camera.projectionMatrix() * camera.viewMatrix()));
    program.set("uObservedCenter", vec4(camera.center()));
    program.set("uCulledSide", cull == Cull::Front ? 1.0F : cull == Cull::Back ? -1.0F : 0.0F);
    program.set("uObservedReach", static_cast<float>(observed.reach));
    program.set("uDimColor", vec3(frame.settings.environment.background));
}

void bindView(const gl::Program& program, const Settings& settings, const DrawItem& item) {
    const TextureFilter filter = settings.textures.filter;
    program.set("uViewedTexels", viewedTexels(item));
    program.set("uAnisotropy", filter == TextureFilter::Anisotropic                            ? 16.0F
                               : filteringOf(viewedMap(item), filter).mipmaps != Mipmaps::None ? 1.0F
                                                                                               : 0.0F);
    program.set("uWireColor", wireColor(settings));
}

} // namespace

void bindSurface(const gl::Program& program, Frame& frame, const DrawItem& item) {
    const Settings& settings = frame.settings;
    bindMaterial(program, item);
    bindLightingModel(program, frame, *item.lighting);
    bindRelief(program, frame, item);
    bindIndirectLight(program, frame);
    bindOutput(program, frame);
    bindProjectors(program, frame);
    if (frame.behindGlass.colors != nullptr) {
        bindSceneBehind(program, frame);
    }
    if (program.uses("uLightTable")) {
        bindBinnedLights(program, frame);
    }
    if (frame.fog.mode != FogMode::Off) {
        bindFog(program, frame.fog);
    }
    if (frame.depthFormat) {
        bindDepthFormat(program, *frame.depthFormat);
    }
    if (frame.shadowMask.target != nullptr) {
        bindShadowMask(program, frame);
    }
    if (!showsLight(settings.output.view)) {
        bindView(program, settings, item);
    }
    if (frame.shot.observed) {
        bindObserved(program, frame, item);
    }
    if (frame.shadows.depths != nullptr) {
        bindShadows(program, frame);
    }
    if (item.reflection.cube != nullptr) {
        bindEnvironment(program, frame, item.reflection, isGlossy(item));
        program.set("uReflectivity", static_cast<float>(settings.environment.reflectivity));
        program.set("uEnvIor", static_cast<float>(settings.environment.ior));
    }
}

void bindEnvironment(const gl::Program& program, Frame& frame, const ReflectionMap& reflection,
                     bool withBlur) {
    const gl::Sampler& mipmapped = frame.resources.sampler({.minFilter = GL_LINEAR_MIPMAP_LINEAR});
    program.bind("uSharpCube", *reflection.cube, mipmapped);
    if (reflection.unwrapped != nullptr) {
        program.bind("uUnwrapped", *reflection.unwrapped,
                     frame.resources.sampler({.wrapU = GL_REPEAT, .wrapV = GL_REPEAT}));
    }
    program.set("uToSharp", reflection.toMap);
    program.set("uSharpIntensity", reflection.intensity);
    if (withBlur) {
        program.bind("uGlossyCube", frame.resources.glossyCube(frame.shot.environment), mipmapped);
    }
    bindIrradiance(program, frame.shot.environment->irradiance());
    program.set("uToEnvironment", toEnvironment(frame.settings));
    program.set("uEnvIntensity", environmentIntensity(frame.settings));
}

void useStaticReflections(Frame& frame) {
    for (DrawItem& item : frame.items) {
        item.reflection = item.envMode == EnvMode::Off || !frame.shot.environment ? ReflectionMap{}
                                                                                  : staticReflection(frame);
    }
}

ReflectionMap staticReflection(Frame& frame) {
    return {.cube = &frame.resources.sharpCube(frame.shot.environment),
            .toMap = toEnvironment(frame.settings),
            .intensity = environmentIntensity(frame.settings)};
}

} // namespace shadelab::raster
