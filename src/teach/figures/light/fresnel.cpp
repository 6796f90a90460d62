#include "shading/formulas.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// Its width shows the share of the light that it carries.
void drawLightRay(Figure& figure, vec2 from, vec2 to, double share, const vec3& color) {
    const float width = 0.08F + 0.6F * static_cast<float>(share);
    const vec2 along = glm::normalize(to - from) * (0.5F + 2 * width);
    const vec2 across = 0.45F * vec2(along.y, -along.x);
    figure.canvas.line(from, to - along, {color, width});
    figure.canvas.fill(std::array{to, to - along + across, to - along - across}, color);
}

void drawBoundary(Figure& figure, double angle, double index, double reflected) {
    const Plot plot = Plot::around({{1, 3}, {35, 29}}, dvec2(0), 1.1);
    figure.canvas.plate(plot.box, kPlotCard);
    figure.polygon(plot, {{-9, 0}, {9, 0}, {9, -9}, {-9, -9}}, {kPlotColorOfA, 0.08F}, 0.16F);
    figure.polyline(plot, std::array{dvec2(0, -1), dvec2(0, 1)}, {kPlotDimText, 0.06F, 1, 0.3F});
    figure.canvas.text(plot.box.min + vec2(1, 1.2F), "Air", {kPlotDimText, 1.2F});
    figure.canvas.text(plot.box.at({0, 1}) + vec2(1, -1.2F), fmt::format("Index {}", index),
                       {kPlotColorOfA, 1.2F});
    const dvec2 refracted = -leaning(-std::asin(std::sin(angle) / index));
    drawLightRay(figure, plot(leaning(-angle)), plot(dvec2(0)), 1, kPlotText);
    drawLightRay(figure, plot(dvec2(0)), plot(0.85 * refracted), 1 - reflected, kPlotColorOfA);
    drawLightRay(figure, plot(dvec2(0)), plot(0.9 * leaning(angle)), reflected, kPlotColorOfB);
    figure.canvas.label(plot(0.95 * leaning(angle)) - vec2(0, 1.2F),
                        fmt::format("{:.0f}% reflected", 100 * reflected), {kPlotColorOfB, 1.25F, kCentered});
    figure.canvas.label(plot(0.97 * refracted), fmt::format("{:.0f}% enters", 100 * (1 - reflected)),
                        {kPlotColorOfA, 1.25F, kCentered});
}

} // namespace

void drawFresnel(Figure& figure) {
    const double degrees =
        figure.slider("angle", sliderAt({1, 32}, 34), "Angle θ from the normal", 60, {0, 89, 1, "°"});
    const double index =
        figure.slider("index", sliderAt({41, 32}, 30),
                      "Index of refraction: water 1.33, glass 1.5, diamond 2.42", 1.5, {1.05, 2.5, 0.01});
    const auto cosineOf = [](double angle) { return static_cast<float>(std::cos(glm::radians(angle))); };
    const auto exact = [&](double angle) {
        return shared::fresnelReflectance(cosineOf(angle), static_cast<float>(index));
    };
    const auto schlick = [&](double angle) {
        return glm::mix(exact(0), 1.0F, shared::schlickWeight(cosineOf(angle)));
    };

    figure.heading({1, 1.6F}, "Light meets a smooth surface");
    drawBoundary(figure, glm::radians(degrees), index, exact(degrees));

    const Plot plot{{{41, 3}, {71, 29}}, dvec2(0), {90, 1}};
    figure.heading({41, 1.6F}, "The share that is reflected, at each angle");
    figure.grid(plot, {15, 0.25});
    figure.graph(plot, schlick, {kPlotGreen, 0.1F});
    figure.graph(plot, exact, {kPlotColorOfB, 0.16F});
    figure.canvas.disc(plot({degrees, exact(degrees)}), 0.45F, kPlotColorOfB);
    figure.canvas.text({42, 4.4F}, "Fresnel's equations", {kPlotColorOfB, 1.15F});
    figure.canvas.text({42, 6}, "Schlick's approximation", {kPlotGreen, 1.15F});
    for (int i = 0; i <= 2; ++i) {
        figure.canvas.text(plot({0, i / 2.0}) - vec2(0.4F, 0), fmt::format("{}%", 50 * i),
                           {kPlotDimText, 1, kRightAligned});
        figure.canvas.text(plot({45 * i, 0}) + vec2(0, 0.9F), fmt::format("{}°", 45 * i),
                           {kPlotDimText, 1, kCentered});
    }
}

} // namespace shadelab
