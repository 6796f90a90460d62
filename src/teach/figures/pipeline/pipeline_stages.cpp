#include "base/algorithm.h"
#include "teach/figures/pixel_grid.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr ivec2 kStagePixels(17, 11);
constexpr float kStagePixelSide = 1.05F;
constexpr PlaneTriangle kStageTriangle = {{{-1, -0.7}, {1, -0.7}, {0, 1}}};
/// The pixels of a nearer object, which was drawn before.
constexpr glm::ivec4 kNearerBlock(3, 0, 5, 7);

vec2 stageCorner(int stage) {
    return vec2(1, 2.6F) + vec2(stage % 3, stage / 3) * vec2(19, 17.4F);
}

PixelGrid drawStage(Figure& figure, int stage, std::string_view title, std::string_view explanation) {
    const vec2 corner = stageCorner(stage);
    figure.heading(corner - vec2(0, 1.1F), fmt::format("{}  {}", stage + 1, title),
                   title.ends_with("shader") ? kPlotColorOfB : kPlotText);
    figure.note(corner + vec2(0, 11.9F), 17.8F, explanation);
    const PixelGrid grid(figure, corner, kStagePixels, kStagePixelSide);
    if (stage < 3) { // There are no pixels yet.
        figure.canvas.plate(grid.plot.box, kPlotCard);
    }
    return grid;
}

void drawStageVertices(Figure& figure, const Plot& plot, const PlaneTriangle& corners) {
    figure.polygon(plot, {corners.begin(), corners.end()}, {kPlotDimText, 0.07F}, 0);
    for (size_t i = 0; i < corners.size(); ++i) {
        if (corners[i] == glm::clamp(corners[i], plot.low, plot.high)) {
            figure.canvas.disc(plot(corners[i]), 0.42F, kPlotAxisColors[i]);
        }
    }
}

bool isBehindBlock(ivec2 pixel) {
    return pixel == glm::clamp(pixel, ivec2(kNearerBlock), ivec2(kNearerBlock.z, kNearerBlock.w));
}

} // namespace

void drawPipelineStages(Figure& figure) {
    figure.heading({58.5F, 1.5F}, "Uniforms");
    const double turn =
        glm::radians(figure.slider("turn", sliderAt({58.5F, 3}, 12.5F), "Turn", 20, {-180, 180, 1, "°"}));
    const double scale = figure.slider("scale", sliderAt({58.5F, 6}, 12.5F), "Size", 6.5, {1, 9, 0.1});
    PlaneTriangle moved = kStageTriangle;
    for (dvec2& corner : moved) {
        corner = dvec2(8, 5) + scale * (corner.x * leaning(turn + kPi / 2) + corner.y * leaning(turn));
    }

    const Box first = drawStage(figure, 0, "Vertices", "They are read from the vertex buffer.").plot.box;
    drawStageVertices(figure, Plot::around(first, dvec2(0), 2.6), kStageTriangle);

    const Plot screen =
        drawStage(figure, 1, "Vertex shader", "It moves each vertex to its place. The dashes are the screen.")
            .plot;
    const Plot around = Plot::around(screen.box, {8, 5}, 10);
    figure.canvas.outline(Box{around({screen.low.x, screen.high.y}), around({screen.high.x, screen.low.y})},
                          {kPlotText, 0.07F, 1, 0.3F});
    drawStageVertices(figure, around, moved);

    const Plot clipped = Plot::around(
        drawStage(figure, 2, "Clipping", "It cuts off what lies outside the screen.").plot.box, {8, 5}, 10);
    const Plot inside{{clipped({screen.low.x, screen.high.y}), clipped({screen.high.x, screen.low.y})},
                      screen.low,
                      screen.high};
    figure.canvas.outline(inside.box, {kPlotText, 0.07F, 1, 0.3F});
    figure.polygon(inside, {moved.begin(), moved.end()}, {kPlotText, 0.08F}, 0.35F);

    const PixelGrid covered =
        drawStage(figure, 3, "Rasteriser", "It makes a fragment for each pixel whose centre is covered.");
    const PixelGrid shaded = drawStage(figure, 4, "Fragment shader", "It gives each fragment a colour.");
    const PixelGrid stored = drawStage(figure, 5, "Depth test",
                                       "It drops fragments behind what is there already: the white block.");
    for (int i = 0; i < kStagePixels.x * kStagePixels.y; ++i) {
        const ivec2 pixel(i % kStagePixels.x, i / kStagePixels.x);
        stored.fill(pixel, kPlotText, isBehindBlock(pixel) ? 1 : 0);
    }
    const std::vector<ivec2> fragments = pixelsOfTriangle(moved, kStagePixels);
    for (const ivec2 pixel : fragments) {
        const vec3 color = mat3(kPlotAxisColors[0], kPlotAxisColors[1], kPlotAxisColors[2]) *
                           vec3(barycentricWeights(moved, pixel));
        covered.fill(pixel, kPlotDimText, 0.6F);
        shaded.fill(pixel, color);
        stored.fill(pixel, color, isBehindBlock(pixel) ? 0 : 1);
    }
    figure.polygon(covered.plot, {moved.begin(), moved.end()}, {kPlotText, 0.08F}, 0);

    figure.reading({58.5F, 20}, "Vertex shader runs", std::to_string(moved.size()), kPlotColorOfB);
    figure.reading({58.5F, 24.2F}, "Fragment shader runs", std::to_string(fragments.size()), kPlotColorOfB);
    figure.reading({58.5F, 28.4F}, "Pixels written",
                   std::to_string(fragments.size() - countIf(fragments, isBehindBlock)));
}

} // namespace shadelab
