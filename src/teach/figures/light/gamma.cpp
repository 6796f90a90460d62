#include "image/color.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

using Encoding = float (*)(float);

void drawEncodedBall(Figure& figure, const Box& box, Encoding encode) {
    figure.canvas.shade(box, [&](vec2 place) {
        const vec2 at = (2.0F * box.shareOf(place) - 1.0F) * 1.1F;
        const float height = 1 - glm::dot(at, at);
        const float light =
            height > 0 ? glm::dot(vec3(at, std::sqrt(height)), glm::normalize(vec3(-0.8F, -0.4F, 0.45F))) : 0;
        return vec4(height > 0 ? vec3(encode(glm::max(light, 0.0F))) : kPlotGrid, 1);
    });
}

/// Sixteen equal steps, each of which `encode` turns into a stored value.
void drawGreySteps(Figure& figure, const Box& box, Encoding encode) {
    figure.canvas.shade(box, [&](vec2 place) {
        return vec4(vec3(encode(glm::clamp(std::floor(16 * box.shareOf(place).x) / 15, 0.0F, 1.0F))), 1);
    });
}

} // namespace

void drawGamma(Figure& figure) {
    const Encoding asItIs = [](float value) { return value; };
    const Encoding asSrgb = [](float light) { return linearToSrgb(light); };

    const Plot plot{{{4, 3}, {28, 27}}};
    const double light = figure.slider("light", sliderAt({4, 32}, 24), "Amount of light", 0.5, {0, 1, 0.01});
    const double stored = linearToSrgb(static_cast<float>(light));
    figure.heading({4, 1.6F}, "From light to the stored value");
    figure.grid(plot, dvec2(0.25));
    figure.graph(plot, [](double x) { return x; }, {kPlotDimText, 0.07F, 1, 0.3F});
    figure.graph(plot, [&](double x) { return asSrgb(static_cast<float>(x)); }, {kPlotGreen, 0.16F});
    figure.polyline(plot, std::array{dvec2(light, 0), dvec2(light, stored), dvec2(0, stored)},
                    {kPlotColorOfB, 0.1F});
    figure.canvas.disc(plot({light, stored}), 0.4F, kPlotColorOfB);
    figure.canvas.text(plot({0, stored}) - vec2(0.4F, 0), fmt::format("{:.0f}", 255 * stored),
                       {kPlotColorOfB, 1.3F, kRightAligned, true});
    figure.canvas.text(plot({light, 0}) + vec2(0, 1.1F), fmt::format("{:.0f}%", 100 * light),
                       {kPlotColorOfB, 1.3F, kCentered, true});
    figure.note({4, 29.2F}, 24, "Across: light. Up: the byte, from 0 to 255.");

    figure.heading({33, 1.6F}, "Wrong: light stored as it is", kPlotFault);
    drawEncodedBall(figure, {{33, 3}, {51, 21}}, asItIs);
    figure.heading({53, 1.6F}, "Right: encoded as sRGB", kPlotGreen);
    drawEncodedBall(figure, {{53, 3}, {71, 21}}, asSrgb);
    figure.heading({33, 23.4F}, "Equal steps of light");
    drawGreySteps(figure, {{33, 24.6F}, {71, 28}}, asSrgb);
    figure.heading({33, 29.8F}, "Equal steps of the stored value");
    drawGreySteps(figure, {{33, 31}, {71, 34.4F}}, asItIs);
}

} // namespace shadelab
