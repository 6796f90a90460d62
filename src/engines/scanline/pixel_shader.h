#pragma once

#include "engines/scanline/interpolator.h"
#include "render/shading/local_light.h"

namespace shadelab::scanline {

/// Colours pixels. For flat and Gouraud shading it lights a triangle's corners once, and blends the results.
class PixelShader {
public:
    explicit PixelShader(const Frame& frame);
    PixelShader(const PixelShader&) = delete;
    PixelShader& operator=(const PixelShader&) = delete;

    /// Premultiplied light with its coverage, or the data that the view asks for.
    vec4 shade(const Interpolator& triangle, int x, int y);
    vec4 shade(const TrianglePoint& point, const Surface& surface);

private:
    LocalLight lightAt(const TrianglePoint& point, const Surface& surface, const vec3& v);
    vec4 withSurroundings(vec4 color, const Part& part, const Surface& surface, const vec3& v) const;

    const Frame& frame_;

    std::pair<const Placement*, const uint32_t*> litTriangle_;
    std::vector<mat3> cornerWeights_; ///< For each light.
};

} // namespace shadelab::scanline
