#pragma once

#include "render/view/camera.h"

namespace shadelab {

/// One stroke of the overlays that lie flat on the picture. Places are in pixels from its top left.
struct Mark {
    enum class Shape { Line, Disc, Label, Text };

    Shape shape = Shape::Line;
    vec2 at{0};       ///< A line's start, or the centre.
    vec2 to{0};       ///< A line's end.
    float width = 0;  ///< Of a line or a disc.
    vec3 color{1};    ///< In sRGB.
    std::string text; ///< A label has a plate behind it, and a disc a letter on it.
};

/// One end of an axis of the gizmo.
struct AxisTip {
    int axis = 0;
    double sign = 1;
    vec2 at{0};
};

/// What places marks on a picture.
struct MarkSpace {
    Camera camera;
    vec2 size{1};
    float textSize = 16;
};

/// The furthest first.
std::array<AxisTip, 6> axisTips(const MarkSpace& space);

/// The axes, the dimensions, the skeleton, the ruler and the grid's spacing, in the order in which they are
/// drawn.
std::vector<Mark> marksOf(const Scene& scene, const OverlaySettings& overlays, const MarkSpace& space);

/// The share of a line in the world that lies in view.
std::optional<Mark> lineInView(const MarkSpace& space, const dvec3& from, const dvec3& to, const vec3& color);

/// With four significant digits.
std::string formatLength(double length);

} // namespace shadelab
