#pragma once

#include "image/image.h"
#include "render/view/camera.h"

namespace shadelab {

/// Tells which point of the scene each pixel of a picture shows.
struct SurfaceMap {
    Image depths; ///< In window space, top row first. It may be empty.
    dmat4 clipToWorld{1};

    /// Nothing outside the picture, or where it shows no surface.
    std::optional<dvec3> at(const dvec2& ndc) const {
        if (depths.width() == 0 || !(std::abs(ndc.x) < 1 && std::abs(ndc.y) < 1)) {
            return std::nullopt;
        }
        const ivec2 pixel = ndcToPixel(ndc, depths.size());
        const double depth = depths.at(pixel.x, pixel.y).r;
        return depth < 1 ? std::optional(transformPoint(clipToWorld, dvec3(ndc, 2 * depth - 1)))
                         : std::nullopt;
    }
};

} // namespace shadelab
