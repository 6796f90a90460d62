#include "geometry/spline/interpolation.h"

#include "teach/figures/figure.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {
namespace {

/// Evenly spaced, and at first on Runge's bell. Only their heights can be dragged.
std::vector<dvec2> dragHeights(Figure& figure, const Plot& plot, size_t count) {
    std::vector<dvec2> points(count);
    std::vector<double> heights(count);
    for (size_t i = 0; i < count; ++i) {
        points[i].x = 2 * static_cast<double>(i) / static_cast<double>(count - 1) - 1;
        heights[i] = std::round(1000 / (1 + 25 * points[i].x * points[i].x)) / 1000;
    }
    heights = figure.numbers("heights", heights);
    for (size_t i = 0; i < count; ++i) {
        points[i].y = glm::clamp(heights[i], plot.low.y, plot.high.y);
        figure.controls.grip(fmt::format("y{}", i), plot(points[i]), kPlotText, "",
                             [=](vec2 place, Settings& settings) {
                                 std::vector<double> moved = heights;
                                 moved[i] = std::round(100 * plot.pointAt(place).y) / 100;
                                 Figure::store(settings, "heights", moved);
                             });
    }
    return points;
}

/// At first those of the chords between each point's neighbours, as in a Catmull-Rom spline.
std::vector<double> dragSlopes(Figure& figure, const Plot& plot, const std::vector<dvec2>& points,
                               bool isShown) {
    std::vector<double> slopes(points.size());
    for (size_t i = 0; i < points.size(); ++i) {
        const dvec2 chord = points[std::min(i + 1, points.size() - 1)] - points[std::max<size_t>(i, 1) - 1];
        slopes[i] = chord.y / chord.x;
    }
    slopes = figure.numbers("slopes", slopes);
    for (size_t i = 0; i < points.size() && isShown; ++i) {
        const double run = (points[1].x - points[0].x) / (i + 1 < points.size() ? 3 : -3);
        const dvec2 leg = run * dvec2(1, slopes[i]);
        figure.polyline(plot, std::array{points[i] - leg, points[i] + leg}, {kPlotColorOfB, 0.07F});
        figure.controls.grip(
            fmt::format("slope{}", i), plot(glm::clamp(points[i] + leg, plot.low, plot.high)), kPlotColorOfB,
            "", [=](vec2 place, Settings& settings) {
                std::vector<double> moved = slopes;
                moved[i] = std::round(100 * (plot.pointAt(place).y - points[i].y) / run) / 100;
                Figure::store(settings, "slopes", moved);
            });
    }
    return slopes;
}

/// How far a curve goes above the highest point or below the lowest.
double overshootOf(const std::function<double(double)>& y, const std::vector<dvec2>& points) {
    const auto range = std::minmax_element(points.begin(), points.end(),
                                           [](const dvec2& a, const dvec2& b) { return a.y < b.y; });
    double most = 0;
    for (int i = -500; i <= 500; ++i) {
        most = std::max({most, range.first->y - y(i / 500.0), y(i / 500.0) - range.second->y});
    }
    return most;
}

} // namespace

void drawInterpolation(Figure& figure) {
    struct Method {
        std::string_view name;
        std::string note;
        vec3 color;
        std::function<double(double)> y;
    };
    const Plot plot{{{1, 1}, {50, 35}}, {-1.08, -1.15}, {1.08, 2.05}};
    const size_t shown =
        figure.choice("curve", buttonsAt({51.5F, 1}, 19.5F), {"All", "Lagrange", "Hermite", "Spline"});
    const auto count =
        static_cast<size_t>(figure.slider("count", sliderAt({51.5F, 4}, 19.5F), "Points", 11, {3, 15, 1}));
    figure.grid(plot, {0.25, 0.5});
    const std::vector<dvec2> points = dragHeights(figure, plot, count);
    const std::vector<double> slopes = dragSlopes(figure, plot, points, shown == 2);
    const std::vector<double> natural = naturalSlopes(points);
    const std::array<Method, 3> methods = {
        {{"Lagrange", fmt::format("One polynomial of degree {}. Every point moves all of it.", count - 1),
          kPlotFault, [&](double x) { return lagrangeAt(points, x); }},
         {"Hermite", "A cubic between each pair, with slopes that you choose. C1, and local.", kPlotColorOfB,
          [&](double x) { return hermiteAt(points, slopes, x); }},
         {"Cubic spline", "The same, with the slopes that also match curvatures. C2.", kPlotColorOfA,
          [&](double x) { return hermiteAt(points, natural, x); }}}};
    for (size_t i = 0; i < methods.size(); ++i) {
        const Method& method = methods[i];
        const bool isShown = shown == 0 || shown == i + 1;
        figure.curve(plot, {-1, 1}, [&](double x) { return dvec2(x, method.y(x)); },
                     {method.color, i == 1 && shown == 0 ? 0.26F : 0.14F, isShown ? 1 : 0.12F});
        const vec2 at(51.5F, 9.5F + 8.5F * static_cast<float>(i));
        figure.heading(at, method.name, method.color);
        const float height = figure.canvas.paragraph(at + vec2(0, 1), 19.5F, method.note, {kPlotDimText});
        figure.canvas.text(
            at + vec2(0, height + 2),
            fmt::format("It overshoots by {}.", formatFixed(overshootOf(method.y, points), 2)));
    }
}

} // namespace shadelab
