#include "image/color.h"
#include "shading/sampling.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// All that a point of a floor sees, in a flat world: a red wall, a sky, and a lamp in that.
struct FlatSurroundings {
    static constexpr double kLampAngle = 0.45;
    static constexpr double kWallAngle = -0.7;
    static constexpr double kLampPower = 0.7;
    double lampWidth;

    vec3 radiance(double angle) const {
        if (std::abs(angle - kLampAngle) < lampWidth / 2) {
            return vec3(1, 0.9F, 0.7F) * static_cast<float>(kLampPower / lampWidth);
        }
        return angle < kWallAngle ? vec3(0.5F, 0.05F, 0.03F) : vec3(0.06F, 0.12F, 0.26F);
    }

    /// What a white matte floor would show if this sample were the only one. Its BRDF is 1/2 in a flat world,
    /// and the density of the directions is 1/π.
    vec3 estimate(double angle) const {
        return radiance(angle) * static_cast<float>(kPi / 2 * std::cos(angle));
    }

    vec3 exact() const {
        constexpr int kSteps = 20'000;
        dvec3 sum(0);
        for (int i = 0; i < kSteps; ++i) {
            sum += estimate(kPi * ((i + 0.5) / kSteps - 0.5));
        }
        return sum / double{kSteps};
    }
};

double sampledAngle(int pixel, int sample) {
    return kPi * (Random(pixel, sample, 3).next() - 0.5);
}

void drawHemisphere(Figure& figure, const FlatSurroundings& around, int count) {
    const Plot plot = Plot::around({{1, 3}, {37, 24}}, {0, 0.53}, 0.68);
    figure.canvas.plate(plot.box, kPlotCard);
    figure.canvas.shade(plot.box, [&](vec2 place) {
        const dvec2 at = plot.pointAt(place);
        const auto cover = static_cast<float>(
            at.y > 0 ? 1 - glm::smoothstep(0.046, 0.052, std::abs(glm::length(at) - 1.05)) : 0);
        return vec4(linearToSrgb(glm::min(around.radiance(std::atan2(at.x, at.y)), 1.0F)), cover);
    });
    for (int i = 0; i < count; ++i) {
        const double angle = sampledAngle(0, i);
        figure.canvas.line(
            plot(dvec2(0)), plot(0.98 * leaning(angle)),
            {linearToSrgb(glm::min(2.0F * around.radiance(angle), 1.0F)), count > 64 ? 0.05F : 0.1F});
    }
    figure.canvas.line(plot({-1.1, 0}), plot({1.1, 0}), {kPlotText, 0.15F});
    figure.canvas.disc(plot(dvec2(0)), 0.45F, kPlotText);
    figure.canvas.label(plot(0.85 * leaning(-1.15)), "wall", {.pivot = kCentered});
    figure.canvas.label(plot(0.87 * leaning(-0.2)), "sky", {.pivot = kCentered});
    figure.canvas.label(plot(0.87 * leaning(FlatSurroundings::kLampAngle)), "lamp", {.pivot = kCentered});
}

/// Returns the root of their mean squared error, as a share of the exact brightness.
double drawEstimates(Figure& figure, const FlatSurroundings& around, int count, const vec3& exact) {
    constexpr ivec2 kCells(22, 21);
    double squares = 0;
    for (int pixel = 0; pixel < kCells.x * kCells.y; ++pixel) {
        vec3 mean(0);
        for (int i = 0; i < count; ++i) {
            mean += around.estimate(sampledAngle(pixel, i)) / static_cast<float>(count);
        }
        const vec2 corner = vec2(39, 3) + vec2(pixel % kCells.x, pixel / kCells.x);
        figure.canvas.shade({corner, corner + 1.0F},
                            [&](vec2 /*place*/) { return vec4(linearToSrgb(glm::min(mean, 1.0F)), 1); });
        squares += std::pow(luminance(mean) / luminance(exact) - 1, 2);
    }
    return std::sqrt(squares / (kCells.x * kCells.y));
}

} // namespace

void drawRenderingEquation(Figure& figure) {
    figure.canvas.text({1, 26.2F}, "Random directions for each pixel", {kPlotDimText, 0.9F});
    const int count = 1 << (2 * figure.choice("samples", buttonsAt({1, 27.2F}, 36),
                                              {"1", "4", "16", "64", "256", "1024"}, 2));
    const FlatSurroundings around{glm::radians(figure.slider(
        "lamp", sliderAt({1, 31}, 36), "Width of the lamp, at the same power", 24, {4, 60, 1, "°"}))};
    const vec3 exact = around.exact();

    figure.heading({1, 1.6F}, "The light that one point receives");
    drawHemisphere(figure, around, count);
    figure.heading({39, 1.6F}, "Each pixel's own estimate");
    const double error = drawEstimates(figure, around, count, exact);
    figure.heading({62, 1.6F}, "Exact");
    figure.canvas.fill(Box{{62, 3}, {71, 24}}, linearToSrgb(exact));
    figure.reading({39, 26.2F}, "Typical error of a pixel", fmt::format("{:.0f}%", 100 * error),
                   kPlotColorOfB);
    figure.note({39, 31}, 32,
                "All these pixels show the same white floor. They differ only in their random directions.");
}

} // namespace shadelab
