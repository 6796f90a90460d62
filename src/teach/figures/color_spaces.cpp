#include "image/color_spaces.h"

#include "base/algorithm.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

struct ColorModel {
    std::array<std::string_view, 3> channels;
    vec3 most;
    vec3 (*from)(const vec3& rgb);
    vec3 (*toRgb)(const vec3& own);
};

void storeColor(Settings& settings, const vec3& rgb) {
    const dvec3 rounded = glm::round(1000.0 * glm::clamp(dvec3(rgb), 0.0, 1.0)) / 1000.0;
    Figure::store(settings, "rgb", {rounded.r, rounded.g, rounded.b});
}

/// Each slider lies on the colours that it leads to.
void drawChannels(Figure& figure, const ColorModel& model, const vec3& rgb, vec2 corner) {
    const vec3 own = model.from(rgb);
    for (int i = 0; i < 3; ++i) {
        const auto colorAt = [=](double share) {
            vec3 changed = own;
            changed[i] = static_cast<float>(share) * model.most[i];
            return model.toRgb(changed);
        };
        const Box box = sliderAt(corner + vec2(0, 2.6F * static_cast<float>(i)), 10.5F);
        const Box track{box.min + vec2(0, 1.1F), box.max};
        figure.canvas.shade(
            track, [&](vec2 place) { return vec4(colorAt(track.grown(-0.42F).shareOf(place).x), 1); });
        figure.controls.slider(
            box, model.channels[i], formatFixed(own[i], model.most[i] > 1 ? 0 : 2), own[i] / model.most[i],
            kPlotText, [colorAt](double share, Settings& settings) { storeColor(settings, colorAt(share)); },
            false);
    }
}

/// As bright as sRGB can show it, and paled to the gamut where it is outside.
vec3 shownChromaticity(vec2 xy) {
    const vec3 linear = fromXyY({xy, 1});
    const vec3 paled = linear + glm::max(maxComponent(-linear), 0.0F);
    return paled / glm::max(maxComponent(paled), 1e-6F);
}

void drawChromaticities(Figure& figure, const vec3& rgb) {
    const Plot plot{{{25, 2.6F}, {52, 32.3F}}, {-0.05, -0.04}, {0.8, 0.895}};
    figure.heading({25, 1.4F}, "CIE chromaticity, with sRGB's gamut");
    figure.grid(plot, dvec2(0.1));
    const auto rim = mapToVector(spectralLocus(), [](const SpectralColor& color) { return dvec2(color.xy); });
    figure.canvas.fill(plot(rim), [&](vec2 place) {
        const vec2 xy = plot.pointAt(place);
        return linearToSrgb(shownChromaticity(xy) * (maxComponent(-fromXyY({xy, 1})) > 0 ? 0.16F : 0.85F));
    });
    figure.canvas.outline(plot(rim), {kPlotDimText, 0.08F});
    for (const SpectralColor& color : spectralLocus()) {
        if (color.nanometres % 20 == 0 && color.nanometres >= 460 && color.nanometres <= 620) {
            const vec2 outwards = glm::normalize(plot(color.xy) - plot({0.3, 0.4}));
            figure.canvas.disc(plot(color.xy), 0.13F, kPlotText);
            figure.canvas.text(plot(color.xy) + outwards * vec2(1.2F, 0.8F), std::to_string(color.nanometres),
                               {kPlotDimText, 0.75F, kCentered});
        }
    }
    figure.canvas.outline(
        plot(std::array<dvec2, 3>{vec2(toXyY({1, 0, 0})), vec2(toXyY({0, 1, 0})), vec2(toXyY({0, 0, 1}))}),
        {kPlotText, 0.08F});
    figure.canvas.ring(plot(vec2(toXyY(vec3(1)))), 0.22F, {kPlotPaper, 0.08F});

    const vec3 linear = srgbToLinear(rgb);
    const vec3 xyY = toXyY(linear);
    figure.controls.grip("xy", plot(vec2(xyY)), rgb, "", [=](vec2 place, Settings& settings) {
        storeColor(settings, linearToSrgb(shownChromaticity(plot.pointAt(place)) *
                                          glm::max(maxComponent(linear), 0.01F)));
    });
    figure.canvas.text({25, 33.8F},
                       fmt::format("x {:.3f}     y {:.3f}     luminance Y {:.3f}", xyY.x, xyY.y, xyY.z),
                       {.size = 1.1F});
}

void drawGamma(Figure& figure, const vec3& rgb) {
    const Plot plot{{{53.5F, 2.6F}, {71, 18.6F}}, dvec2(-0.03), dvec2(1.03)};
    figure.heading({53.5F, 1.4F}, "Gamma: from value to light");
    figure.grid(plot, dvec2(0.25));
    figure.polyline(plot, std::array{dvec2(0), dvec2(1)}, {kPlotDimText, 0.06F, 1, 0.25F});
    figure.curve(plot, {0, 1},
                 [](double value) { return dvec2(value, srgbToLinear(static_cast<float>(value))); },
                 {kPlotText, 0.14F});
    const vec3 linear = srgbToLinear(rgb);
    for (int i = 0; i < 3; ++i) {
        figure.canvas.disc(plot({rgb[i], linear[i]}), 0.32F, kPlotAxisColors[i]);
        figure.canvas.text({53.5F + 6 * static_cast<float>(i), 19.8F},
                           fmt::format("{:.2f} → {:.2f}", rgb[i], linear[i]), {kPlotAxisColors[i], 0.9F});
    }
    const auto patch = [](int i) {
        return Box{{53.5F + 5.85F * static_cast<float>(i), 22.5F},
                   {59.35F + 5.85F * static_cast<float>(i), 28}};
    };
    figure.canvas.fill(patch(0), vec3(0.5F));
    figure.canvas.shade(patch(1), [&](vec2 place) {
        return vec4(vec3(std::floor(glm::mod(figure.canvas.toPixels(place).y, 2.0F))), 1);
    });
    figure.canvas.fill(patch(2), vec3(linearToSrgb(0.5F)));
    for (int i = 0; i < 3; ++i) {
        figure.canvas.text(patch(i).at({0.5F, 1.15F}), std::array{"value 0.5", "lines", "value 0.735"}[i],
                           {kPlotText, 0.9F, kCentered});
    }
    figure.canvas.paragraph(
        {53.5F, 30.2F}, 17.5F,
        "Black and white lines give half the light. From afar they match 0.735, and not 0.5.",
        {kPlotDimText});
}

} // namespace

void drawColorSpaces(Figure& figure) {
    const auto same = [](const vec3& color) { return color; };
    const auto opposite = [](const vec3& color) { return 1.0F - color; };
    const std::array<std::pair<std::string_view, ColorModel>, 4> models = {
        {{"RGB", {{"red", "green", "blue"}, vec3(1), same, same}},
         {"CMY", {{"cyan", "magenta", "yellow"}, vec3(1), opposite, opposite}},
         {"HSV", {{"hue", "saturation", "value"}, {359, 1, 1}, toHsv, fromHsv}},
         {"HLS", {{"hue", "lightness", "saturation"}, {359, 1, 1}, toHls, fromHls}}}};
    const std::vector<double> stored = figure.numbers("rgb", {0.9, 0.55, 0.2});
    const vec3 rgb = glm::clamp(vec3(stored[0], stored[1], stored[2]), 0.0F, 1.0F);
    figure.canvas.plate({{1, 1}, {23.3F, 11}}, rgb);
    for (size_t i = 0; i < models.size(); ++i) {
        const vec2 corner(i % 2 == 0 ? 1 : 12.8F, i < 2 ? 13.3F : 25.2F);
        figure.heading(corner, models[i].first);
        drawChannels(figure, models[i].second, rgb, corner + vec2(0, 1.2F));
    }
    drawChromaticities(figure, rgb);
    drawGamma(figure, rgb);
}

} // namespace shadelab
