#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// Of three rows of three round bumps, in tangent space.
dvec3 bumpNormalAt(const dvec2& uv) {
    const dvec2 fromCenter = (glm::fract(3.0 * uv) - 0.5) / 0.36;
    const dvec2 lean = glm::length(fromCenter) < 1 ? 0.75 * fromCenter : dvec2(0);
    return {lean, std::sqrt(1 - glm::dot(lean, lean))};
}

vec3 colorOfNormal(const dvec3& normal) {
    return 0.5 + 0.5 * normal;
}

/// A strip of length 2, seen from its side, which turns through `bend` radians from end to end.
struct BentStrip {
    double bend;

    double angleAt(double u) const { return bend * (u - 0.5); }
    dvec2 normalAt(double u) const { return leaning(angleAt(u)); }
    dvec2 tangentAt(double u) const { return leaning(angleAt(u) + kPi / 2); }
    dvec2 pointAt(double u) const {
        return bend == 0 ? dvec2(2 * u - 1, 0) : (normalAt(u) - dvec2(0, 1)) * 2.0 / bend;
    }
};

void drawStripNormals(Figure& figure, const BentStrip& strip, bool usesFrame, double chosen) {
    const Plot plot = Plot::around({{27, 3}, {71, 29}}, {0, -0.1}, 0.72);
    const auto arrow = [&](double u, const dvec2& way, const Pen& pen) {
        figure.canvas.arrow(plot(strip.pointAt(u)), plot(strip.pointAt(u) + way), pen);
    };
    const auto mappedAt = [&](double u) {
        const dvec3 stored = bumpNormalAt({u, 0.5});
        return usesFrame ? stored.x * strip.tangentAt(u) + stored.z * strip.normalAt(u)
                         : dvec2(stored.x, stored.z);
    };
    figure.canvas.plate(plot.box, kPlotCard);
    figure.curve(plot, {0, 1}, [&](double u) { return strip.pointAt(u); }, {kPlotText, 0.2F});
    for (int i = 0; i < 33; ++i) {
        const double u = (i + 0.5) / 33;
        arrow(u, 0.2 * mappedAt(u), {colorOfNormal(bumpNormalAt({u, 0.5})), 0.1F});
    }
    const std::array<std::tuple<std::string_view, dvec2, vec3>, 3> vectors = {
        {{"T", strip.tangentAt(chosen), kPlotAxisColors[0]},
         {"N", strip.normalAt(chosen), kPlotAxisColors[2]},
         {"N′", mappedAt(chosen), kPlotColorOfB}}};
    for (const auto& [name, way, color] : vectors) {
        arrow(chosen, 0.4 * way, {color, 0.16F});
        figure.canvas.label(plot(strip.pointAt(chosen) + 0.46 * way), name, {color, 1.3F, kCentered, true});
    }
}

} // namespace

void drawTangentSpace(Figure& figure) {
    const Plot map{{{1, 3}, {24, 26}}};
    const double u = figure.slider("u", sliderAt({1, 32}, 23), "Place along the row, u", 0.26, {0, 1, 0.01});
    const BentStrip strip{glm::radians(
        figure.slider("bend", sliderAt({27, 32}, 17), "Bend of the surface", 120, {0, 180, 1, "°"}))};
    const bool usesFrame = figure.choice("mode", buttonsAt({46, 32.5F}, 25),
                                         {"Turn by T, B and N", "Use it as stored (wrong)"}) == 0;

    figure.heading({1, 1.6F}, "A normal map of nine bumps");
    figure.canvas.shade(map.box,
                        [&](vec2 place) { return vec4(colorOfNormal(bumpNormalAt(map.pointAt(place))), 1); });
    figure.polyline(map, std::array{dvec2(0, 0.5), dvec2(1, 0.5)}, {kPlotPaper, 0.08F, 1, 0.3F});
    figure.canvas.ring(map({u, 0.5}), 0.5F, {kPlotPaper, 0.2F});
    const dvec3 stored = bumpNormalAt({u, 0.5});
    const glm::ivec3 bytes = glm::round(255.0F * colorOfNormal(stored));
    figure.canvas.text({1, 27.6F}, fmt::format("The texel: ({}, {}, {})", bytes.r, bytes.g, bytes.b),
                       {.size = 1.2F});
    figure.canvas.text({1, 29.4F},
                       fmt::format("Its vector: ({}, {}, {})", formatFixed(stored.x, 2),
                                   formatFixed(stored.y, 2), formatFixed(stored.z, 2)),
                       {.size = 1.2F});

    figure.heading({27, 1.6F}, "The dashed row on a curved surface, seen from the side");
    drawStripNormals(figure, strip, usesFrame, u);
}

} // namespace shadelab
