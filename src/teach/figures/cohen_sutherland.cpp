#include "geometry/clip.h"
#include "geometry/scanline/lines.h"
#include "teach/figures/figure.h"

#include <bit>
#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr ivec2 kWindow(12, 8);
constexpr std::array kSideNames = {"left", "right", "bottom", "top"};
constexpr vec2 kClipColumn(49.5F, 8);

void drawSideOfWindow(Figure& figure, const Plot& plot, int side, const Pen& pen) {
    dvec2 from = plot.low;
    dvec2 to = plot.high;
    from[side / 2] = to[side / 2] = side % 2 == 0 ? 0 : kWindow[side / 2];
    figure.canvas.line(plot(from), plot(to), pen);
}

unsigned codeOf(const dvec3& point) {
    return scanline::outcodeOf(point, kWindow);
}

std::string verdictOn(const scanline::Segment& segment) {
    const unsigned from = codeOf(segment.from);
    const unsigned to = codeOf(segment.to);
    return (from | to) == 0   ? "both are 0000: draw it"
           : (from & to) != 0 ? "they share a bit: drop it"
                              : fmt::format("cut {} at the {}", from != 0 ? "A" : "B",
                                            kSideNames[std::countr_zero(from != 0 ? from : to)]);
}

void drawClippedLine(Figure& figure, const Plot& plot) {
    for (int region = 0; region < 9; ++region) {
        const dvec2 middle = (dvec2(region % 3, region / 3) - 1.0) * dvec2(9.3, 6.6) + dvec2(kWindow) / 2.0;
        figure.canvas.text(plot(middle), fmt::format("{:04b}", codeOf(dvec3(middle, 0))),
                           {0.75F * kPlotDimText, 1.3F, kCentered});
    }
    const std::vector<dvec2> ends =
        figure.points("end", plot, std::array<dvec2, 2>{{{-4.5, -3.2}, {14, 12}}}, kPlotColorOfB, 0.1);
    const scanline::Segment whole{dvec3(ends[0], 0), dvec3(ends[1], 0)};
    std::vector<scanline::Segment> steps = {whole};
    const bool isKept = scanline::clipSegment(whole, kWindow, &steps).has_value();
    const size_t step = figure.step(sliderAt({kClipColumn.x, 4}, 21.5F), steps.size() - 1);
    const scanline::Segment& left = steps[step];
    const bool isLast = step + 1 == steps.size();
    figure.polyline(plot, ends, {kPlotDimText, 0.07F, 1, 0.25F});
    figure.canvas.line(plot(dvec2(left.from)), plot(dvec2(left.to)),
                       {!isLast  ? kPlotColorOfB
                        : isKept ? kPlotGreen
                                 : kPlotFault,
                        0.22F});

    figure.canvas.text(kClipColumn, "The bits are top, bottom, right and left.", {kPlotDimText});
    for (size_t i = 0; i <= step; ++i) {
        const vec2 at = kClipColumn + vec2(0, 2.6F + 3.6F * static_cast<float>(i));
        const vec3 color = i == step ? kPlotText : kPlotDimText;
        figure.canvas.text(at,
                           fmt::format("A {:04b}    B {:04b}    A and B {:04b}", codeOf(steps[i].from),
                                       codeOf(steps[i].to), codeOf(steps[i].from) & codeOf(steps[i].to)),
                           {color});
        figure.canvas.text(at + vec2(0, 1.35F), "→ " + verdictOn(steps[i]),
                           {i + 1 < steps.size() ? kPlotColorOfB
                            : isKept             ? kPlotGreen
                                                 : kPlotFault});
        for (const dvec3& end : {steps[i].from, steps[i].to}) {
            figure.canvas.disc(plot(dvec2(end)), 0.26F, color);
        }
    }
    for (const auto& [name, end] : {std::pair("A", left.from), {"B", left.to}}) {
        figure.canvas.label(plot(dvec2(end)) + vec2(0, -1.4F), fmt::format("{} {:04b}", name, codeOf(end)),
                            {.pivot = kCentered});
    }
}

void drawClippedPolygon(Figure& figure, const Plot& plot) {
    std::vector<dvec2> polygon = figure.points(
        "corner", plot, std::array<dvec2, 5>{{{-3.5, 3}, {5, -3.5}, {16, 1.5}, {13.5, 7}, {4, 11.5}}},
        kPlotColorOfB, 0.1);
    const size_t step = figure.step(sliderAt({kClipColumn.x, 4}, 21.5F), 4);
    figure.polygon(plot, polygon, {kPlotDimText, 0.07F, 1, 0.25F}, 0.04F);
    figure.canvas.text(kClipColumn, fmt::format("It starts with {} corners.", polygon.size()),
                       {kPlotDimText});
    for (int side = 0; side < static_cast<int>(step); ++side) {
        const auto inside = [&](const dvec2& point) {
            return side % 2 == 0 ? point[side / 2] : kWindow[side / 2] - point[side / 2];
        };
        int added = 0;
        const size_t before = polygon.size();
        clipPolygon(polygon, inside, [&](const dvec2& a, const dvec2& b, double t) {
            ++added;
            return glm::mix(a, b, t);
        });
        figure.canvas.text(kClipColumn + vec2(0, 2.2F * static_cast<float>(side + 1)),
                           fmt::format("At the {}: {} dropped, {} added, {} left.", kSideNames[side],
                                       before + added - polygon.size(), added, polygon.size()));
    }
    if (step > 0) {
        drawSideOfWindow(figure, plot, static_cast<int>(step) - 1, {kPlotColorOfA, 0.16F});
    }
    const vec3 color = step == 4 ? kPlotGreen : kPlotColorOfB;
    figure.polygon(plot, polygon, {color, 0.18F}, 0.22F);
    for (const dvec2& corner : polygon) {
        figure.canvas.disc(plot(corner), 0.28F, color);
    }
    figure.canvas.paragraph(kClipColumn + vec2(0, 12), 21.5F,
                            "Sutherland and Hodgman go round the polygon once for each side. They keep each "
                            "corner that is inside, and add one where an edge crosses.",
                            {kPlotDimText});
}

} // namespace

void drawCohenSutherland(Figure& figure) {
    const Plot plot = Plot::around({{1, 1}, {48, 35}}, dvec2(kWindow) / 2.0, 9);
    figure.canvas.plate(plot.box, kPlotCard);
    const Box window{plot({0, kWindow.y}), plot({kWindow.x, 0})};
    figure.canvas.fill(window, kPlotColorOfA, 0.1F);
    for (int side = 0; side < 4; ++side) {
        drawSideOfWindow(figure, plot, side, {kPlotGrid, 0.08F});
    }
    figure.canvas.outline(window, {kPlotColorOfA, 0.1F});
    const size_t mode = figure.choice("mode", buttonsAt({kClipColumn.x, 1}, 21.5F), {"A line", "A polygon"});
    mode == 0 ? drawClippedLine(figure, plot) : drawClippedPolygon(figure, plot);
}

} // namespace shadelab
