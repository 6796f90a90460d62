#include "teach/figures/pixel_grid.h"

#include "geometry/hull.h"
#include "geometry/scanline/fill.h"

namespace shadelab {

dvec3 barycentricWeights(const PlaneTriangle& corners, const dvec2& point) {
    const double area = crossInPlane(corners[1] - corners[0], corners[2] - corners[0]);
    const auto opposite = [&](int i) {
        return crossInPlane(corners[(i + 1) % 3] - point, corners[(i + 2) % 3] - point);
    };
    return area == 0 ? dvec3(0) : dvec3(opposite(0), opposite(1), opposite(2)) / area;
}

PixelGrid::PixelGrid(Figure& figure, vec2 corner, ivec2 size, float side)
    : plot{{corner, corner + side * vec2(size)}, dvec2(-0.5), dvec2(size) - 0.5}, canvas_(figure.canvas),
      size_(size), side_(side) {
    for (int i = 0; i < size.x * size.y; ++i) {
        fill({i % size.x, i / size.x}, kPlotCard);
    }
}

void PixelGrid::fill(ivec2 pixel, const vec3& color, float opacity) const {
    if (pixel == glm::clamp(pixel, ivec2(0), size_ - 1)) {
        canvas_.plate(Box::around(plot(pixel), vec2(side_ - 0.14F)), color, opacity);
    }
}

std::vector<ivec2> pixelsOfTriangle(const PlaneTriangle& corners, ivec2 size) {
    std::array<ivec2, 3> snappedCorners{};
    for (size_t i = 0; i < corners.size(); ++i) {
        snappedCorners[i] =
            glm::round(dvec2(corners[i].x + 0.5, size.y - 0.5 - corners[i].y) * double{scanline::kSubpixels});
    }
    std::vector<scanline::Span> spans;
    scanline::fillPolygon(snappedCorners, {0, size.y}, spans);
    std::vector<ivec2> pixels;
    for (const scanline::Span& span : spans) {
        for (int x = std::max(span.begin, 0); x < std::min(span.end, size.x); ++x) {
            pixels.emplace_back(x, size.y - 1 - span.row);
        }
    }
    return pixels;
}

} // namespace shadelab
