#include "teach/figures/pixel_grid.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr ivec2 kDepthPixels(12, 11);

enum class DepthTest { Off, Late, Early };

struct FlatTriangle {
    PlaneTriangle corners;
    double depth;
    vec3 color;
};

struct StoredPixel {
    vec3 color = kPlotCard;
    double depth = 1;
    int shaderRuns = 0;
};

void storeFragment(const FlatTriangle& triangle, DepthTest test, StoredPixel& pixel) {
    const bool passes = test == DepthTest::Off || triangle.depth < pixel.depth;
    pixel.shaderRuns += passes || test != DepthTest::Early ? 1 : 0;
    if (passes) {
        pixel.color = triangle.color;
        pixel.depth = test == DepthTest::Off ? pixel.depth : triangle.depth;
    }
}

void drawStoredPixels(Figure& figure, std::span<const StoredPixel> pixels) {
    const auto gridAt = [&](float x, std::string_view title) {
        figure.heading({x, 1.6F}, title);
        return PixelGrid(figure, {x, 3}, kDepthPixels, 1.86F);
    };
    const PixelGrid colors = gridAt(1, "Colour buffer");
    const PixelGrid depths = gridAt(24.8F, "Depth buffer: 0 is near, 1 is far");
    const PixelGrid runs = gridAt(48.6F, "Runs of the fragment shader");
    for (size_t i = 0; i < pixels.size(); ++i) {
        const auto& [color, depth, shaderRuns] = pixels[i];
        const ivec2 at(i % kDepthPixels.x, i / kDepthPixels.x);
        colors.fill(at, color);
        depths.fill(at, kPlotText, static_cast<float>(1 - depth));
        figure.canvas.text(depths.plot(at), formatShort(depth),
                           {depth < 0.55 ? kPlotPaper
                            : depth < 1  ? kPlotText
                                         : kPlotGrid,
                            0.9F, kCentered});
        if (shaderRuns > 0) {
            runs.fill(at, std::array{kPlotGrid, kPlotColorOfB, kPlotFault}[shaderRuns - 1]);
            figure.canvas.text(runs.plot(at), std::to_string(shaderRuns),
                               {shaderRuns > 1 ? kPlotPaper : kPlotText, 1, kCentered});
        }
    }
}

} // namespace

void drawDepthTest(Figure& figure) {
    const auto test = static_cast<DepthTest>(
        figure.choice("test", buttonsAt({1, 25.6F}, 34),
                      {"No depth test", "Test after the shader", "Test before it (early-Z)"}, 1));
    const bool isBlueFirst = figure.choice("order", buttonsAt({1, 28.2F}, 34),
                                           {"Draw red, green, blue", "Draw blue, green, red"}) == 1;
    const double green =
        figure.slider("depth", sliderAt({1, 31.4F}, 14), "Depth of green", 0.5, {0.1, 0.9, 0.1}, kPlotGreen);
    const size_t count = figure.step(sliderAt({17, 31.4F}, 18), 3);
    const std::array<FlatTriangle, 3> triangles = {
        {{{{{-0.2, 0.3}, {9.2, 2.4}, {2.6, 9.6}}}, 0.3, kPlotFault},
         {{{{3.4, -0.4}, {11.4, 4.6}, {1.6, 7.4}}}, green, kPlotGreen},
         {{{{0.6, 2.4}, {10.6, 0.6}, {8.4, 10.6}}}, 0.7, kPlotColorOfA}}};
    std::vector<StoredPixel> pixels(size_t{kDepthPixels.x} * kDepthPixels.y);
    for (size_t i = 0; i < count; ++i) {
        const FlatTriangle& triangle = triangles[isBlueFirst ? 2 - i : i];
        for (const ivec2 pixel : pixelsOfTriangle(triangle.corners, kDepthPixels)) {
            storeFragment(triangle, test, pixels[pixel.y * kDepthPixels.x + pixel.x]);
        }
    }
    drawStoredPixels(figure, pixels);

    int covered = 0;
    int runs = 0;
    for (const StoredPixel& pixel : pixels) {
        covered += glm::min(pixel.shaderRuns, 1);
        runs += pixel.shaderRuns;
    }
    figure.reading({39, 26}, "Pixels covered", std::to_string(covered));
    figure.reading({49.5F, 26}, "Shader runs", std::to_string(runs), kPlotColorOfB);
    figure.reading({60, 26}, "Runs wasted", std::to_string(runs - covered),
                   runs > covered ? kPlotFault : kPlotGreen);
    figure.note({39, 31.6F}, 32,
                fmt::format("Red lies at a depth of {}, green at {} and blue at {}.", triangles[0].depth,
                            green, triangles[2].depth));
}

} // namespace shadelab
