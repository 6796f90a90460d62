#include "settings/table/groups.h"

namespace shadelab::table {

namespace {

std::string replaceImage(const std::string& item, const PathMap& replace) {
    Light light = parseLight(item);
    if (light.image.empty()) {
        return item;
    }
    light.image = replace(light.image);
    return formatLight(light);
}

field::List lightList() {
    field::List list =
        listOf<parseLight, formatLight>(FIELD(lighting.lights), {"light", "TYPE NAME=VALUE...", kMostLights});
    list.replacePaths = replaceImage;
    return list;
}

} // namespace

// clang-format off
SettingGroup lights() {
    return {"Lights", {
        {"light", "Lights",
         "Up to 4,096 directional, point or spot lights, which replace the default rig. A spot projects "
         "its image=FILE.",
         lightList(),
         Kind::Subject, Affects::Lighting, Feature::Any, unless::usingLights},
        {"ambient", "Ambient", "Light that reaches every surface equally.",
         field::Color{FIELD(lighting.ambient)},
         Kind::Subject, Affects::Lighting, Feature::AmbientTerm, unless::usingAmbient},
        {"normalized-specular", "Normalise highlights",
         "Brightens a highlight as it narrows, so that it reflects the same energy.",
         field::Switch{FIELD(lighting.normalizedSpecular)},
         Kind::Subject, Affects::Lighting, Feature::PixelLighting, unless::normalizing},
        {"energy-compensation", "Compensate energy",
         "Gives back the light that bounces between rough microfacets, which their models lose.",
         field::Switch{FIELD(lighting.energyCompensation)},
         Kind::Subject, Affects::Lighting, Feature::PixelLighting, unless::usingMicrofacets},
    }};
}

SettingGroup shadows() {
    return {"Shadows", {
        {"ground", "Ground", "Puts a floor under the scene to receive its shadows.",
         field::Switch{FIELD(geometry.ground)},
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::groundShows},
        {"shadow-fit", "Fit", "How a directional light's map is spread over the scene.",
         oneOf(FIELD(shadows.fit), {
             {ShadowFit::Uniform, "uniform", "Uniform", "One map, evenly over all that casts."},
             {ShadowFit::Perspective, "perspective", "Perspective",
              "One map, warped to give more texels near the camera."},
             {ShadowFit::Cascaded, "cascaded", "Cascaded",
              "Four maps, each for a further slice of the view."}}),
         Kind::Technique, Affects::Lighting, Feature::ShadowMaps, unless::fittingShadows},
        {"shadow-size", "Map size", "The side of each shadow map, in texels.",
         field::Integer{FIELD(shadows.size), 16, 8192, true},
         Kind::Technique, Affects::Shapes, Feature::ShadowMaps, unless::mappingShadows},
        {"shadow-budget", "Most maps",
         "How many shadow maps the lights share. Up to eight lights get some, the strongest first: a point light takes six.",
         field::Integer{FIELD(shadows.budget), 1, kMostShadowMaps},
         Kind::Technique, Affects::Lighting, Feature::ShadowMaps, unless::mappingShadows},
        {"shadow-bias", "Bias",
         "The slack in the depth test, in texels: too little gives acne, too much detaches shadows.",
         field::Number{FIELD(shadows.bias), 0, 100, "%.2f", true},
         Kind::Technique, Affects::Lighting, Feature::ShadowMaps, unless::mappingShadows},
        {"shadow-inset", "Show the depth maps", "Shows what the lights see, in a corner of the picture.",
         field::Switch{FIELD(shadows.inset)},
         Kind::Display, Affects::Picture, Feature::ShadowMaps, unless::mappingShadows},
    }};
}

SettingGroup indirectLight() {
    return {"Closer to the truth", {
        {"ao", "Occlusion", "How nearby surfaces darken the ambient and environment light.",
         oneOf(FIELD(indirect.occlusion), {
             {AmbientOcclusion::Off, "off", "Off", "That light reaches every crevice."},
             {AmbientOcclusion::Ssao, "ssao", "SSAO",
              "Counts the points around a pixel that lie behind the depth buffer."},
             {AmbientOcclusion::Gtao, "gtao", "GTAO",
              "Finds the horizon in the depth buffer, and integrates the sky above it."},
             {AmbientOcclusion::Sampled, "sampled", "Sampled",
              "Draws shadow maps from 16 directions of the environment, and from others in each "
              "accumulated frame."}}),
         Kind::Technique, Affects::Lighting, Feature::IndirectLight, unless::occluding},
        {"ao-radius", "Radius", "How far away a surface still darkens another, in the file's units.",
         field::Distance{FIELD(indirect.occlusionRadius)},
         Kind::Technique, Affects::Picture, Feature::IndirectLight, unless::occludingOnScreen},
        {"bounce", "Bounced light", "How surfaces light each other, in place of the ambient term.",
         oneOf(FIELD(indirect.bounce), {
             {Bounce::Off, "off", "Off", "The ambient term stands in for it."},
             {Bounce::Bundles, "bundles", "Ray bundles",
              "Draws the lit scene in layers from many directions, where each point finds what it sees."},
             {Bounce::Probes, "probes", "Probes",
              "The path tracer measures the light once, at a grid of points. Each surface blends the nearest."}}),
         Kind::Technique, Affects::Lighting, Feature::IndirectLight, unless::lit},
        {"probe-count", "Probes", "The most probes in the grid. More show finer changes of the light, and take longer to bake.",
         field::Integer{FIELD(indirect.probeCount), 64, 16384, true},
         Kind::Technique, Affects::Lighting, Feature::IndirectLight, unless::usingProbes},
        {"probe-visibility", "Visibility test", "Leaves out the probes that a surface cannot see, so that no light leaks through walls.",
         field::Switch{FIELD(indirect.testsProbeVisibility)},
         Kind::Technique, Affects::Lighting, Feature::IndirectLight, unless::usingProbes},
        {"reflections", "Reflections", "How glossy surfaces mirror the scene.",
         oneOf(FIELD(indirect.reflections), {
             {Reflections::Off, "off", "Off", "They show the environment, or the reflection probes under bounce probes."},
             {Reflections::Screen, "screen", "Screen space",
              "Each ray is followed through the depth buffer. One that finds nothing shows what Off does."}}),
         Kind::Technique, Affects::Picture, Feature::IndirectLight, unless::reflectingOnScreen},
        {"accumulate", "Frames",
         "How many frames are averaged, moving the pixel, the lights, the lens and the time in each.",
         field::Integer{FIELD(engine.frames), 0, 65536, true},
         Kind::Technique, Affects::Picture, Feature::Accumulation, unless::hidingSurfaces},
    }};
}

SettingGroup environment() {
    return {"Environment", {
        {"environment", "Image",
         "What surrounds the scene: a built-in name, a lat-long or cross image, or a folder of six faces.",
         field::Environment{FIELD(environment.source)},
         Kind::Subject, Affects::Lighting, Feature::Any, unless::showingLight},
        {"skybox", "Sky box", "Shows the environment behind the scene.",
         field::Switch{FIELD(environment.skybox)},
         Kind::Subject, Affects::Picture, Feature::Any, unless::hasEnvironment},
        {"sky-blur", "Sky blur", "Blurs the sky box, and leaves reflections sharp.",
         field::Number{FIELD(environment.skyBlur), 0, 1},
         Kind::Subject, Affects::Picture, Feature::Any, unless::skyShows},
        {"env-rotation", "Rotation", "Turns the environment about the upright axis, in degrees.",
         field::Number{FIELD(environment.rotation), -360, 360, "%.0f°"},
         Kind::Subject, Affects::Lighting, Feature::Any, unless::usingEnvironment},
        {"env-intensity", "Intensity", "Multiplies the environment's light.",
         field::Number{FIELD(environment.intensity), 0, 100, "%.2f", true},
         Kind::Subject, Affects::Lighting, Feature::Any, unless::usingEnvironment},
        {"reflectivity", "Reflectivity",
         "How much of a surface's colour the reflection or refraction replaces.",
         field::Number{FIELD(environment.reflectivity), 0, 1},
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::mixing},
        {"ior", "Refraction", "The index of refraction: 1.33 for water, 1.5 for glass.",
         field::Number{FIELD(environment.ior), 0.25, 4},
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::refracting},
        {"env-lookup", "Lookup", "The kind of map in which a reflected direction is looked up.",
         oneOf(FIELD(environment.lookup), {
             {EnvLookup::Cube, "cube", "Cube map", "Six faces, with nearly even detail."},
             {EnvLookup::Sphere, "sphere", "Sphere map",
              "A picture of a mirror ball, which loses detail at its rim."},
             {EnvLookup::LatLong, "latlong", "Lat-long", "Longitude and latitude, pinched at the poles."}}),
         Kind::Technique, Affects::Lighting, Feature::ReflectionMaps, unless::reflecting},
        {"env-dynamic", "Reflect the scene too",
         "Draws the scene into a cube map for each mirror, so that it shows its neighbours.",
         field::Switch{FIELD(environment.isDynamic)},
         Kind::Technique, Affects::Lighting, Feature::ReflectionMaps, unless::reflecting},
        {"sun-shadow", "Shadow of its sun",
         "If the image has a strong sun, that casts a shadow as a light does.",
         field::Switch{FIELD(environment.shadowsSun)},
         Kind::Technique, Affects::Lighting, Feature::ShadowMaps, unless::shadowingSun},
        {"background", "Background", "The colour behind the scene.",
         field::Color{FIELD(environment.background)},
         Kind::Subject, Affects::Lighting, Feature::Any, unless::backgroundShows},
        {"fog", "Fog", "Fades surfaces into the background colour with their distance from the eye.",
         oneOf(FIELD(environment.fog), {
             {FogMode::Off, "off", "Off", "The air is clear."},
             {FogMode::Linear, "linear", "Linear", "The share 1 − density · distance of a surface shows."},
             {FogMode::Exponential, "exponential", "Exponential",
              "The share exp(−density · distance) shows, as through even haze."}}),
         Kind::Subject, Affects::Picture, Feature::Any, unless::shaded},
        {"fog-density", "Fog density",
         "How thick the fog is, for each of the file's units; auto suits the scene's size.",
         field::Distance{FIELD(environment.fogDensity), true},
         Kind::Subject, Affects::Picture, Feature::Any, unless::foggy},
    }};
}
// clang-format on

} // namespace shadelab::table

std::span<const shadelab::Choice> shadelab::builtInEnvironments() {
    static constexpr Choice kChoices[] = {{"studio", "Studio", "Soft boxes in a dark room."},
                                          {"sky", "Sky", "An afternoon sky over hills."}};
    return kChoices;
}
