#include "teach/figures/spline_drawing.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace shadelab {
namespace {

constexpr double kKnotSteps = 40;

/// Those between the ends, which are repeated so that the curve reaches its first and last point.
std::vector<double> dragKnots(Figure& figure, const Plot& plot, size_t count) {
    std::vector<double> knots(count);
    for (size_t i = 0; i < count; ++i) {
        knots[i] =
            std::round(kKnotSteps * static_cast<double>(i + 1) / static_cast<double>(count + 1)) / kKnotSteps;
    }
    knots = figure.numbers("knots", knots);
    for (size_t i = 0; i < count; ++i) {
        knots[i] = glm::clamp(knots[i], 1 / kKnotSteps, 1 - 1 / kKnotSteps);
    }
    for (size_t i = 0; i < count; ++i) {
        // Repeated ones are stacked.
        const auto below = static_cast<float>(
            std::count(knots.begin(), knots.begin() + static_cast<ptrdiff_t>(i), knots[i]));
        const vec2 place = plot({knots[i], 0}) + vec2(0, 1.1F - 0.9F * below);
        figure.controls.grip(fmt::format("knot{}", i), place, kPlotText,
                             "Drag a knot onto another to repeat it.", [=](vec2 pointer, Settings& settings) {
                                 std::vector<double> moved = knots;
                                 moved[i] = std::round(plot.pointAt(pointer).x * kKnotSteps) / kKnotSteps;
                                 Figure::store(settings, "knots", moved);
                             });
    }
    std::sort(knots.begin(), knots.end());
    return knots;
}

std::string describeSmoothness(const std::vector<double>& inner, int degree) {
    ptrdiff_t repeats = 0;
    for (const double knot : inner) {
        repeats = std::max(repeats, std::count(inner.begin(), inner.end(), knot));
    }
    const std::string times =
        repeats == 1 ? "No inner knot is repeated" : fmt::format("A knot is there {} times", repeats);
    return times + (repeats > degree    ? ", so the curve breaks."
                    : repeats == degree ? ", so the curve is only C0, and has a corner."
                                        : fmt::format(", so the curve is C{}.", degree - repeats));
}

} // namespace

void drawDeBoor(Figure& figure) {
    constexpr std::array<dvec2, 7> kInitial = {
        {{0.8, 1}, {1.8, 4.6}, {4.4, 4.9}, {5.8, 0.9}, {8.2, 0.7}, {9, 4.7}, {12, 3.6}}};
    const Plot plot = Plot::around({{1, 1}, {51, 23}}, {6.3, 2.8}, 2.8);
    const Plot weights{{{1, 24}, {51, 33.5F}}, {-0.01, -0.04}, {1.01, 1.06}};
    const auto degree =
        static_cast<int>(figure.slider("degree", sliderAt({52.5F, 1}, 18.5F), "Degree", 3, {1, 4, 1}));
    const double t = figure.slider("t", sliderAt({52.5F, 4}, 18.5F), "t", 0.85, {}, kPlotText);
    const auto chosen = static_cast<size_t>(
        figure.slider("point", sliderAt({52.5F, 7}, 18.5F), "Show the reach of point", 1, {0, 6, 1}));
    const std::vector<double> inner = dragKnots(figure, weights, kInitial.size() - degree - 1);
    Basis basis{SplineType::BSpline, degree, std::vector<double>(degree + 1, 0)};
    basis.knots.insert(basis.knots.end(), inner.begin(), inner.end());
    basis.knots.insert(basis.knots.end(), degree + 1, 1);

    figure.grid(plot, dvec2(1));
    const std::vector<dvec2> controls = dragControls(figure, plot, kInitial);
    const dvec2 reach(basis.knots[chosen], basis.knots[chosen + degree + 1]);
    drawSpans(figure, plot, basis, controls, reach,
              {glm::mix(kPlotCard, colorOfControl(chosen), 0.55F), 0.6F});
    drawSpans(figure, plot, basis, controls, {0, 1}, {kPlotText, 0.16F});
    for (const double knot : inner) {
        figure.canvas.ring(plot(basis.construction(basis.spanAt(knot), knot, controls).back().front()), 0.26F,
                           {kPlotText, 0.1F});
    }
    drawConstruction(figure, plot, basis, controls, t);
    drawWeights(figure, weights, basis, t, chosen);
    figure.canvas.text(weights({0, 0}) + vec2(0, 1.1F), "knots", {kPlotDimText, 0.9F});

    float y = 10.5F;
    y += 1 + figure.canvas.paragraph(
                 {52.5F, y}, 18.5F,
                 fmt::format("P{} moves the curve only from t = {:g} to {:g}.", chosen, reach.x, reach.y),
                 {colorOfControl(chosen)});
    y += 1 + figure.canvas.paragraph({52.5F, y}, 18.5F, describeSmoothness(inner, degree));
    figure.canvas.paragraph({52.5F, y}, 18.5F, fmt::format("Knots: {:g}", fmt::join(basis.knots, ", ")),
                            {kPlotDimText});
    figure.heading({52.5F, 24.7F}, "Basis functions at t");
    const size_t span = basis.spanAt(t);
    for (int i = 0; i <= degree; ++i) {
        const size_t control = basis.firstControl(span) + i;
        figure.canvas.text({52.5F, 26.6F + 1.5F * static_cast<float>(i)},
                           fmt::format("{} P{}", formatFixed(basis.weightOf(control, span, t), 3), control),
                           {colorOfControl(control)});
    }
}

} // namespace shadelab
