#include "teach/figures/spline_drawing.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

void forEachSpan(const Basis& basis, const dvec2& range,
                 const std::function<void(size_t span, const dvec2& stretch)>& visit) {
    const std::vector<double> breaks = basis.breaks(range);
    for (size_t i = 1; i < breaks.size(); ++i) {
        visit(basis.spanAt((breaks[i - 1] + breaks[i]) / 2), {breaks[i - 1], breaks[i]});
    }
}

} // namespace

void drawSpans(Figure& figure, const Plot& plot, const Basis& basis, std::span<const dvec2> controls,
               const dvec2& range, const Pen& pen) {
    forEachSpan(basis, range, [&](size_t span, const dvec2& stretch) {
        figure.curve(
            plot, stretch, [&](double t) { return basis.construction(span, t, controls).back().front(); },
            pen);
    });
}

void drawConstruction(Figure& figure, const Plot& plot, const Basis& basis, std::span<const dvec2> controls,
                      double t) {
    const std::vector<std::vector<dvec2>> rounds = basis.construction(basis.spanAt(t), t, controls);
    for (size_t round = 1; round + 1 < rounds.size(); ++round) {
        const vec3 color =
            glm::mix(kPlotTeal, kPlotPink,
                     static_cast<float>(round - 1) / glm::max(static_cast<float>(basis.degree - 2), 1.0F));
        figure.polyline(plot, rounds[round], {color, 0.09F});
        for (const dvec2& point : rounds[round]) {
            figure.canvas.disc(plot(point), 0.22F, color);
        }
    }
    figure.canvas.disc(plot(rounds.back().front()), 0.45F, kPlotPaper);
    figure.canvas.disc(plot(rounds.back().front()), 0.34F, kPlotText);
}

void drawWeights(Figure& figure, const Plot& plot, const Basis& basis, double t,
                 std::optional<size_t> stressed) {
    figure.grid(plot, {0.25, 0.25});
    figure.canvas.line(plot({t, 0}), plot({t, 1}), {kPlotText, 0.06F, 0.8F, 0.2F});
    for (size_t control = 0; control < basis.controlCount(); ++control) {
        const Pen pen{colorOfControl(control), stressed == control ? 0.24F : 0.11F};
        forEachSpan(basis, basis.domain(), [&](size_t span, const dvec2& stretch) {
            if (control - basis.firstControl(span) <= static_cast<size_t>(basis.degree)) {
                figure.curve(
                    plot, stretch, [&](double at) { return dvec2(at, basis.weightOf(control, span, at)); },
                    pen);
            }
        });
        if (const double weight = basis.weightOf(control, basis.spanAt(t), t); weight > 0) {
            figure.canvas.disc(plot({t, weight}), 0.26F, pen.color);
        }
    }
}

std::vector<dvec2> dragControls(Figure& figure, const Plot& plot, std::span<const dvec2> initial) {
    std::vector<dvec2> controls(initial.size());
    for (size_t i = 0; i < initial.size(); ++i) {
        controls[i] = figure.point(fmt::format("p{}", i), plot, initial[i], colorOfControl(i));
        figure.canvas.text(plot(controls[i]) + vec2(-0.6F, -0.9F), fmt::format("P{}", i),
                           {colorOfControl(i), 0.9F, kRightAligned});
    }
    figure.polyline(plot, controls, {kPlotDimText, 0.07F});
    return controls;
}

} // namespace shadelab
