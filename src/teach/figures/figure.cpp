#include "teach/figures/figure.h"

#include "base/algorithm.h"
#include "geometry/clip.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

Canvas sheetIn(ivec2 size) {
    const vec2 scales = vec2(size) / Figure::kSize;
    const float scale = glm::min(scales.x, scales.y);
    return {size, scale, glm::round((vec2(size) - scale * Figure::kSize) / 2.0F)};
}

/// Dividing gives the double that the same decimal would be read as, where multiplying by 0.01 would not.
double snapped(double value, double step) {
    return step < 1 ? std::round(value / step) / std::round(1 / step) : std::round(value / step) * step;
}

} // namespace

std::vector<vec2> Plot::operator()(std::span<const dvec2> points) const {
    return mapToVector(points, *this);
}

Figure::Figure(const FigureValues& values, ivec2 pictureSize)
    : canvas(sheetIn(pictureSize)), values_(values) {}

std::vector<double> Figure::numbers(const std::string& name, const std::vector<double>& initial) {
    namesRead_.insert(name);
    const auto found = values_.find(name);
    return found != values_.end() && found->second.size() == initial.size() ? found->second : initial;
}

void Figure::store(Settings& settings, const std::string& name, std::vector<double> numbers) {
    settings.overlays.diagram.figureValues[name] = std::move(numbers);
}

double Figure::slider(const std::string& name, const Box& box, std::string_view label, double initial,
                      const SliderRange& range, const vec3& color) {
    const double value = glm::clamp(numbers(name, {initial})[0], range.min, range.max);
    const std::string text = formatFixed(value, range.step >= 1     ? 0
                                                : range.step >= 0.1 ? 1
                                                                    : 2) +
                             std::string(range.unit);
    controls.slider(box, label, text, (value - range.min) / (range.max - range.min), color,
                    [name, range](double share, Settings& settings) {
                        store(settings, name, {snapped(glm::mix(range.min, range.max, share), range.step)});
                    });
    return value;
}

size_t Figure::choice(const std::string& name, const Box& box, const std::vector<std::string_view>& labels,
                      size_t initial) {
    const double stored = numbers(name, {static_cast<double>(initial)})[0];
    const auto chosen = static_cast<size_t>(glm::clamp(stored, 0.0, static_cast<double>(labels.size() - 1)));
    controls.tabs(box, labels, chosen, [name](size_t index, Settings& settings) {
        store(settings, name, {static_cast<double>(index)});
    });
    return chosen;
}

dvec2 Figure::point(const std::string& name, const Plot& plot, const dvec2& initial, const vec3& color,
                    double step) {
    const std::vector<double> stored = numbers(name, {initial.x, initial.y});
    const dvec2 point = glm::clamp(dvec2(stored[0], stored[1]), plot.low, plot.high);
    controls.grip(name, plot(point), color, "", [=](vec2 place, Settings& settings) {
        const dvec2 moved = glm::clamp(plot.pointAt(place), plot.low, plot.high);
        store(settings, name, {snapped(moved.x, step), snapped(moved.y, step)});
    });
    return point;
}

std::vector<dvec2> Figure::points(const std::string& name, const Plot& plot, std::span<const dvec2> initial,
                                  const vec3& color, double step) {
    std::vector<dvec2> found(initial.size());
    for (size_t i = 0; i < initial.size(); ++i) {
        found[i] = point(name + std::to_string(i), plot, initial[i], color, step);
    }
    return found;
}

size_t Figure::step(const Box& box, size_t last) {
    const auto most = static_cast<double>(last);
    const double value = std::round(glm::clamp(numbers("step", {most})[0], 0.0, most));
    controls.slider({box.min, box.max - vec2(5, 0)}, "Step", fmt::format("{} of {}", value, last),
                    last > 0 ? value / most : 1, kPlotColorOfB, [most](double share, Settings& settings) {
                        store(settings, "step", {std::round(share * most)});
                    });
    for (const int way : {-1, 1}) {
        controls.button(
            buttonsAt(box.max - vec2(way < 0 ? 4.4F : 2.1F, kButtonHeight), 2.1F), way < 0 ? "←" : "→", false,
            "", [=](Settings& settings) { store(settings, "step", {glm::mod(value + way, most + 1)}); });
    }
    return static_cast<size_t>(value);
}

void Figure::grid(const Plot& plot, const dvec2& spacing) {
    canvas.plate(plot.box, kPlotCard);
    for (int axis = 0; axis < 2; ++axis) {
        for (auto i = static_cast<int>(std::floor(plot.low[axis] / spacing[axis])) + 1;
             i * spacing[axis] < plot.high[axis]; ++i) {
            dvec2 from = plot.low;
            dvec2 to = plot.high;
            from[axis] = to[axis] = i * spacing[axis];
            canvas.line(plot(from), plot(to),
                        i == 0 ? Pen{kPlotDimText, 0.06F, 0.7F} : Pen{kPlotGrid, 0.05F, 0.7F});
        }
    }
}

void Figure::polyline(const Plot& plot, std::span<const dvec2> points, const Pen& pen) {
    const vec2 low = canvas.toPixels(plot.box.min);
    const vec2 high = canvas.toPixels(plot.box.max);
    for (size_t i = 1; i < points.size(); ++i) {
        canvas.cover(canvas.toPixels(plot(points[i - 1])), canvas.toPixels(plot(points[i])), pen,
                     [&](ivec2 pixel, float /*t*/) {
                         return vec2(pixel) == glm::clamp(vec2(pixel), low, high) ? 1.0F : 0.0F;
                     });
    }
    canvas.paint(pen.color, pen.opacity);
}

void Figure::polygon(const Plot& plot, std::vector<dvec2> corners, const Pen& pen, float opacity) {
    std::vector<dvec2> inside = corners;
    for (int side = 0; side < 4; ++side) {
        clipPolygon(inside, [&](const dvec2& point) {
            return (side % 2 == 0 ? point - plot.low : plot.high - point)[side / 2];
        });
    }
    canvas.fill(plot(inside), pen.color, opacity);
    if (!corners.empty()) {
        corners.push_back(corners.front());
    }
    polyline(plot, corners, pen);
}

void Figure::curve(const Plot& plot, const dvec2& range, const std::function<dvec2(double)>& pointAt,
                   const Pen& pen) {
    constexpr int kSteps = 600;
    std::vector<dvec2> along(kSteps + 1);
    for (int i = 0; i <= kSteps; ++i) {
        along[i] = pointAt(glm::mix(range.x, range.y, i / double{kSteps}));
    }
    polyline(plot, along, pen);
}

void Figure::graph(const Plot& plot, const std::function<double(double)>& y, const Pen& pen) {
    curve(
        plot, {plot.low.x, plot.high.x}, [&](double x) { return dvec2(x, y(x)); }, pen);
}

void Figure::note(vec2 corner, float width, std::string_view words) {
    canvas.paragraph(corner, width, words, {kPlotDimText, 1.05F});
}

void Figure::reading(vec2 corner, std::string_view label, std::string_view value, const vec3& color) {
    canvas.text(corner + vec2(0, 0.5F), label, {kPlotDimText});
    canvas.text(corner + vec2(0, 2.1F), value, {color, 1.6F});
}

void Figure::heading(vec2 at, std::string_view words, const vec3& color) {
    canvas.text(at, words, {.color = color, .size = 1.15F, .isStrong = true});
}

} // namespace shadelab
