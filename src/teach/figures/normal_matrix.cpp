#include "render/placement.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// A unit ball under `model`, lit with the normals that `forNormals` gives.
void drawLitBall(Figure& figure, const Plot& plot, const mat3& model, const mat3& forNormals,
                 const vec3& toLight) {
    const mat3 toBall = glm::inverse(model);
    figure.canvas.shade(plot.box, [&](vec2 place) {
        const vec2 onBall = toBall * vec3(plot.pointAt(place), 0);
        if (glm::dot(onBall, onBall) >= 1) {
            return vec4(0);
        }
        const vec3 n = glm::normalize(forNormals * vec3(onBall, std::sqrt(1 - glm::dot(onBall, onBall))));
        const float highlight =
            std::pow(glm::max(glm::dot(n, glm::normalize(toLight + vec3(0, 0, 1))), 0.0F), 60.0F);
        return vec4(
            linearToSrgb(glm::min(vec3(0.3F, 0.36F, 0.46F) * (0.03F + glm::max(glm::dot(n, toLight), 0.0F)) +
                                      0.5F * highlight,
                                  1.0F)),
            1);
    });
}

/// Returns the most degrees by which a normal leans from square to the outline.
double drawOutlineNormals(Figure& figure, const Plot& plot, const mat3& model, const mat3& forNormals,
                          const vec3& color) {
    constexpr int kSteps = 240;
    std::vector<dvec2> outline;
    double worst = 0;
    for (int i = 0; i <= kSteps; ++i) {
        const vec3 onBall(std::cos(2 * kPi * i / kSteps), std::sin(2 * kPi * i / kSteps), 0);
        const dvec2 point = vec2(model * onBall);
        const dvec2 normal = glm::normalize(vec2(forNormals * onBall));
        const dvec2 tangent = glm::normalize(vec2(model * vec3(-onBall.y, onBall.x, 0)));
        worst = glm::max(worst, glm::degrees(std::asin(glm::min(std::abs(glm::dot(normal, tangent)), 1.0))));
        outline.push_back(point);
        if (i % 10 == 0) {
            figure.canvas.arrow(plot(point), plot(point + 0.5 * normal), {color, 0.09F});
        }
    }
    figure.polyline(plot, outline, {kPlotDimText, 0.1F});
    return worst;
}

} // namespace

void drawNormalMatrix(Figure& figure) {
    const std::array plots = {Plot::around({{1, 3}, {35.5F, 27.5F}}, dvec2(0), 2.2),
                              Plot::around({{36.5F, 3}, {71, 27.5F}}, dvec2(0), 2.2)};
    const Plot reach{{plots[0]({0.25, 1.6}), plots[0]({2.5, 0.25})}, dvec2(0.25), {2.5, 1.6}};
    const dvec2 scale = figure.point("scale", reach, {2.2, 0.8}, kPlotColorOfB, 0.05);
    const double angle = glm::radians(
        figure.slider("light", sliderAt({1, 33}, 17), "Direction of the light", 130, {0, 360, 1, "°"}));
    const vec3 toLight = glm::normalize(vec3(std::cos(angle), std::sin(angle), 0.7));
    const Placement placement = Placement::of(Node{.scale = dvec3(scale, scale.y)}.transform());
    const mat3 model(placement.transform);

    for (const bool isRight : {false, true}) {
        const Plot& plot = plots[isRight ? 1 : 0];
        const mat3 forNormals = isRight ? placement.normalTransform : model;
        const vec3 color = isRight ? kPlotGreen : kPlotFault;
        figure.heading({plot.box.min.x, 1.6F},
                       isRight ? "Right: normals times the inverse transpose"
                               : "Wrong: normals times the model matrix",
                       color);
        figure.grid(plot, dvec2(1));
        drawLitBall(figure, plot, model, forNormals, toLight);
        const double worst = drawOutlineNormals(figure, plot, model, forNormals, color);
        const std::string lean =
            worst < 0.5 ? "Each normal is square to the surface."
                        : fmt::format("They lean by up to {:.0f}°, so the light falls wrongly.", worst);
        figure.canvas.paragraph({plot.box.min.x, 28.6F}, 18, lean, {color});
        drawMatrix(figure.canvas, {{plot.box.max.x - 13, 28.8F}, {plot.box.max.x, 34.6F}},
                   dmat4(dmat3(forNormals)), 3, color);
    }
    figure.canvas.polyline(plots[0](std::array{dvec2(scale.x, 0), scale, dvec2(0, scale.y)}),
                           {kPlotColorOfB, 0.06F, 1, 0.25F});
    figure.canvas.label(plots[0](scale) + vec2(0, -1.4F), "scale", {kPlotColorOfB, 0.9F, kCentered});
}

} // namespace shadelab
