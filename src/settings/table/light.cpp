#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup lights() {
    return {"Lights", {
        {"light", "Lights", "Up to eight directional, point or spot lights, which replace the default rig.",
         field::Lights{}, unless::shadowing},
        {"ambient", "Ambient", "Light that reaches every surface equally.", field::Color{&Settings::ambient}, unless::lit},
        {"normalized-specular", "Normalise highlights", "Brightens a highlight as it narrows, so that it reflects the same energy.",
         field::Switch{&Settings::normalizedSpecular}, unless::phongOrBlinn},
    }};
}

SettingGroup shadows() {
    return {"Shadows", {
        {"ground", "Ground", "Puts a floor under the scene to receive its shadows.", field::Switch{&Settings::ground}, unless::groundShows},
        {"shadow-fit", "Fit", "How a directional light's map is spread over the scene.",
         oneOf<&Settings::shadowFit>({
             {"uniform", "Uniform", "One map, evenly over all that casts."},
             {"perspective", "Perspective", "One map, warped to give more texels near the camera."},
             {"cascaded", "Cascaded", "Four maps, each for a further slice of the view."}}),
         unless::fittingShadows},
        {"shadow-size", "Map size", "The side of each shadow map, in texels.",
         field::Integer{&Settings::shadowSize, 16, 8192, true}, unless::mappingShadows},
        {"shadow-bias", "Bias", "The slack in the depth test, in texels: too little gives acne, too much detaches shadows.",
         field::Number{&Settings::shadowBias, 0, 100, "%.2f", true}, unless::mappingShadows},
        {"shadow-inset", "Show the depth maps", "Shows what the lights see, in a corner of the picture.",
         field::Switch{&Settings::shadowInset}, unless::mappingShadows},
    }};
}

SettingGroup environment() {
    return {"Environment", {
        {"environment", "Image", "What surrounds the scene: a built-in name, a lat-long or cross image, or a folder of six faces.",
         field::Environment{}, unless::showingLight},
        {"skybox", "Sky box", "Shows the environment behind the scene.", field::Switch{&Settings::skybox}, unless::hasEnvironment},
        {"sky-blur", "Sky blur", "Blurs the sky box, and leaves reflections sharp.",
         field::Number{&Settings::skyBlur, 0, 1}, unless::skyShows},
        {"env-rotation", "Rotation", "Turns the environment about the upright axis, in degrees.",
         field::Number{&Settings::envRotation, -360, 360, "%.0f°"}, unless::usingEnvironment},
        {"env-intensity", "Intensity", "Multiplies the environment's light.",
         field::Number{&Settings::envIntensity, 0, 100, "%.2f", true}, unless::usingEnvironment},
        {"reflectivity", "Reflectivity", "How much of a surface's colour the reflection or refraction replaces.",
         field::Number{&Settings::reflectivity, 0, 1}, unless::mixing},
        {"ior", "Refraction", "The index of refraction: 1.33 for water, 1.5 for glass.",
         field::Number{&Settings::ior, 0.25, 4}, unless::refracting},
        {"env-lookup", "Lookup", "The kind of map in which a reflected direction is looked up.",
         oneOf<&Settings::envLookup>({
             {"cube", "Cube map", "Six faces, with nearly even detail."},
             {"sphere", "Sphere map", "A picture of a mirror ball, which loses detail at its rim."},
             {"latlong", "Lat-long", "Longitude and latitude, pinched at the poles."}}),
         unless::reflecting},
        {"env-dynamic", "Reflect the scene too", "Draws the scene into a cube map for each mirror, so that it shows its neighbours.",
         field::Switch{&Settings::envDynamic}, unless::reflecting},
        {"background", "Background", "The colour behind the scene.", field::Color{&Settings::background}, unless::backgroundShows},
    }};
}
// clang-format on

} // namespace shadelab::table

std::span<const shadelab::Choice> shadelab::builtInEnvironments() {
    static constexpr Choice kChoices[] = {{"studio", "Studio", "Soft boxes in a dark room."},
                                          {"sky", "Sky", "An afternoon sky over hills."}};
    return kChoices;
}
