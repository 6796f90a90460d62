#include "settings/table/groups.h"

namespace shadelab::table {
namespace {

Settings plainSettings() {
    return {.shadows = Shadows::Off,
            .envMode = EnvMode::Off,
            .lights = {Light{.followsCamera = true}},
            .ambient = dvec3(0),
            .ground = false,
            .environment = "",
            .background = dvec3(0),
            .antiAliasing = AntiAliasing::Off,
            .toneMap = ToneMap::None};
}

void copyPresetFields(const Settings& from, Settings& to) {
    const auto fields = [](auto& s) {
        return std::tie(s.shading, s.lighting, s.shadows, s.envMode, s.lights, s.ambient, s.textureFilter,
                        s.ground, s.environment, s.skybox, s.background, s.antiAliasing, s.exposure,
                        s.toneMap, s.dither);
    };
    fields(to) = fields(from);
}

} // namespace

// clang-format off
SettingGroup finish() {
    return {"Finish", {
        {"aa", "Anti-aliasing", "How jagged edges are smoothed.",
         oneOf<&Settings::antiAliasing>({
             {"off", "Off", "One sample at each pixel's centre."},
             {"msaa", "MSAA", "Four samples of coverage, shaded once."},
             {"ssaa", "SSAA", "Sixteen shaded samples on a square grid."},
             {"rgss", "RGSS", "Four shaded samples on a rotated grid."},
             {"quincunx", "Quincunx", "The pixel's centre, and the corners that it shares with its neighbours."},
             {"fxaa", "FXAA", "Finds edges in the finished picture and blurs along them."}})},
        {"aa-filter", "Reconstruction", "How samples are weighted by their distance from the pixel.",
         oneOf<&Settings::aaFilter>({
             {"box", "Box", "Equally, inside the pixel."},
             {"tent", "Tent", "Falling evenly to nothing at the next pixel's centre."},
             {"gaussian", "Gaussian", "A bell curve: smooth, and a little soft."},
             {"mitchell", "Mitchell-Netravali", "A cubic with a small negative lobe, which keeps edges crisp."}}),
         unless::supersampling},
        {"exposure", "Exposure", "Brightens or darkens the picture, in stops.",
         field::Number{&Settings::exposure, -20, 20, "%+.1f"}, unless::showingLight},
        {"tonemap", "Tone map", "How light that is brighter than white is brought into range.",
         oneOf<&Settings::toneMap>({
             {"none", "None", "It is clipped."},
             {"reinhard", "Reinhard", "Each channel c becomes c / (1 + c)."},
             {"aces", "ACES", "A film-like curve, with more contrast."}}),
         unless::showingLight},
        {"post-filter", "Post filter", "A 3 by 3 filter over the finished picture.",
         oneOf<&Settings::postFilter>({
             {"none", "None", "The picture as it is."},
             {"box", "Box blur", "The mean of nine pixels."},
             {"binomial", "Binomial blur", "Weights of 1, 2, 1 each way."},
             {"sobel", "Sobel", "The slope of brightness, which shows edges."},
             {"laplacian", "Laplacian", "The bend in brightness, which shows the kinks behind Mach bands."}})},
        {"color-bits", "Colour bits", "How many bits each channel is rounded to.", field::Integer{&Settings::colorBits, 1, 8}},
        {"dither", "Dither", "How the rounding is hidden.",
         oneOf<&Settings::dither>({
             {"off", "Off", "Each pixel takes the nearest level, which shows bands."},
             {"ordered", "Ordered", "An 8 by 8 pattern of thresholds."},
             {"floyd-steinberg", "Floyd-Steinberg", "Each pixel's error is passed on to its neighbours."}})},
    }};
}

SettingGroup output() {
    return {"Output", {
        {"preset", "Preset", "Sets the lights and effects all at once; other flags then override it.",
         field::Preset{{
             {"studio", "Studio", "The default lights and effects."},
             {"plain", "Plain", "One white light along the view, on black, with no effects."}},
             [](Settings& settings, size_t index) { copyPresetFields(index == 0 ? Settings{} : plainSettings(), settings); }}},
        {"size", "Size", "The width and height in pixels of the picture, or of the viewer's window.", field::Size{&Settings::size}},
        {"transparent-background", "Transparent background", "Saves pictures with nothing behind the scene.",
         field::Switch{&Settings::transparentBackground}},
        {"screenshot-dir", "Screenshots", "The folder in which the viewer saves screenshots.", field::Folder{&Settings::screenshotDir}},
    }};
}
// clang-format on

} // namespace shadelab::table
