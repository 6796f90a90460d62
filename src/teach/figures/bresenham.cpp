#include "base/algorithm.h"
#include "geometry/scanline/lines.h"
#include "teach/figures/pixel_grid.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr ivec2 kPixels(23, 17);
constexpr float kPixelColumn = 49;

struct PixelStep {
    ivec2 pixel;
    int decision;
    bool isDiagonal;
};

/// Fills the pixels up to the chosen step, and lists the last few. Returns that step.
size_t drawPixelSteps(Figure& figure, const PixelGrid& grid, const std::vector<PixelStep>& steps,
                      ivec2 origin, std::string_view rule) {
    constexpr size_t kRows = 12;
    const size_t step = figure.step(sliderAt({kPixelColumn, 4}, 22), steps.size() - 1);
    figure.canvas.paragraph({kPixelColumn, 7.2F}, 22, rule, {kPlotDimText});
    const auto row = [&](size_t index, const std::array<std::string, 3>& cells, const vec3& color) {
        for (size_t i = 0; i < cells.size(); ++i) {
            figure.canvas.text(
                {kPixelColumn + 7 * static_cast<float>(i), 15.4F + 1.5F * static_cast<float>(index)},
                cells[i], {color});
        }
    };
    row(0, {"pixel", "decision", "next step"}, kPlotDimText);
    const size_t first = std::max(step + 1, kRows) - kRows;
    for (size_t i = 0; i <= step; ++i) {
        const PixelStep& own = steps[i];
        grid.fill(origin + own.pixel, i == step ? kPlotColorOfB : kPlotColorOfA, 0.55F);
        figure.canvas.text(grid.plot(origin + own.pixel), formatFixed(own.decision, 0),
                           {.size = 0.85F, .pivot = kCentered});
        if (i >= first) {
            row(i - first + 1,
                {fmt::format("{}, {}", own.pixel.x, own.pixel.y), formatFixed(own.decision, 0),
                 i + 1 == steps.size() ? ""
                 : own.isDiagonal      ? "diagonal"
                                       : "straight"},
                i == step ? kPlotColorOfB : kPlotText);
        }
    }
    return step;
}

void drawPixelLine(Figure& figure, const PixelGrid& grid) {
    const std::vector<dvec2> ends =
        figure.points("end", grid.plot, std::array<dvec2, 2>{{{2, 3}, {20, 11}}}, kPlotColorOfB, 1);
    const auto pixelOf = [](const dvec2& end) {
        return glm::clamp(ivec2(glm::round(end)), ivec2(0), kPixels - 1);
    };
    std::vector<PixelStep> steps;
    scanline::walkLine(pixelOf(ends[0]), pixelOf(ends[1]), [&](ivec2 pixel, double /*t*/, int decision) {
        steps.push_back({pixel, decision, decision > 0});
    });
    const ivec2 length = glm::abs(steps.back().pixel - steps.front().pixel);
    const int major = glm::max(length.x, length.y);
    const int minor = glm::min(length.x, length.y);
    figure.polyline(grid.plot, ends, {kPlotText, 0.07F});
    drawPixelSteps(
        figure, grid, steps, ivec2(0),
        fmt::format("The decision starts at 2 · {0} − {1}. Above 0, the line passes beyond the midpoint of "
                    "the next two pixels: go diagonally, and add {2}. Otherwise go straight, and add {3}.",
                    minor, major, formatFixed(2 * (minor - major), 0), 2 * minor));
}

void drawPixelCircle(Figure& figure, const PixelGrid& grid) {
    constexpr ivec2 kCenter(7, 3);
    const double reach =
        glm::distance(figure.point("rim", grid.plot, {19, 3}, kPlotColorOfB, 1), dvec2(kCenter));
    const int radius = glm::clamp(static_cast<int>(std::round(reach)), 1, kPixels.y - 1 - kCenter.y);
    std::vector<PixelStep> steps;
    scanline::walkOctant(radius, [&](ivec2 pixel, int decision) {
        steps.push_back({pixel, decision, decision >= 0});
    });
    figure.curve(grid.plot, {0, 2 * kPi},
                 [&](double angle) {
                     return dvec2(kCenter) +
                            dvec2(std::cos(angle), std::sin(angle)) * static_cast<double>(radius);
                 },
                 {kPlotText, 0.07F});
    figure.polyline(grid.plot,
                    std::array{dvec2(kCenter) + dvec2(0, 20), dvec2(kCenter), dvec2(kCenter) + 20.0},
                    {kPlotDimText, 0.06F, 1, 0.25F});
    const size_t step =
        drawPixelSteps(figure, grid, steps, kCenter,
                       fmt::format("The decision starts at 1 − {}. Below 0, the midpoint of the next two "
                                   "pixels is inside: go straight, and add 2x + 3. Otherwise go diagonally, "
                                   "and add 2(x − y) + 5. Mirrors give the other seven eighths.",
                                   radius));
    for (size_t i = 0; i <= step; ++i) {
        const ivec2 own = steps[i].pixel;
        for (int mirror = 1; mirror < 8; ++mirror) {
            const ivec2 image = ((mirror & 4) != 0 ? ivec2(own.y, own.x) : own) *
                                ivec2((mirror & 1) != 0 ? -1 : 1, (mirror & 2) != 0 ? -1 : 1);
            grid.fill(kCenter + image, kPlotDimText, image == own ? 0 : 0.25F);
        }
    }
}

/// The pixels that the rasteriser fills. Its rows run downwards, from the top left corner.
void drawPixelTriangle(Figure& figure, const PixelGrid& grid) {
    const std::array corners = {figure.point("red", grid.plot, {2, 2}, kPlotAxisColors[0], 0.5),
                                figure.point("green", grid.plot, {15, 2}, kPlotAxisColors[1], 0.5),
                                figure.point("blue", grid.plot, {9, 14}, kPlotAxisColors[2], 0.5)};
    const std::array neighbour = {corners[1], figure.point("other", grid.plot, {21, 14}, kPlotDimText, 0.5),
                                  corners[2]};
    const auto weightsAt = [&](const dvec2& point) { return barycentricWeights(corners, point); };
    for (const ivec2 pixel : pixelsOfTriangle(neighbour, kPixels)) {
        grid.fill(pixel, kPlotDimText, 0.35F);
    }
    const std::vector<ivec2> filled = pixelsOfTriangle(corners, kPixels);
    for (const ivec2 pixel : filled) {
        grid.fill(pixel, linearToSrgb(0.7F * vec3(weightsAt(pixel))), 1);
    }
    figure.canvas.outline(grid.plot(neighbour), {kPlotDimText, 0.07F});
    figure.canvas.outline(grid.plot(corners), {kPlotText, 0.09F});
    for (int i = 0; i < kPixels.x * kPixels.y && !filled.empty(); ++i) {
        if (const ivec2 pixel(i % kPixels.x, i / kPixels.x); maxComponent(-weightsAt(pixel)) == 0) {
            contains(filled, pixel) ? figure.canvas.disc(grid.plot(pixel), 0.3F, kPlotColorOfB)
                                    : figure.canvas.ring(grid.plot(pixel), 0.26F, {kPlotColorOfB, 0.1F});
        }
    }

    const dvec2 probed = figure.point("probe", grid.plot, {8, 6}, kPlotText, 1);
    figure.heading({kPixelColumn, 5}, "Barycentric weights");
    figure.canvas.paragraph({kPixelColumn, 6.2F}, 22,
                            "A corner's weight is the share of the area that lies opposite it, seen from the "
                            "white point. Outside, one is negative.",
                            {kPlotDimText});
    for (int i = 0; i < 3; ++i) {
        figure.canvas.line(grid.plot(probed), grid.plot(corners[i]), {kPlotText, 0.06F, 0.9F, 0.2F});
        figure.canvas.text({kPixelColumn + 7 * static_cast<float>(i), 12},
                           formatFixed(weightsAt(probed)[i], 3), {kPlotAxisColors[i], 1.3F});
    }
    figure.heading({kPixelColumn, 17}, "The fill rule");
    figure.canvas.paragraph(
        {kPixelColumn, 18.2F}, 22,
        "A pixel is filled if its centre is inside. One whose centre is on an edge is marked, and is filled "
        "only for a top or a left edge. So the two triangles leave no gap, and fill no pixel twice.",
        {kPlotDimText});
}

} // namespace

void drawBresenham(Figure& figure) {
    const PixelGrid grid(figure, {1, 1}, kPixels, 2);
    const size_t mode =
        figure.choice("mode", buttonsAt({kPixelColumn, 1}, 22), {"A line", "A circle", "A triangle"});
    std::array{drawPixelLine, drawPixelCircle, drawPixelTriangle}[mode](figure, grid);
}

} // namespace shadelab
