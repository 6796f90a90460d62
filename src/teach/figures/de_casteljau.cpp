#include "geometry/hull.h"
#include "teach/figures/spline_drawing.h"

#include <fmt/format.h>
#include <utility>

namespace shadelab {
namespace {

constexpr float kBezierColumn = 48;
constexpr float kBezierColumnWidth = 23;

/// The first point of each round, and the last, are the control points of the two halves.
void drawHalves(Figure& figure, const Plot& plot, const Basis& basis, const std::vector<dvec2>& controls,
                double t) {
    for (const bool isSecond : {false, true}) {
        std::vector<dvec2> half;
        for (const std::vector<dvec2>& round : basis.construction(0, t, controls)) {
            half.push_back(isSecond ? round.back() : round.front());
        }
        const vec3 color = isSecond ? kPlotPink : kPlotTeal;
        figure.polygon(plot, hullOf(half), {color, 0.04F, 0.5F}, 0.12F);
        figure.polyline(plot, half, {color, 0.08F});
        drawSpans(figure, plot, basis, half, {0, 1}, {color, 0.22F});
        for (const dvec2& point : half) {
            figure.canvas.disc(plot(point), 0.24F, color);
        }
    }
}

void drawOneBezier(Figure& figure, const Plot& plot, bool isSplit) {
    constexpr std::array<dvec2, 6> kInitial = {
        {{0.8, 1}, {2, 6.6}, {6.2, 7.2}, {7.6, 1.6}, {9.6, 1}, {10, 6}}};
    const auto degree = static_cast<int>(
        figure.slider("degree", sliderAt({kBezierColumn, 4}, kBezierColumnWidth), "Degree", 3, {1, 5, 1}));
    const double t =
        figure.slider("t", sliderAt({kBezierColumn, 7}, kBezierColumnWidth), "t", 0.4, {}, kPlotText);
    const Basis basis{SplineType::Bezier, degree, {0, 1}};
    const std::vector<dvec2> controls = dragControls(figure, plot, std::span(kInitial).first(degree + 1));
    if (isSplit) {
        drawHalves(figure, plot, basis, controls, t);
    } else {
        figure.polygon(plot, hullOf(controls), {kPlotDimText, 0.05F, 0.6F, 0.3F}, 0.08F);
        drawSpans(figure, plot, basis, controls, {0, 1}, {kPlotText, 0.18F});
        drawConstruction(figure, plot, basis, controls, t);
    }

    figure.heading({kBezierColumn, 11.4F}, "Bernstein weights");
    drawWeights(
        figure,
        {{{kBezierColumn, 12.7F}, {kBezierColumn + kBezierColumnWidth, 27}}, dvec2(-0.03), dvec2(1.03)},
        basis, t);
    for (size_t i = 0; i < controls.size(); ++i) {
        const vec2 at(kBezierColumn + 7.8F * static_cast<float>(i % 3), i < 3 ? 28.3F : 29.8F);
        figure.canvas.text(
            at, fmt::format("{} {} P{}", i == 0 ? "=" : "+", formatFixed(basis.weightOf(i, 0, t), 3), i),
            {colorOfControl(i)});
    }
    figure.canvas.paragraph(
        {kBezierColumn, 31.2F}, kBezierColumnWidth,
        isSplit
            ? "The construction's outer points control two curves that together are the first. Their hulls "
              "are tighter."
            : "They are never negative and add up to 1, so the curve stays in the shaded hull of its points.",
        {kPlotDimText});
}

void drawBezierJoin(Figure& figure, const Plot& plot) {
    constexpr std::array kNotes = {"The curves only meet, and may make a corner.",
                                   "They share a direction, but the speed may leap.",
                                   "They share a velocity, so the two middle legs are equal."};
    const size_t join =
        figure.choice("join", buttonsAt({kBezierColumn, 4.4F}, kBezierColumnWidth), {"C0", "G1", "C1"}, 1);
    const std::vector<dvec2> first =
        figure.points("a", plot, std::array<dvec2, 4>{{{0.6, 1.5}, {1, 6}, {4, 5.4}, {5, 4}}}, kPlotTeal);
    const std::vector<dvec2> rest =
        figure.points("b", plot, std::array<dvec2, 2>{{{9, 1}, {10, 6}}}, kPlotPink);
    const dvec2 leg = first[3] - first[2];
    dvec2 inner = first[3] + leg;
    if (join < 2) {
        inner = figure.point("inner", plot, {6.6, 1.7}, kPlotPink);
        const dvec2 along = normalizeOr(leg, dvec2(1, 0));
        const dvec2 free = std::exchange(
            inner, join == 0 ? inner : first[3] + along * glm::max(glm::dot(inner - first[3], along), 0.1));
        figure.polyline(plot, std::array{free, inner}, {kPlotPink, 0.05F, 0.6F, 0.15F});
    }
    const std::array<std::vector<dvec2>, 2> curves = {first, {first[3], inner, rest[0], rest[1]}};
    const Basis basis{SplineType::Bezier, 3, {0, 1}};
    const Plot speeds{
        {{kBezierColumn, 12.7F}, {kBezierColumn + kBezierColumnWidth, 27}}, {-0.04, -0.5}, {2.04, 20}};
    figure.canvas.paragraph({kBezierColumn, 6.8F}, kBezierColumnWidth, kNotes[join]);
    figure.heading({kBezierColumn, 11.4F}, "Speed along both curves");
    figure.grid(speeds, {1, 5});
    for (int i = 0; i < 2; ++i) {
        const vec3 color = i == 0 ? kPlotTeal : kPlotPink;
        const auto velocityAt = [&](double t) {
            const std::vector<dvec2> last = basis.construction(0, t, curves[i])[2];
            return 3.0 * (last[1] - last[0]);
        };
        figure.polyline(plot, curves[i], {color, 0.06F, 0.7F});
        drawSpans(figure, plot, basis, curves[i], {0, 1}, {color, 0.2F});
        figure.curve(speeds, {0, 1}, [&](double t) { return dvec2(i + t, glm::length(velocityAt(t))); },
                     {color, 0.16F});
        const dvec2 atJoin = velocityAt(1 - i);
        figure.canvas.text({kBezierColumn, i == 0 ? 28.5F : 30.1F},
                           fmt::format("{} with velocity {}, {}", i == 0 ? "It arrives" : "It leaves",
                                       formatFixed(atJoin.x, 1), formatFixed(atJoin.y, 1)),
                           {color});
    }
    figure.canvas.disc(plot(glm::clamp(inner, plot.low, plot.high)), 0.26F, kPlotPink);
}

} // namespace

void drawDeCasteljau(Figure& figure) {
    const Plot plot = Plot::around({{1, 1}, {46.5F, 35}}, {5.4, 4}, 4.1);
    figure.grid(plot, dvec2(1));
    const size_t mode = figure.choice("mode", buttonsAt({kBezierColumn, 1}, kBezierColumnWidth),
                                      {"Construction", "Splitting", "Joins"});
    mode == 2 ? drawBezierJoin(figure, plot) : drawOneBezier(figure, plot, mode == 1);
}

} // namespace shadelab
