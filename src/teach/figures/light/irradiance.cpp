#include "image/color.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// The ground, with the normal at the origin and the angle from that to the light.
void drawLitGround(Figure& figure, const Plot& plot, double angle) {
    figure.polygon(plot, {{-9, 0}, {9, 0}, {9, -9}, {-9, -9}}, {kPlotDimText, 0.08F}, 0.2F);
    figure.canvas.arrow(plot(dvec2(0)), plot({0, 1.2}), {kPlotText, 0.12F});
    figure.canvas.text(plot({-0.06, 1.2}), "N", {kPlotText, 1.3F, kRightAligned, true});
    figure.curve(plot, {0, angle}, [](double t) { return 0.8 * leaning(t); }, {kPlotText, 0.08F});
    figure.canvas.text(plot(0.95 * leaning(angle / 2)), angle > 0.25 ? "θ" : "",
                       {kPlotText, 1.3F, kCentered});
}

void drawSlantedBeam(Figure& figure, const Plot& plot, double angle) {
    const dvec2 back = 9.0 * leaning(angle);
    const dvec2 end(0.5 / std::cos(angle), 0);
    figure.polygon(plot, {-end, end, end + back, back - end}, {kPlotColorOfB, 0.06F, 0}, 0.15F);
    for (int i = -4; i <= 4; ++i) {
        const dvec2 foot = end * (i / 4.0);
        figure.polyline(plot, std::array{foot, foot + back}, {kPlotColorOfB, 0.06F, 0.8F});
    }
    drawLitGround(figure, plot, angle);
    const vec3 lit = linearToSrgb(static_cast<float>(std::cos(angle)) * vec3(1, 0.85F, 0.5F));
    figure.polygon(plot, {-end, end, end - dvec2(0, 0.2), -end - dvec2(0, 0.2)}, {lit, 0.05F}, 1);
}

/// `spread` is the angle from the lamp's middle to its rim.
void drawRoundLamp(Figure& figure, const Plot& plot, double angle, double distance, double spread) {
    const double reach = distance * std::cos(spread);
    figure.polygon(plot, {dvec2(0), reach * leaning(angle - spread), reach * leaning(angle + spread)},
                   {kPlotColorOfB, 0.06F}, 0.2F);
    std::vector<dvec2> rim(48);
    for (size_t i = 0; i < rim.size(); ++i) {
        rim[i] =
            distance * (leaning(angle) + std::sin(spread) * leaning(2 * kPi * static_cast<double>(i) / 48));
    }
    figure.polygon(plot, rim, {{1, 0.93F, 0.73F}, 0.05F}, 1);
    drawLitGround(figure, plot, angle);
}

} // namespace

void drawIrradiance(Figure& figure) {
    constexpr double kLampRadius = 0.3;
    constexpr double kRadiance = 10;
    const double angle = glm::radians(figure.slider(
        "angle", sliderAt({1, 32}, 34), "Angle θ between the light and the normal", 45, {0, 75, 1, "°"}));
    const double distance =
        figure.slider("distance", sliderAt({37, 32}, 34), "Distance of the lamp", 1.5, {1.3, 3, 0.05});

    const Plot beam = Plot::around({{1, 3}, {35, 26}}, {0.4, 1.45}, 1.9);
    figure.heading({1, 1.6F}, "A slanted beam spreads over more surface");
    figure.canvas.plate(beam.box, kPlotCard);
    drawSlantedBeam(figure, beam, angle);
    figure.reading({1, 27}, "Surface under the beam",
                   fmt::format("{:.2f} times its width", 1 / std::cos(angle)));
    figure.reading({19, 27}, "Light on each part: cos θ", formatFixed(std::cos(angle), 2), kPlotColorOfB);

    const Plot lamp = Plot::around({{37, 3}, {71, 26}}, {0.9, 1.45}, 1.9);
    const double spread = std::asin(kLampRadius / distance);
    figure.heading({37, 1.6F}, "A far lamp looks smaller, but no dimmer");
    figure.canvas.plate(lamp.box, kPlotCard);
    drawRoundLamp(figure, lamp, angle, distance, spread);
    const double irradiance = kRadiance * kPi * std::sin(spread) * std::sin(spread) * std::cos(angle);
    figure.reading({37, 27}, "Radiance L", formatFixed(kRadiance, 0));
    figure.reading({47, 27}, "Solid angle ω", formatFixed(2 * kPi * (1 - std::cos(spread)), 3));
    figure.reading({59, 27}, "Irradiance E", formatFixed(irradiance, 2), kPlotColorOfB);
}

} // namespace shadelab
