#include "image/color.h"
#include "shading/formulas.h"
#include "teach/figures/figure.h"

namespace shadelab {
namespace {

constexpr double kFacetLightAngle = -0.6;

/// GGX's D, for facets that lean by this angle.
double facetDensity(double lean, double alpha) {
    return shared::ggx::trowbridgeReitzDistribution(static_cast<float>(std::sin(lean) * std::sin(lean)),
                                                    static_cast<float>(alpha));
}

/// Grooves whose slopes follow GGX, with a ray mirrored in each side.
void drawFacetRays(Figure& figure, double alpha) {
    constexpr int kGrooves = 9;
    constexpr double kWidth = 2.0 / (2 * kGrooves);
    const Plot plot = Plot::around({{1, 3}, {45, 29}}, {0.1, 0.6}, 0.85);
    figure.canvas.plate(plot.box, kPlotCard);
    std::vector<dvec2> profile = {{-1, -1}, {-1, 0}};
    for (int i = 0; i < 2 * kGrooves; ++i) {
        const int groove = i / 2;
        const double share = 0.85 * (groove * 5 % kGrooves + 0.5) / kGrooves; // The steepest are left out.
        const double slope = alpha * std::sqrt(share / (1 - share)) * (i % 2 == 0 ? -1 : 1);
        const dvec2 start = profile.back();
        profile.push_back(start + kWidth * dvec2(1, slope));
        const dvec2 middle = (start + profile.back()) / 2.0;
        const dvec2 mirrored = glm::reflect(-leaning(kFacetLightAngle), glm::normalize(dvec2(-slope, 1)));
        figure.polyline(plot, std::array{middle, middle + 2.0 * leaning(kFacetLightAngle)},
                        {kPlotText, 0.05F, 0.2F});
        if (mirrored.y > 0) { // The others would meet another facet.
            figure.polyline(plot, std::array{middle, middle + 1.15 * mirrored}, {kPlotColorOfB, 0.09F});
        }
    }
    profile.emplace_back(1, -1);
    figure.polygon(plot, profile, {kPlotGrid, 0}, 1);
    figure.polyline(plot, std::span(profile).subspan(1, profile.size() - 2), {kPlotText, 0.12F});
    figure.canvas.label(plot({-1, 1.25}), "incoming light", {kPlotDimText, 1.15F, kCentered});
}

void drawRoughBall(Figure& figure, const Box& box, float alpha) {
    const vec3 toLight = glm::normalize(vec3(-0.6F, -0.5F, 0.8F));
    const vec3 halfway = glm::normalize(toLight + vec3(0, 0, 1));
    figure.canvas.shade(box, [&](vec2 place) {
        const vec2 at = 2.0F * box.shareOf(place) - 1.0F;
        const vec3 n(at, std::sqrt(glm::max(1 - glm::dot(at, at), 0.0F)));
        const float cosine = glm::max(glm::dot(n, toLight), 0.0F);
        const float mirrors =
            shared::ggx::trowbridgeReitzDistribution(shared::sineSquared(n, halfway), alpha) *
            shared::ggx::smithVisibility(n.z, cosine, alpha);
        return vec4(
            linearToSrgb(glm::min(vec3(1, 0.75F, 0.35F) * (0.002F + 0.6F * kPiF * mirrors * cosine), 1.0F)),
            n.z > 0 ? 1 : 0);
    });
}

} // namespace

void drawMicrofacets(Figure& figure) {
    const double roughness =
        figure.slider("roughness", sliderAt({1, 32}, 44), "Roughness", 0.5, {0.1, 1, 0.01});
    const double alpha = roughness * roughness;
    figure.heading({1, 1.6F}, "The surface inside one pixel, greatly enlarged");
    drawFacetRays(figure, alpha);

    const Plot plot{{{48, 3}, {71, 13}}, {-90, 0}, {90, 1.1 * facetDensity(0, alpha)}};
    figure.heading({48, 1.6F}, "D: how many facets lean each way");
    figure.grid(plot, {30, 2 * plot.high.y});
    figure.graph(plot, [&](double degrees) { return facetDensity(glm::radians(degrees), alpha); },
                 {kPlotColorOfB, 0.14F});
    for (int degrees = -60; degrees <= 60; degrees += 60) {
        figure.canvas.text(plot({degrees, 0}) + vec2(0, 0.9F), formatFixed(degrees, 0) + "°",
                           {kPlotDimText, 1, kCentered});
    }
    figure.heading({48, 16.6F}, "A metal ball with this surface");
    drawRoughBall(figure, {{51.2F, 18}, {67.8F, 34.6F}}, static_cast<float>(alpha));
}

} // namespace shadelab
