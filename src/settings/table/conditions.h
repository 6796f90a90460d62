#pragma once

#include "base/algorithm.h"
#include "settings/setting.h"

/// When a setting applies. A row that names `unless::lit` is unused unless the scene is lit; each
/// function returns the reason that the panel shows, or null.
namespace shadelab::unless {

inline const char* because(bool unused, const char* reason) {
    return unused ? reason : nullptr;
}

inline const char* firstOf(std::initializer_list<const char*> reasons) {
    const auto* found = findIf(reasons, [](const char* reason) { return reason != nullptr; });
    return found == nullptr ? nullptr : *found;
}

/// The default engine is the one that accumulates frames and approximates bounces.
inline bool usesOpenGl(const Settings& settings) {
    return settings.engine.id == EngineId{};
}

inline const char* hasFaces(const SceneSummary& scene) {
    return because(!scene.hasFaces, "The scene has only lines and points, which are not lit.");
}

inline const char* showingLight(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(!showsLight(settings.output.view), "This view shows no light; set View to Shaded.");
}

inline const char* choosingLighting(const Settings& settings, const SceneSummary& scene) {
    return firstOf({showingLight(settings, scene),
                    because(scene.isAllUnlit,
                            "The file marks every material as unlit. Choose another Material to light it.")});
}

inline const char* lit(const Settings& settings, const SceneSummary& scene) {
    return firstOf({choosingLighting(settings, scene), hasFaces(scene),
                    because(!scene.isLit, "This lighting model uses no light.")});
}

inline const char* normalizing(const Settings& settings, const SceneSummary& scene) {
    return firstOf({lit(settings, scene),
                    because(!scene.canNormalize, "This lighting model has no highlight to normalise.")});
}

inline const char* usingMicrofacets(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {lit(settings, scene),
         because(!scene.hasMicrofacets, "It is for the microfacet models, Cook-Torrance and GGX.")});
}

inline const char* usingVertexNormals(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {settings.output.view == View::Normals ? hasFaces(scene) : lit(settings, scene),
         because(settings.lighting.shading == Shading::Flat, "Flat shading uses each face's own normal.")});
}

inline const char* usingCreaseAngle(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {usingVertexNormals(settings, scene),
         because(settings.geometry.normals != NormalMode::Auto, "It applies when Normals is Auto."),
         because(!scene.needsCreaseAngle, "The file has normals or smoothing groups of its own.")});
}

inline const char* averagingNormals(const Settings& settings, const SceneSummary& scene) {
    const NormalMode mode = settings.geometry.normals;
    return firstOf({usingVertexNormals(settings, scene),
                    because(mode == NormalMode::Faceted, "Faceted normals are each face's own."),
                    because(mode == NormalMode::Auto && !scene.lacksNormals,
                            "The file has normals of its own; set Normals to Smooth.")});
}

inline const char* freeForm(const Settings& /*settings*/, const SceneSummary& scene) {
    return because(!scene.hasFreeForm, "The scene has no free-form curve or surface; demo:patches has some.");
}

inline const char* tessellated(const Settings& settings, const SceneSummary& scene) {
    return scene.hasSolids ? nullptr : freeForm(settings, scene);
}

inline const char* polygonal(const Settings& /*settings*/, const SceneSummary& scene) {
    return because(!scene.hasPolygons, "The scene has no polygons.");
}

inline const char* replaying(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(settings.engine.replayTriangle == 0, "No triangle is being replayed.");
}

inline const char* hidingSurfaces(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(settings.output.view == View::Overdraw, "The overdraw view counts hidden surfaces too.");
}

inline const char* testingDepth(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {hidingSurfaces(settings, scene),
         because(settings.output.view == View::Wireframe, "A wireframe keeps a depth buffer of its own."),
         because(settings.visibility.method != Visibility::ZBuffer, "It applies to the z-buffer.")});
}

inline const char* choosingPipeline(const Settings& settings, const SceneSummary& scene) {
    return firstOf({testingDepth(settings, scene),
                    because(simulatesDepth(settings),
                            "A depth buffer of other bits or another encoding is always drawn forward.")});
}

inline const char* shaded(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(!isShaded(settings.output.view), "It shows when View is Shaded.");
}

inline const char* textured(const Settings& settings, const SceneSummary& scene) {
    const bool any = anyOf(kMapRoles, [&](const MapRoleInfo& info) { return scene.hasMap[info.role]; });
    return because(!any && settings.output.view != View::Uv && settings.output.view != View::MipLevel,
                   "There is no map; choose a texture set, or an image.");
}

inline const char* usingHeights(const Settings& settings, const SceneSummary& scene) {
    return firstOf({because(settings.relief.mode == Relief::None, "Relief is None."),
                    because(!scene.hasMap[MapRole::Height], "There is no height map.")});
}

inline const char* usingNormalMap(const Settings& settings, const SceneSummary& scene) {
    return firstOf({because(settings.relief.mode == Relief::None || settings.relief.mode == Relief::Bump,
                            "This relief uses no normal map."),
                    because(!scene.hasMap[MapRole::Normal], "There is no normal map.")});
}

inline const char* marchingRelief(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {because(settings.relief.mode != Relief::ParallaxOcclusion, "It applies to parallax occlusion."),
         usingHeights(settings, scene)});
}

inline const char* shadowing(const Settings& settings, const SceneSummary& scene) {
    return settings.output.view == View::ShadowMask ? nullptr : lit(settings, scene);
}

inline const char* usingLights(const Settings& settings, const SceneSummary& scene) {
    return settings.output.view == View::LightCount ? nullptr : shadowing(settings, scene);
}

inline const char* mappingShadows(const Settings& settings, const SceneSummary& scene) {
    const bool anyCasts = anyOf(settings.lighting.lights, &Light::castsShadow);
    return firstOf({shadowing(settings, scene),
                    because(settings.shadows.filter == Shadows::Off, "Shadows are off."),
                    because(settings.shadows.filter == Shadows::Volume, "Shadow volumes need no map."),
                    because(!anyCasts, "No light casts shadows.")});
}

inline const char* fittingShadows(const Settings& settings, const SceneSummary& scene) {
    const bool anyDirectional = anyOf(settings.lighting.lights, [](const Light& light) {
        return light.castsShadow && !light.hasPosition();
    });
    return firstOf(
        {mappingShadows(settings, scene), because(!anyDirectional, "It applies to directional lights.")});
}

inline const char* groundShows(const Settings& settings, const SceneSummary& scene) {
    const View view = settings.output.view;
    return view == View::ShadowMask || view == View::Occlusion ? nullptr : showingLight(settings, scene);
}

inline const char* cuttingOutGround(const Settings& settings, const SceneSummary& scene) {
    return firstOf({showingLight(settings, scene),
                    because(!settings.output.transparentBackground, "The background is not transparent."),
                    because(!settings.geometry.ground, "The ground is off.")});
}

inline const char* hasEnvironment(const Settings& settings, const SceneSummary& scene) {
    return firstOf({showingLight(settings, scene),
                    because(settings.environment.source.empty(), "There is no environment.")});
}

inline const char* usingEnvironment(const Settings& settings, const SceneSummary& scene) {
    return firstOf({hasEnvironment(settings, scene),
                    because(settings.environment.mode == EnvMode::Off && !settings.environment.skybox,
                            "Neither the surfaces nor the sky show the environment.")});
}

inline const char* shadowingSun(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {lit(settings, scene), hasEnvironment(settings, scene),
         because(settings.environment.mode != EnvMode::Ibl, "It applies to image-based light."),
         because(settings.shadows.filter == Shadows::Off, "Shadows are off."),
         because(isBuiltInEnvironment(settings.environment.source), "This environment has no strong sun."),
         because(settings.indirect.occlusion == AmbientOcclusion::Sampled,
                 "Sampled occlusion shadows all of the sky.")});
}

inline const char* skyShows(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(!showsSky(settings), "The sky box is not shown.");
}

inline const char* backgroundShows(const Settings& settings, const SceneSummary& /*scene*/) {
    return because((settings.output.transparentBackground || showsSky(settings)) &&
                       settings.environment.fog == FogMode::Off,
                   "The background is transparent, or the sky covers it.");
}

inline const char* foggy(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {shaded(settings, scene), because(settings.environment.fog == FogMode::Off, "Fog is off.")});
}

inline const char* mixing(const Settings& settings, const SceneSummary& scene) {
    return firstOf({shaded(settings, scene), because(!mixesEnvironment(settings.environment.mode),
                                                     "It applies to Reflect, Refract and Fresnel.")});
}

inline const char* refracting(const Settings& settings, const SceneSummary& /*scene*/) {
    const bool refracts = settings.environment.mode == EnvMode::Refract ||
                          settings.environment.mode == EnvMode::Fresnel ||
                          settings.materials.preset == MaterialPreset::Glass;
    return because(!refracts, "It applies to Refract, Fresnel and the Glass material.");
}

inline const char* reflecting(const Settings& settings, const SceneSummary& scene) {
    return because(!mixesEnvironment(settings.environment.mode) &&
                       !(settings.environment.mode == EnvMode::Ibl && scene.hasMirrorsOrGlass),
                   "It applies to Reflect, Refract and Fresnel, and to mirrors and glass under IBL.");
}

inline const char* seeThrough(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {showingLight(settings, scene), because(!scene.hasTransparency, "Every material is opaque.")});
}

inline const char* oneFrame(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(accumulates(settings) && usesOpenGl(settings),
                   "The accumulated frames cover each pixel already.");
}

inline const char* supersampling(const Settings& settings, const SceneSummary& scene) {
    return firstOf({oneFrame(settings, scene), because(!supersamples(settings.post.antiAliasing),
                                                       "It applies to SSAA, RGSS and jittered samples.")});
}

inline const char* keepingHistory(const Settings& settings, const SceneSummary& scene) {
    return firstOf({oneFrame(settings, scene),
                    because(settings.post.antiAliasing != AntiAliasing::Taa, "It applies to TAA.")});
}

inline const char* reprojecting(const Settings& settings, const SceneSummary& scene) {
    return firstOf({keepingHistory(settings, scene),
                    because(settings.post.taaHistory == TaaHistory::Blend, "The history stays where it is."),
                    because(scene.animations.empty(), "The file has no animation; demo:gyroscope has one.")});
}

inline const char* usingAmbient(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {lit(settings, scene), because(settings.indirect.bounce != Bounce::Off && usesOpenGl(settings),
                                       "Bounced light takes its place.")});
}

inline const char* usingProbes(const Settings& settings, const SceneSummary& scene) {
    return firstOf({lit(settings, scene), because(settings.indirect.bounce != Bounce::Probes,
                                                  "It applies where bounced light comes from probes.")});
}

inline const char* reflectingOnScreen(const Settings& settings, const SceneSummary& scene) {
    return firstOf({lit(settings, scene), choosingPipeline(settings, scene),
                    because(!scene.hasGloss, "No opaque material is smooth enough to mirror the scene.")});
}

inline const char* occluding(const Settings& settings, const SceneSummary& scene) {
    return settings.output.view == View::Occlusion
               ? hasFaces(scene)
               : firstOf(
                     {lit(settings, scene), because(!hasLightToOcclude(settings),
                                                    "There is no ambient or image-based light to darken.")});
}

inline const char* occludingOnScreen(const Settings& settings, const SceneSummary& scene) {
    return firstOf({occluding(settings, scene),
                    because(!isInScreenSpace(settings.indirect.occlusion), "It applies to SSAO and GTAO.")});
}

inline const char* gridShows(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(!settings.overlays.grid, "The grid is off.");
}

inline const char* observing(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(!settings.overlays.diagram.observer.isOn, "The observer is off.");
}

inline const char* throughCamera(const Settings& settings, const SceneSummary& /*scene*/) {
    return because(settings.overlays.diagram.hasColumn(),
                   "It is not drawn with the observer, rays, cells or a plot.");
}

inline const char* hasAnimations(const Settings& /*settings*/, const SceneSummary& scene) {
    return because(scene.animations.empty(), "The file has no animation; demo:gyroscope has one.");
}

inline const char* animated(const Settings& settings, const SceneSummary& scene) {
    return scene.mapSeconds > 0 ? nullptr : hasAnimations(settings, scene);
}

inline const char* posed(const Settings& settings, const SceneSummary& scene) {
    return firstOf({animated(settings, scene),
                    because(!settings.animation.time, "Nothing moves in the rest pose; choose a time.")});
}

inline const char* skinned(const Settings& settings, const SceneSummary& scene) {
    return firstOf(
        {because(!scene.hasSkin, "The file has no skinned model."), throughCamera(settings, scene)});
}

inline const char* morphed(const Settings& /*settings*/, const SceneSummary& scene) {
    return because(!scene.hasMorphTargets, "The file has no morph targets.");
}

inline const char* hasVariants(const Settings& /*settings*/, const SceneSummary& scene) {
    return because(scene.variants.empty(), "The file has no material variants.");
}

inline const char* hasCameras(const Settings& /*settings*/, const SceneSummary& scene) {
    return because(scene.cameras.empty(), "The file has no camera of its own.");
}

} // namespace shadelab::unless
