#pragma once

#include "teach/figures/figure.h"

// What the figures of triangles and pixels share.

namespace shadelab {

using PlaneTriangle = std::array<dvec2, 3>;

/// All are 0 for a triangle with no area.
dvec3 barycentricWeights(const PlaneTriangle& corners, const dvec2& point);

/// Enlarged pixels. The plot's whole numbers are their centres.
class PixelGrid {
public:
    /// Draws them empty, each `side` wide.
    PixelGrid(Figure& figure, vec2 corner, ivec2 size, float side);

    void fill(ivec2 pixel, const vec3& color, float opacity = 1) const;

    Plot plot;

private:
    Canvas& canvas_;
    ivec2 size_;
    float side_;
};

/// Those that the scanline engine's rasteriser fills, of a grid of that size.
std::vector<ivec2> pixelsOfTriangle(const PlaneTriangle& corners, ivec2 size);

} // namespace shadelab
