#include "settings/setting_text.h"
#include "settings/table/groups.h"

namespace shadelab::table {
namespace {

/// What `plain` sets. `studio` puts the same settings back to their defaults.
constexpr std::pair<std::string_view, std::string_view> kPlain[] = {
    {"shadows", "off"},  {"env-mode", "off"}, {"light", "directional space=camera"},
    {"ambient", "0"},    {"ground", "off"},   {"environment", "none"},
    {"background", "0"}, {"aa", "off"},       {"tonemap", "none"}};

/// What both of those put back to its default.
constexpr std::string_view kAlwaysReset[] = {
    "shading", "lighting", "texture-filter", "skybox",     "exposure",
    "dither",  "ao",       "bounce",         "accumulate", "fog"};

/// What `best` sets, once every technique is at its default.
constexpr std::pair<std::string_view, std::string_view> kBest[] = {{"accumulate", "32"},
                                                                   {"ao", "sampled"},
                                                                   {"bounce", "bundles"},
                                                                   {"shadows", "pcf"},
                                                                   {"relief", "parallax-occlusion"},
                                                                   {"texture-filter", "anisotropic"}};

void applyStudio(Settings& settings) {
    const Settings defaults;
    for (const std::string_view key : kAlwaysReset) {
        copySetting(findSetting(key), defaults, settings);
    }
    for (const auto& entry : kPlain) {
        copySetting(findSetting(entry.first), defaults, settings);
    }
}

void applyPlain(Settings& settings) {
    applyStudio(settings);
    settings.lighting.model = Lighting::Blinn;
    for (const auto& [key, value] : kPlain) {
        applyEdit(settings, {std::string(key), {std::string(value)}});
    }
}

void applyBest(Settings& settings) {
    const Settings defaults;
    for (const Setting* setting : allSettings()) {
        // Samples and seeds are those of a tracer, and a shader is the user's own work.
        if (setting->kind == Kind::Technique && setting->needs != Feature::Rays &&
            setting->needs != Feature::UserShaders) {
            copySetting(*setting, defaults, settings);
        }
    }
    for (const auto& [key, value] : kBest) {
        applyEdit(settings, {std::string(key), {std::string(value)}});
    }
}

} // namespace

// clang-format off
SettingGroup postProcessing() {
    return {"Post-processing", {
        {"aa", "Anti-aliasing", "How jagged edges are smoothed.",
         oneOf(FIELD(post.antiAliasing), {
             {AntiAliasing::Auto, "auto", "Auto",
              "MSAA for a still picture, and FXAA while a slow scene is being moved."},
             {AntiAliasing::Off, "off", "Off", "One sample at each pixel's centre."},
             {AntiAliasing::Msaa, "msaa", "MSAA", "Four samples of coverage, shaded once."},
             {AntiAliasing::Ssaa, "ssaa", "SSAA", "Sixteen shaded samples on a square grid."},
             {AntiAliasing::Rgss, "rgss", "RGSS", "Four shaded samples on a rotated grid."},
             {AntiAliasing::Quincunx, "quincunx", "Quincunx",
              "The pixel's centre, and the corners that it shares with its neighbours."},
             {AntiAliasing::Fxaa, "fxaa", "FXAA",
              "Finds edges in the finished picture and blurs along them."},
             {AntiAliasing::Jittered, "jittered", "Jittered",
              "Sixteen shaded samples, each moved off the grid to a row and a column of its own."},
             {AntiAliasing::Taa, "taa", "TAA",
              "One sample that moves from frame to frame, blended with the frames before."}}),
         Kind::Technique, Affects::Picture, Feature::AntiAliasingChoice, unless::oneFrame},
        {"taa-history", "History", "What TAA does with the frames before.",
         oneOf(FIELD(post.taaHistory), {
             {TaaHistory::Blend, "blend", "Blend",
              "They stay where they were, so everything smears when the camera moves."},
             {TaaHistory::Reproject, "reproject", "Reproject",
              "They follow the surfaces, but what is uncovered leaves a ghost."},
             {TaaHistory::Clamp, "clamp", "Reproject and clamp",
              "They are also held to the colours around each pixel, which ends the ghosts."}}),
         Kind::Technique, Affects::Picture, Feature::Accumulation, unless::keepingHistory},
        {"motion-vectors", "Motion vectors", "Lets the earlier frames follow objects that move, as well as the camera.",
         field::Switch{FIELD(post.hasMotionVectors)},
         Kind::Technique, Affects::Picture, Feature::Accumulation, unless::reprojecting},
        {"aa-filter", "Reconstruction", "How samples are weighted by their distance from the pixel.",
         oneOf(FIELD(post.aaFilter), {
             {AaFilter::Box, "box", "Box", "Equally, inside the pixel."},
             {AaFilter::Tent, "tent", "Tent", "Falling evenly to nothing at the next pixel's centre."},
             {AaFilter::Gaussian, "gaussian", "Gaussian", "A bell curve: smooth, and a little soft."},
             {AaFilter::Mitchell, "mitchell", "Mitchell-Netravali",
              "A cubic with a small negative lobe, which keeps edges crisp."}}),
         Kind::Technique, Affects::Picture, Feature::Rasterization, unless::supersampling},
        {"render-scale", "Render scale",
         "Draws the scene at this share of the picture's width and height, and then stretches or shrinks it to fit.",
         field::Number{FIELD(post.renderScale), 0.25, 2},
         Kind::Technique, Affects::Picture, Feature::RenderScale},
        {"exposure", "Exposure", "Brightens or darkens the picture, in stops.",
         field::Number{FIELD(post.exposure), -20, 20, "%+.1f"},
         Kind::Subject, Affects::Picture, Feature::Any, unless::showingLight},
        {"bloom", "Bloom", "How much light the lens scatters, which makes bright things glow. At 1 it is a tenth.",
         field::Number{FIELD(post.bloom), 0, 10, "%.2f", true},
         Kind::Subject, Affects::Picture, Feature::Any, unless::showingLight},
        {"tonemap", "Tone map", "How light that is brighter than white is brought into range.",
         oneOf(FIELD(post.toneMap), {
             {ToneMap::Auto, "auto", "Automatic",
              "The hue clip if something is unlit, so that its colour is exact, and else the soft clip."},
             {ToneMap::SoftClip, "soft-clip", "Soft clip",
              "Colours stay as they are up to 0.8, and then roll off towards white with their hue."},
             {ToneMap::HueClip, "hue-clip", "Hue clip",
              "Colours stay as they are up to 1, and then fade towards white with their hue."},
             {ToneMap::None, "none", "None", "It is clipped."},
             {ToneMap::Reinhard, "reinhard", "Reinhard", "Each channel c becomes c / (1 + c)."},
             {ToneMap::Aces, "aces", "ACES", "A film-like curve, with more contrast."},
             {ToneMap::Neutral, "neutral", "PBR Neutral",
              "Khronos's curve, which keeps a material's colour and squeezes only highlights."},
             {ToneMap::Agx, "agx", "AgX",
              "A wide range of brightness, in which strong colours fade to white as on film."}}),
         Kind::Subject, Affects::Picture, Feature::Any, unless::showingLight},
        {"post-filter", "Post filter", "A 3 by 3 filter over the finished picture.",
         oneOf(FIELD(post.filter), {
             {PostFilter::None, "none", "None", "The picture as it is."},
             {PostFilter::Box, "box", "Box blur", "The mean of nine pixels."},
             {PostFilter::Binomial, "binomial", "Binomial blur", "Weights of 1, 2, 1 each way."},
             {PostFilter::Sobel, "sobel", "Sobel", "The slope of brightness, which shows edges."},
             {PostFilter::Laplacian, "laplacian", "Laplacian",
              "The bend in brightness, which shows the kinks behind Mach bands."}}),
         Kind::Subject, Affects::Picture},
        {"color-bits", "Colour bits", "How many bits each channel is rounded to.",
         field::Integer{FIELD(post.colorBits), 1, 8},
         Kind::Technique, Affects::Picture},
        {"dither", "Dither", "How the rounding is hidden.",
         oneOf(FIELD(post.dither), {
             {Dither::Off, "off", "Off", "Each pixel takes the nearest level, which shows bands."},
             {Dither::Ordered, "ordered", "Ordered", "An 8 by 8 pattern of thresholds."},
             {Dither::FloydSteinberg, "floyd-steinberg", "Floyd-Steinberg",
              "Each pixel's error is passed on to its neighbours."}}),
         Kind::Technique, Affects::Picture},
    }};
}

SettingGroup output() {
    return {"Output", {
        {"preset", "Preset", "Sets the lights and effects all at once; other flags then override it.",
         field::Preset{{
             {"studio", "Studio", "The default lights and effects."},
             {"plain", "Plain", "One white light along the view, on black, with no effects."},
             {"best", "Best",
              "OpenGL's nearest picture to the truth. It changes only techniques, and takes many frames."}},
             {applyStudio, applyPlain, applyBest}},
         Kind::Subject, Affects::Shapes},
        {"size", "Size", "The picture's resolution in pixels, or the window's size before the display's scale.",
         field::Size{FIELD(output.size)},
         Kind::Subject, Affects::Viewpoint},
        {"transparent-background", "Transparent background", "Saves pictures with nothing behind the scene.",
         field::Switch{FIELD(output.transparentBackground)},
         Kind::Subject, Affects::Picture},
        {"shadow-catcher", "Shadow catcher", "On a transparent background, leaves nothing of the ground but its shadow.",
         field::Switch{FIELD(output.shadowCatcher)},
         Kind::Subject, Affects::Picture, Feature::Any, unless::cuttingOutGround},
        {"screenshot-dir", "Screenshots", "The folder in which the viewer saves screenshots.",
         field::Folder{FIELD(output.screenshotDir)},
         Kind::Display, Affects::Picture},
    }};
}
// clang-format on

} // namespace shadelab::table
