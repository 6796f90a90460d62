#include "settings/table/conditions.h"

#include "render/engine_support.h"
#include "render/part.h"
#include "scene/refinement.h"

#include <algorithm>
#include <functional>

namespace shadelab::unless {
namespace {

const char* because(bool unused, const char* reason) {
    return unused ? reason : nullptr;
}

const char* firstOf(std::initializer_list<const char*> reasons) {
    const auto* found =
        std::find_if(reasons.begin(), reasons.end(), [](const char* reason) { return reason != nullptr; });
    return found == reasons.end() ? nullptr : *found;
}

bool anyMaterial(const Scene& scene, bool (*holds)(const Material&)) {
    return std::any_of(scene.groups().begin(), scene.groups().end(), [&](const InstanceGroup& group) {
        return std::any_of(materialsOf(group).begin(), materialsOf(group).end(), holds);
    });
}

const char* hasFaces(const Scene& scene) {
    return because(scene.triangleCount() == 0, "The scene has only lines and points, which are not lit.");
}

} // namespace

const char* showingLight(const Settings& settings, const Scene& /*scene*/) {
    return because(!showsLight(settings.view), "This view shows no light; set View to Shaded.");
}

const char* lit(const Settings& settings, const Scene& scene) {
    return firstOf({showingLight(settings, scene), hasFaces(scene),
                    because(settings.lighting == Lighting::Unlit, "The Unlit model uses no light.")});
}

const char* phongOrBlinn(const Settings& settings, const Scene& scene) {
    return firstOf({lit(settings, scene),
                    because(settings.lighting != Lighting::Phong && settings.lighting != Lighting::Blinn,
                            "It applies to Phong and Blinn lighting only.")});
}

const char* usingVertexNormals(const Settings& settings, const Scene& scene) {
    return firstOf({settings.view == View::Normals ? hasFaces(scene) : lit(settings, scene),
                    because(settings.shading == Shading::Flat, "Flat shading uses each face's own normal.")});
}

const char* usingCreaseAngle(const Settings& settings, const Scene& scene) {
    const bool needed =
        std::any_of(scene.groups().begin(), scene.groups().end(),
                    [](const InstanceGroup& group) { return group.model->needsCreaseAngle(); });
    return firstOf({usingVertexNormals(settings, scene),
                    because(settings.normals != NormalMode::Auto, "It applies when Normals is Auto."),
                    because(!needed, "The file has normals or smoothing groups of its own.")});
}

const char* freeForm(const Settings& /*settings*/, const Scene& scene) {
    return because(freeFormModels(scene).empty(),
                   "The scene has no free-form curve or surface; demo:patches has some.");
}

const char* polygonal(const Settings& /*settings*/, const Scene& scene) {
    const bool any = std::any_of(scene.groups().begin(), scene.groups().end(),
                                 [](const InstanceGroup& group) { return hasPolygons(*group.model); });
    return because(!any, "The scene has no polygons.");
}

const char* replaying(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.replayTriangle == 0, "No triangle is being replayed.");
}

const char* hidingSurfaces(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.view == View::Overdraw, "The overdraw view counts hidden surfaces too.");
}

const char* shaded(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.view != View::Shaded, "It shows when View is Shaded.");
}

const char* textured(const Settings& settings, const Scene& scene) {
    const bool any = std::any_of(kMapRoles.begin(), kMapRoles.end(),
                                 [&](const MapRoleInfo& info) { return hasMap(settings, scene, info.role); });
    return because(!any && settings.view != View::Uv && settings.view != View::MipLevel,
                   "There is no map; choose a texture set, or an image.");
}

const char* usingHeights(const Settings& settings, const Scene& scene) {
    return firstOf({because(settings.relief == Relief::None, "Relief is None."),
                    because(!hasMap(settings, scene, MapRole::Height), "There is no height map.")});
}

const char* usingNormalMap(const Settings& settings, const Scene& scene) {
    return firstOf({because(settings.relief == Relief::None || settings.relief == Relief::Bump,
                            "This relief uses no normal map."),
                    because(!hasMap(settings, scene, MapRole::Normal), "There is no normal map.")});
}

const char* marchingRelief(const Settings& settings, const Scene& scene) {
    return firstOf(
        {because(settings.relief != Relief::ParallaxOcclusion, "It applies to parallax occlusion."),
         usingHeights(settings, scene)});
}

const char* shadowing(const Settings& settings, const Scene& scene) {
    return settings.view == View::ShadowMask ? nullptr : lit(settings, scene);
}

const char* mappingShadows(const Settings& settings, const Scene& scene) {
    const bool anyCasts =
        std::any_of(settings.lights.begin(), settings.lights.end(), std::mem_fn(&Light::castsShadow));
    return firstOf({shadowing(settings, scene), because(settings.shadows == Shadows::Off, "Shadows are off."),
                    because(!anyCasts, "No light casts shadows.")});
}

const char* fittingShadows(const Settings& settings, const Scene& scene) {
    const bool anyDirectional =
        std::any_of(settings.lights.begin(), settings.lights.end(),
                    [](const Light& light) { return light.castsShadow && !light.hasPosition(); });
    return firstOf(
        {mappingShadows(settings, scene), because(!anyDirectional, "It applies to directional lights.")});
}

const char* groundShows(const Settings& settings, const Scene& scene) {
    return settings.view == View::ShadowMask ? nullptr : showingLight(settings, scene);
}

const char* hasEnvironment(const Settings& settings, const Scene& scene) {
    return firstOf(
        {showingLight(settings, scene), because(settings.environment.empty(), "There is no environment.")});
}

const char* usingEnvironment(const Settings& settings, const Scene& scene) {
    return firstOf(
        {hasEnvironment(settings, scene), because(settings.envMode == EnvMode::Off && !settings.skybox,
                                                  "Neither the surfaces nor the sky show the environment.")});
}

const char* skyShows(const Settings& settings, const Scene& /*scene*/) {
    return because(!showsSky(settings), "The sky box is not shown.");
}

const char* backgroundShows(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.transparentBackground || showsSky(settings),
                   "The background is transparent, or the sky covers it.");
}

const char* mixing(const Settings& settings, const Scene& scene) {
    return firstOf({shaded(settings, scene), because(!mixesEnvironment(settings.envMode),
                                                     "It applies to Reflect, Refract and Fresnel.")});
}

const char* refracting(const Settings& settings, const Scene& /*scene*/) {
    const bool refracts = settings.envMode == EnvMode::Refract || settings.envMode == EnvMode::Fresnel ||
                          settings.material == MaterialPreset::Glass;
    return because(!refracts, "It applies to Refract, Fresnel and the Glass material.");
}

const char* reflecting(const Settings& settings, const Scene& scene) {
    const bool hasMirror =
        settings.material == MaterialPreset::File
            ? anyMaterial(scene, [](const Material& m) { return m.type != MaterialType::Standard; })
            : presetMaterial(settings.material).type != MaterialType::Standard;
    return because(!mixesEnvironment(settings.envMode) && !(settings.envMode == EnvMode::Ibl && hasMirror),
                   "It applies to Reflect, Refract and Fresnel, and to mirrors and glass under IBL.");
}

const char* seeThrough(const Settings& settings, const Scene& scene) {
    const bool any = settings.material == MaterialPreset::File
                         ? anyMaterial(scene, [](const Material& m) { return m.opacity < 1; })
                         : presetMaterial(settings.material).opacity < 1;
    return firstOf({showingLight(settings, scene), because(!any && !hasMap(settings, scene, MapRole::Opacity),
                                                           "Every material is opaque.")});
}

const char* supersampling(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.antiAliasing != AntiAliasing::Ssaa && settings.antiAliasing != AntiAliasing::Rgss,
                   "It applies to SSAA and RGSS.");
}

const char* castingShadows(const Settings& settings, const Scene& /*scene*/) {
    return firstOf(
        {settings.engine == Engine::Scanline ? whyEngineIgnores("shadows", settings) : nullptr,
         because(settings.shadows == Shadows::Off && !bouncesLight(settings.engine), "Shadows are off.")});
}

const char* softeningShadows(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.engine == Engine::Scanline ||
                       (settings.shadows != Shadows::Pcss && settings.engine == Engine::Gl),
                   "It applies to PCSS shadows and the tracers.");
}

} // namespace shadelab::unless
