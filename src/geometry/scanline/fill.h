#pragma once

#include "base/math.h"

#include <span>
#include <vector>

namespace shadelab::scanline {

/// Corners are snapped to this many steps in a pixel, so that filling is exact.
constexpr int kSubpixels = 256;
/// A triangle gains at most one corner from each side of the view.
constexpr size_t kMostCorners = 9;

/// The pixels of a row from `begin` up to, and not including, `end`.
struct Span {
    int row;
    int begin;
    int end;
};

/// The rows whose centres a polygon covers: from x up to, and not including, y.
ivec2 rowsOf(std::span<const ivec2> corners);

/// Appends the spans of a polygon that lie in `rows`, top first. A pixel belongs to it if its centre is
/// inside, or on a top or a left edge, so polygons that share an edge leave no gap and fill no pixel twice.
void fillPolygon(std::span<const ivec2> corners, ivec2 rows, std::vector<Span>& spans);

} // namespace shadelab::scanline
