#pragma once

#include "render/shot.h"
#include "render/view/camera.h"

namespace shadelab {

/// The polygon under a point of the picture. Places are in the world.
struct Pick {
    dvec3 position{0};
    dvec3 nearestCorner{0};
    uint32_t part = 0;
    const Material* material = nullptr; ///< Into the shot's scene.
    dvec3 normal{0};                    ///< Of the triangle, on either side.
};

/// Tries every polygon whose bounds the ray meets, which is quick enough for a click and needs no ray
/// structure. It takes no notice of maps.
std::optional<Pick> pickAt(const Shot& shot, const Camera& camera, const dvec2& ndc);

} // namespace shadelab
