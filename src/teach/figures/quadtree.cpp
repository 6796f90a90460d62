#include "shading/sampling.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

struct QuadCell {
    dvec2 low;
    double side;
    std::vector<dvec2> points;
    std::vector<QuadCell> children;

    /// Cuts it in four, and those again, while a cell holds more than `capacity`.
    void split(size_t capacity, size_t levels) {
        for (int i = 0; i < 4 && points.size() > capacity && levels > 0; ++i) {
            QuadCell child{low + side / 2 * dvec2(i % 2, i / 2), side / 2, points};
            std::erase_if(child.points, [&](const dvec2& point) {
                return glm::floor((point - child.low) / child.side) != dvec2(0);
            });
            child.split(capacity, levels - 1);
            children.push_back(std::move(child));
        }
    }
};

/// Two crowds and a few strays, in the unit square.
std::vector<dvec2> crowdedPoints() {
    std::vector<dvec2> points;
    for (int i = 0; i < 120; ++i) {
        Random random(i, 0, 1);
        const dvec2 offset = random.inDisc() * random.next();
        points.push_back(i < 55   ? dvec2(0.3, 0.68) + 0.28 * offset
                         : i < 95 ? dvec2(0.76, 0.22) + 0.2 * offset
                                  : dvec2(0.02F + 0.96F * random.pair()));
    }
    return points;
}

/// Finds the points near one place, and draws the cells both in the plane and as a tree.
struct QuadSearch {
    static constexpr double kRadius = 0.09;
    Figure& figure;
    Plot plane;
    dvec2 center;
    int cells = 0;
    size_t tests = 0;

    static int leavesOf(const QuadCell& cell) {
        int count = 0;
        for (const QuadCell& child : cell.children) {
            count += leavesOf(child);
        }
        return glm::max(count, 1);
    }

    /// `row` is the cell's place in the tree. Returns the pen of the branch to it.
    Pen visit(const QuadCell& cell, const Box& row) {
        const bool isOpened =
            glm::distance(center, glm::clamp(center, cell.low, cell.low + cell.side)) <= kRadius;
        const Box box{plane(cell.low + dvec2(0, cell.side)), plane(cell.low + dvec2(cell.side, 0))};
        ++cells;
        float left = row.min.x;
        for (const QuadCell& child : cell.children) {
            const float width =
                row.size().x * static_cast<float>(leavesOf(child)) / static_cast<float>(leavesOf(cell));
            const Box below{{left, row.max.y}, {left + width, row.max.y + row.size().y}};
            figure.canvas.line(row.center(), below.center(), visit(child, below));
            left += width;
        }
        if (cell.children.empty()) {
            figure.canvas.fill(box, kPlotColorOfB, isOpened ? 0.22F : 0);
            figure.canvas.outline(box, {kPlotDimText, 0.05F});
            for (const dvec2& point : cell.points) {
                figure.canvas.disc(plane(point), 0.18F, isOpened ? kPlotColorOfB : kPlotColorOfA);
            }
            tests += isOpened ? cell.points.size() : 0;
        }
        const vec3 color = isOpened ? kPlotColorOfB : 0.7F * kPlotDimText;
        figure.canvas.disc(row.center(), isOpened ? 0.26F : 0.15F, color);
        return {color, isOpened ? 0.1F : 0.04F};
    }
};

} // namespace

void drawQuadtree(Figure& figure) {
    const Plot plane{{{1, 3}, {33, 35}}};
    figure.heading({1, 1.6F}, "Which points lie inside the circle?");
    figure.canvas.fill(plane.box, kPlotCard);
    const double capacity =
        figure.slider("capacity", sliderAt({36, 29.4F}, 35), "Most points in a cell", 6, {2, 30, 1});
    QuadCell root{dvec2(0), 1, crowdedPoints()};
    root.split(static_cast<size_t>(capacity), figure.step(sliderAt({36, 32.8F}, 35), 5));

    figure.heading({36, 1.6F}, "The same cells as a tree");
    QuadSearch search{figure, plane, figure.point("circle", plane, {0.43, 0.66}, kPlotText)};
    search.visit(root, {{36, 2}, {71, 5.6F}});
    figure.curve(plane, {0, 2 * kPi},
                 [&](double t) { return search.center + QuadSearch::kRadius * leaning(t); },
                 {kPlotText, 0.12F});
    figure.reading({36, 24.6F}, "Points that are tested",
                   fmt::format("{} of {}", search.tests, root.points.size()), kPlotColorOfB);
    figure.reading({54, 24.6F}, "Cells in the tree", std::to_string(search.cells));
}

} // namespace shadelab
