#pragma once

#include "engines/scanline/frame.h"
#include "geometry/scanline/fill.h"
#include "geometry/scanline/lines.h"

namespace shadelab::scanline {

/// A triangle, a line or a point that has come through culling and clipping.
struct ScreenPrimitive {
    const Draw* draw;
    uint32_t firstIndex;
    uint32_t firstCorner = 0; ///< A triangle's outline on the screen.
    uint32_t cornerCount = 0;
    ivec2 rows{0};
    float depth = 0; ///< Of its centre, along the view.
    bool isBehind = false;
};

struct Assembly {
    std::vector<ScreenPrimitive> primitives; ///< In the order in which they are drawn.
    std::vector<ivec2> corners;

    std::span<const ivec2> outlineOf(const ScreenPrimitive& primitive) const {
        return std::span(corners).subspan(primitive.firstCorner, primitive.cornerCount);
    }
};

/// The pipeline up to rasterising: it transforms, culls, clips, projects and, where that is asked for, sorts.
Assembly assemble(const Frame& frame);

/// The line between two points of clip space, as far as it is in view.
std::optional<Segment> segmentInView(dvec4 from, dvec4 to, ivec2 size);

} // namespace shadelab::scanline
