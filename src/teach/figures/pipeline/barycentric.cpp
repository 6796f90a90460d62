#include "teach/figures/pixel_grid.h"

#include <fmt/format.h>

namespace shadelab {

void drawBarycentric(Figure& figure) {
    const Plot areas{{{1, 3}, {35.5F, 29}}, dvec2(0), {13.27, 10}};
    const Plot blended{{{36.5F, 3}, {71, 29}}, areas.low, areas.high};
    const PlaneTriangle corners = {figure.point("red", areas, {1.5, 1}, kPlotAxisColors[0], 0.1),
                                   figure.point("green", areas, {12, 2}, kPlotAxisColors[1], 0.1),
                                   figure.point("blue", areas, {6, 9}, kPlotAxisColors[2], 0.1)};
    const dvec2 point = figure.point("point", areas, {5, 3.3}, kPlotText, 0.1);
    const dvec3 weights = barycentricWeights(corners, point);

    figure.heading({1, 1.6F}, "A corner's weight is the area opposite it");
    figure.canvas.plate(areas.box, kPlotCard);
    for (int i = 0; i < 3; ++i) {
        const std::vector<dvec2> part = {point, corners[(i + 1) % 3], corners[(i + 2) % 3]};
        figure.polygon(areas, part, {kPlotAxisColors[i], 0.08F}, weights[i] < 0 ? 0.1F : 0.45F);
    }
    for (int i = 0; i < 3; ++i) {
        const dvec2 middle = (point + corners[(i + 1) % 3] + corners[(i + 2) % 3]) / 3.0;
        figure.canvas.label(areas(middle), formatFixed(weights[i], 2),
                            {kPlotAxisColors[i], 1.3F, kCentered, true});
        figure.reading({1 + 11 * static_cast<float>(i), 30.6F},
                       fmt::format("Weight of {}", std::array{"red", "green", "blue"}[i]),
                       formatFixed(weights[i], 2), kPlotAxisColors[i]);
    }

    figure.heading({36.5F, 1.6F}, "The same weights blend the corners' colours");
    figure.canvas.plate(blended.box, kPlotCard);
    figure.canvas.fill(blended(corners),
                       [&](vec2 place) { return vec3(barycentricWeights(corners, blended.pointAt(place))); });
    figure.canvas.ring(blended(point), 0.6F, {kPlotText, 0.14F});
    if (maxComponent(-weights) > 1e-9) {
        figure.reading({36.5F, 30.6F}, "A weight is negative", "The point is outside", kPlotFault);
        return;
    }
    figure.canvas.plate({{36.5F, 30.4F}, {41, 34.2F}}, vec3(weights));
    figure.reading({42, 30.6F}, "The colour at the point",
                   fmt::format("({}, {}, {})", formatFixed(weights.x, 2), formatFixed(weights.y, 2),
                               formatFixed(weights.z, 2)));
}

} // namespace shadelab
