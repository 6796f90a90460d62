#pragma once

#include "draw/controls.h"

#include <set>

namespace shadelab {

/// A range of the plane, with y upwards, in a box of the canvas.
struct Plot {
    Box box;
    dvec2 low{0};
    dvec2 high{1};

    /// With the same scale on both axes.
    static Plot around(const Box& box, const dvec2& center, double halfHeight) {
        const dvec2 half = halfHeight * dvec2(box.size().x / box.size().y, 1);
        return {box, center - half, center + half};
    }

    vec2 operator()(const dvec2& point) const {
        const vec2 share = (point - low) / (high - low);
        return box.at({share.x, 1 - share.y});
    }
    std::vector<vec2> operator()(std::span<const dvec2> points) const;
    dvec2 pointAt(vec2 place) const {
        const vec2 share = box.shareOf(place);
        return glm::mix(low, high, dvec2(share.x, 1 - share.y));
    }
};

struct SliderRange {
    double min = 0;
    double max = 1;
    double step = 0.01;
    std::string_view unit;
};

/// One drawing of a live figure. Each control draws itself and returns its value, which lives in the settings
/// under its name, so a figure is a function with no state of its own.
class Figure {
public:
    /// A figure fills this sheet, which is scaled to fit the picture.
    static constexpr vec2 kSize{72, 36};

    Figure(const FigureValues& values, ivec2 pictureSize);

    /// The stored numbers, or `initial` unless there are as many.
    std::vector<double> numbers(const std::string& name, const std::vector<double>& initial);

    double slider(const std::string& name, const Box& box, std::string_view label, double initial,
                  const SliderRange& range, const vec3& color = kPlotColorOfB);
    size_t choice(const std::string& name, const Box& box, const std::vector<std::string_view>& labels,
                  size_t initial = 0);
    /// It stays within the plot, and moves by `step`.
    dvec2 point(const std::string& name, const Plot& plot, const dvec2& initial, const vec3& color,
                double step = 0.01);

    /// The points NAME0, NAME1 and so on.
    std::vector<dvec2> points(const std::string& name, const Plot& plot, std::span<const dvec2> initial,
                              const vec3& color, double step = 0.01);
    /// From 0 to `last`, with a button each way. It starts at the last.
    size_t step(const Box& box, size_t last);

    /// For a handle of the figure's own.
    static void store(Settings& settings, const std::string& name, std::vector<double> numbers);

    /// A plate with lines `spacing` apart, and stronger ones through the origin.
    void grid(const Plot& plot, const dvec2& spacing);
    /// As far as it is within the plot.
    void polyline(const Plot& plot, std::span<const dvec2> points, const Pen& pen);
    /// The same for a polygon, which is filled with the pen's colour at this opacity.
    void polygon(const Plot& plot, std::vector<dvec2> corners, const Pen& pen, float opacity);
    /// Through `pointAt(t)`, for t over a range.
    void curve(const Plot& plot, const dvec2& range, const std::function<dvec2(double)>& pointAt,
               const Pen& pen);
    /// Of y(x), across the plot.
    void graph(const Plot& plot, const std::function<double(double)>& y, const Pen& pen);
    void heading(vec2 at, std::string_view words, const vec3& color = kPlotText);

    /// A paragraph of explanation, from its top left.
    void note(vec2 corner, float width, std::string_view words);
    /// A large value under its label.
    void reading(vec2 corner, std::string_view label, std::string_view value, const vec3& color = kPlotText);

    const std::set<std::string>& namesRead() const { return namesRead_; }

    Canvas canvas;
    Controls controls{canvas};

private:
    const FigureValues& values_;
    std::set<std::string> namesRead_;
};

/// The unit vector that leans so many radians to the right of upright.
inline dvec2 leaning(double angle) {
    return {std::sin(angle), std::cos(angle)};
}

/// The place of a slider, from its top left.
inline Box sliderAt(vec2 corner, float width) {
    return {corner, corner + vec2(width, kSliderHeight)};
}

inline Box buttonsAt(vec2 corner, float width) {
    return {corner, corner + vec2(width, kButtonHeight)};
}

} // namespace shadelab
