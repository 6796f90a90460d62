#include "engines/raster/frame_plan.h"

#include "base/algorithm.h"
#include "engines/raster/deferred/pipeline_choice.h"
#include "engines/raster/screen/screen_reflection_pass.h"
#include "gl/render_target.h"
#include "render/bloom.h"
#include "render/shading/shadow_budget.h"

namespace shadelab::raster {

namespace {

/// Puts a light's whole light at one point of it. Haeberli and Akeley 1990, "The Accumulation Buffer".
void moveOverRadius(Light& light, Random& random) {
    const dvec2 disc = random.inDisc();
    const double turn = random.next();
    if (light.radius == 0) {
        return;
    }
    if (light.hasPosition()) {
        // Three coordinates of a point on a sphere in four dimensions cover a disc evenly from every side. A
        // light far outside the scene, which spans -1 to 1, is seen from only one.
        const double depth =
            glm::length(light.position) > 4 ? 0 : std::sqrt(glm::max(1 - glm::dot(disc, disc), 0.0));
        const dvec3 point(disc, depth * std::cos(kPi * turn));
        light.position +=
            dmat3(frameAround(normalizeOr(vec3(light.position), vec3(0, 1, 0)))) * point * light.radius;
    } else {
        const dvec3 way =
            dmat3(frameAround(light.direction)) * dvec3(disc * std::tan(glm::radians(light.radius)), 1);
        light.direction = glm::normalize(way);
        light.color *= glm::length(way); // A matte surface then stays as bright as under the light's centre.
    }
    light.radius = 0;
}

/// Gives one of an accumulation's frames its own point of the pixel, of the lens and of each light.
void jitter(FramePlan& plan) {
    plan.pixelShift = plan.step.random(FrameStep::Series::Pixel).pair() - 0.5F;
    plan.lensShift =
        plan.settings.camera.aperture * dvec2(plan.step.random(FrameStep::Series::Lens).inDisc());
    Random random = plan.step.random(FrameStep::Series::Lights);
    for (Light& light : plan.lights) {
        moveOverRadius(light, random);
    }
}

/// The environment's strongest sun, if that may cast a shadow.
std::optional<Light> sunOf(const Shot& shot) {
    const Settings& settings = shot.settings;
    if (!settings.environment.shadowsSun || settings.environment.mode != EnvMode::Ibl || !shot.environment ||
        settings.indirect.occlusion == AmbientOcclusion::Sampled ||
        shot.environment->irradiance().suns().empty()) {
        return std::nullopt;
    }
    const Irradiance::Sun& sun = shot.environment->irradiance().suns().front();
    // A disc's mean direction is as long as the mean of 1 and the cosine of its radius.
    return Light{.color = sun.color * environmentIntensity(settings),
                 .direction = -glm::normalize(sun.direction * toEnvironment(settings)),
                 .radius =
                     glm::degrees(std::acos(glm::clamp(2.0 * glm::length(sun.direction) - 1, 0.0, 1.0)))};
}

void planLights(FramePlan& plan, const Camera& worldCamera) {
    std::vector<PlacedLight> all = bareLightsOf(plan.shot, worldCamera);
    std::vector<Light> casters(all.begin(), all.end());
    if (const std::optional<Light> sun = sunOf(plan.shot)) {
        casters.push_back(*sun);
    }
    const std::vector<size_t> shadowed = shadowedLights(casters, plan.settings);
    plan.shadowsSun = contains(shadowed, all.size());
    if (plan.shadowsSun) {
        all.push_back({casters.back(), all.size()});
        all.back().color = dvec3(0); // Its light stays the environment's.
    }
    for (PlacedLight& light : all) {
        light.castsShadow = contains(shadowed, light.number);
        // The shaders need one main light at least.
        const bool isMain = all.size() <= kMostMainLights || light.castsShadow || light.projected ||
                            (plan.lights.empty() && &light == &all.back());
        (isMain ? plan.lights : plan.binnedLights).push_back(std::move(light));
    }
    plan.binsSpots = findBy(plan.binnedLights, &Light::type, LightType::Spot) != nullptr;
    plan.binsWideLights = anyOf(plan.binnedLights, [](const Light& light) { return light.radius > 0; });
    findBulbs(plan.lights, plan.shot);
}

bool anyPart(const FramePlan& plan, bool (*holds)(const Part&)) {
    return std::any_of(plan.items.begin(), plan.items.end(), holds);
}

/// True if surfaces can be drawn straight into the picture.
bool needsNoPostProcess(const FramePlan& plan) {
    const Settings& settings = plan.settings;
    return !plan.shot.shader && plan.encoding == Encoding::Display && plan.step.count == 1 &&
           plan.size == settings.output.size && settings.post.antiAliasing == AntiAliasing::Off &&
           settings.post.filter == PostFilter::None && settings.output.buffer == ShownBuffer::Off &&
           !plan.reflectsOnScreen && !blooms(settings) && settings.post.colorBits == 8 &&
           settings.post.dither == Dither::Off && !anyPart(plan, [](const Part& part) {
               return part.coverage == Coverage::Blended || part.transmits();
           });
}

void planTarget(FramePlan& plan, const gl::Limits& limits) {
    const Settings& settings = plan.settings;
    plan.subSamples = subSamples(AntiAliasing::Off, AaFilter::Box);
    if (settings.output.view == View::Overdraw) {
        plan.target = {GL_R16F};
        return;
    }
    if (needsNoPostProcess(plan)) {
        return;
    }
    // The Laplacian would show a half float's steps.
    const bool isPrecise = plan.encoding == Encoding::Linear || settings.post.filter == PostFilter::Laplacian;
    const GLenum format = isPrecise ? GL_RGBA32F : plan.lightFormat;
    const bool isMsaa = multisamples(settings.post.antiAliasing);
    plan.lacksMultisampling = isMsaa && !plan.depthFormat &&
                              !(format == GL_RGBA32F ? limits.multisamplesFloats : limits.multisamples);
    // A simulated depth keeps one depth for each pixel, so it too takes MSAA's four samples one after
    // another.
    const bool takesTurns = isMsaa && (plan.depthFormat || plan.lacksMultisampling);
    plan.subSamples = takesTurns ? subSamples(AntiAliasing::Rgss, AaFilter::Box)
                                 : subSamples(settings.post.antiAliasing, settings.post.aaFilter);
    plan.target = {format, isMsaa && !takesTurns ? 4 : 1};
}

/// A picture of 1920x1080 is drawn whole, unless its pixels are far dearer than most.
int pixelsAtOnce(const FramePlan& plan) {
    constexpr int kMostPixels = 1 << 21;
    constexpr int kLightsLikeOneFrame = 64;
    const bool samplesEnvironment = plan.shot.brdf && plan.settings.environment.mode == EnvMode::Ibl;
    const int lights = static_cast<int>(plan.binnedLights.size());
    return kMostPixels / (1 + lights / kLightsLikeOneFrame) / (samplesEnvironment ? 4 : 1);
}

void planPasses(FramePlan& plan) {
    const Settings& settings = plan.settings;
    const View view = settings.output.view;
    const AmbientOcclusion occlusion = settings.indirect.occlusion;
    const bool isLit = anyPart(plan, [](const Part& part) { return part.isLit(); });
    const bool occludes = view == View::Occlusion || (isLit && hasLightToOcclude(settings));
    const bool occludesOnScreen = occludes && isInScreenSpace(occlusion);
    const bool hasProbes = isLit && settings.indirect.bounce == Bounce::Probes && plan.shot.probes;
    const bool hasShadows =
        settings.shadows.filter != Shadows::Off && (isLit || view == View::ShadowMask) &&
        std::any_of(plan.lights.begin(), plan.lights.end(), std::mem_fn(&Light::castsShadow));
    // A displaced surface lies inside its own polygons' volumes.
    plan.castsVolumes = hasShadows && settings.shadows.filter == Shadows::Volume &&
                        !anyPart(plan, [](const Part& part) { return part.relief == Relief::Displacement; });
    // Volumes are counted on the screen, which bundles of rays do not see.
    const bool hasMaps = hasShadows && (!plan.castsVolumes || settings.indirect.bounce == Bounce::Bundles);

    const auto addIf = [&](bool isNeeded, Pass pass) {
        if (isNeeded) {
            plan.passes.push_back(pass);
        }
    };
    addIf(plan.shot.shader != nullptr, Pass::ShaderMaps);
    addIf(hasMaps, Pass::ShadowMaps);
    addIf(occludes && occlusion == AmbientOcclusion::Sampled, Pass::SkyViews);
    addIf(isLit && settings.indirect.bounce == Bounce::Bundles, Pass::Bounces);
    addIf(hasProbes || occludesOnScreen, Pass::Normals);
    addIf(hasProbes, Pass::Probes);
    addIf(occludesOnScreen, Pass::ScreenOcclusion);
    addIf(settings.environment.mode != EnvMode::Off && plan.shot.environment, Pass::Reflections);
    addIf(true, Pass::Scene);
    addIf(view == View::Overdraw, Pass::HeatMap);
    const bool showsBuffer = settings.output.buffer != ShownBuffer::Off && hasChoiceOfPipeline(plan);
    addIf(view != View::Overdraw && plan.target && !showsBuffer, Pass::PostProcess);
    addIf(showsBuffer, Pass::BufferView);
    addIf(hasMaps && settings.shadows.inset, Pass::ShadowInset);
}

} // namespace

ivec2 sceneSizeOf(const Settings& settings) {
    // Counts cannot be blended, and overlays are meant to be sharp.
    const bool isScaled = settings.output.view != View::Overdraw && !settings.overlays.isLayer;
    return glm::max(
        ivec2(glm::round(dvec2(settings.output.size) * (isScaled ? settings.post.renderScale : 1))), 1);
}

FramePlan planFrame(const Shot& shot, PlanOptions options) {
    const Settings& settings = shot.settings;
    Camera worldCamera = resolveCamera(*shot.scene, settings);
    if (!options.moved.empty()) {
        Bounds all = drawnBounds(*shot.scene, settings);
        all.add(options.moved);
        placePlanes(worldCamera, all, settings);
    }
    FramePlan plan{shot,
                   *shot.scene,
                   settings,
                   options.step,
                   options.encoding,
                   worldCamera.inSpace(shot.scene->space()),
                   worldCamera,
                   shot.scene->inSpace(options.moved)};
    plan.size = sceneSizeOf(settings);
    planLights(plan, worldCamera);
    plan.fog = Fog(shot, plan.camera);
    plan.depthFormat = simulatedDepthFormat(settings, plan.camera);
    plan.items = options.items ? std::move(*options.items) : itemsOf(shot);
    plan.keepsHistory = settings.post.antiAliasing == AntiAliasing::Taa && !variesLight(plan);
    if (variesLight(plan)) {
        jitter(plan);
    }
    if (shot.shader) {
        plan.lightFormat = GL_RGBA32F; // Half floats would turn a large value into an infinite one.
    } else if (shot.environment) {
        plan.lightFormat = gl::formatForLight(shot.environment->brightest() *
                                              glm::max(environmentIntensity(settings), 1.0F));
    }
    plan.reflectsOnScreen = settings.indirect.reflections == Reflections::Screen &&
                            hasChoiceOfPipeline(plan) &&
                            (isShaded(settings.output.view) || settings.output.view == View::Specular) &&
                            anyPart(plan, reflectsOnScreen);
    planTarget(plan, options.limits);
    plan.pixelsAtOnce = pixelsAtOnce(plan);
    planPasses(plan);
    plan.pipeline = choosePipeline(plan, options.hasEditedShaders);
    return plan;
}

} // namespace shadelab::raster
