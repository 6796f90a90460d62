#include "teach/figures/figure.h"

namespace shadelab {
namespace {

/// A ball over the ground y = 0, in a flat world, as a parallel light sees them.
struct FlatShadowMap {
    static constexpr double kWidth = 7;
    static constexpr double kBallRadius = 0.8;
    static constexpr double kDistance = 5; ///< From the origin to the map.
    double angle;
    int texels;
    dvec2 ball;

    dvec2 toLight() const { return leaning(angle); }
    dvec2 across() const { return leaning(angle + kPi / 2); }
    double texelWidth() const { return kWidth / texels; }
    /// `place` counts texels from the map's left end.
    dvec2 pointAt(double place) const {
        return kDistance * toLight() + (place * texelWidth() - kWidth / 2) * across();
    }
    int texelOf(const dvec2& point) const {
        return glm::clamp(static_cast<int>((glm::dot(point, across()) + kWidth / 2) / texelWidth()), 0,
                          texels - 1);
    }
    double depthOf(const dvec2& point) const { return kDistance - glm::dot(point, toLight()); }

    double stored(int texel) const {
        const dvec2 start = pointAt(texel + 0.5);
        const double miss = glm::dot(ball - start, across());
        return std::abs(miss) < kBallRadius
                   ? depthOf(ball) - std::sqrt(kBallRadius * kBallRadius - miss * miss)
                   : start.y / toLight().y;
    }
    /// The slack is what the ground's own depth changes by across a texel.
    bool lights(const dvec2& point) const {
        return depthOf(point) <= stored(texelOf(point)) + texelWidth() * std::abs(std::tan(angle)) + 1e-9;
    }
};

void drawFirstPass(Figure& figure, const Plot& plot, const FlatShadowMap& map, int chosen) {
    for (int texel = 0; texel < map.texels; ++texel) {
        const dvec2 start = map.pointAt(texel + 0.5);
        const double depth = map.stored(texel);
        figure.polyline(plot, std::array{start, start - depth * map.toLight()},
                        texel == chosen ? Pen{kPlotColorOfA, 0.22F} : Pen{kPlotText, 0.05F, 0.35F});
        const dvec2 left = map.pointAt(texel + 0.04);
        const dvec2 right = map.pointAt(texel + 0.96);
        const dvec2 thickness = 0.3 * map.toLight();
        const vec3 grey(glm::clamp(1.15F - static_cast<float>(depth) / 7, 0.1F, 1.0F));
        figure.polygon(plot, {left, right, right + thickness, left + thickness}, {grey, 0.02F}, 1);
    }
    figure.canvas.label(plot(map.pointAt(map.texels / 2.0) + 0.75 * map.toLight()),
                        "the shadow map: white is near", {kPlotText, 1.1F, kCentered});
}

} // namespace

void drawShadowMap(Figure& figure) {
    const Plot plot = Plot::around({{1, 1}, {49, 35}}, {-0.6, 3.2}, 3.9);
    const Plot air{{plot({-2.5, 3}), plot({1.5, 0.9})}, {-2.5, 0.9}, {1.5, 3}};
    figure.canvas.plate(plot.box, kPlotCard);
    const double angle = glm::radians(
        figure.slider("light", sliderAt({52, 26}, 19), "Angle of the light", -20, {-25, 15, 1, "°"}));
    const auto texels = static_cast<int>(
        figure.slider("texels", sliderAt({52, 29.3F}, 19), "Texels in the map", 16, {4, 64, 1}));
    const dvec2 point(
        figure.slider("point", sliderAt({52, 32.6F}, 19), "Place of the point", 0.2, {-3.4, 3.4, 0.05}), 0);
    const FlatShadowMap map{angle, texels, figure.point("ball", air, {-0.6, 2}, kPlotText, 0.05)};
    const int texel = map.texelOf(point);

    figure.canvas.shade({plot({-3.8, 0}), plot({3.8, -0.4})}, [&](vec2 place) {
        return map.lights({plot.pointAt(place).x, 0}) ? vec4(1, 0.93F, 0.73F, 1)
                                                      : vec4(0.03F, 0.03F, 0.05F, 1);
    });
    figure.canvas.disc(plot(map.ball), glm::distance(plot(dvec2(0)), plot({FlatShadowMap::kBallRadius, 0})),
                       1.5F * kPlotGrid);
    drawFirstPass(figure, plot, map, texel);
    figure.polyline(plot, std::array{point, point + map.depthOf(point) * map.toLight()},
                    {kPlotColorOfB, 0.12F, 1, 0.4F});
    figure.canvas.disc(plot(point), 0.55F, kPlotPaper);
    figure.canvas.disc(plot(point), 0.42F, kPlotColorOfB);

    figure.heading({52, 1.6F}, "The test at the orange point");
    figure.reading({52, 4}, "The point's depth from the light, d", formatFixed(map.depthOf(point), 2),
                   kPlotColorOfB);
    figure.reading({52, 9}, "The depth in its texel of the map, z", formatFixed(map.stored(texel), 2),
                   kPlotColorOfA);
    const bool isLit = map.lights(point);
    figure.reading({52, 14}, isLit ? "They are about the same" : "The light met something nearer",
                   isLit ? "The point is lit" : "The point is in shadow", isLit ? kPlotGreen : kPlotFault);
}

} // namespace shadelab
