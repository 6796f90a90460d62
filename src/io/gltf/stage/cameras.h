#pragma once

#include "io/gltf/asset.h"
#include "scene/scene.h"

namespace shadelab::gltf {

/// Gives the lens a camera's field of view, or the height of its parallel view.
inline void readProjection(const Json& camera, Lens& lens) {
    if (text(camera, "type") == "orthographic") {
        lens.halfHeight = glm::max(std::abs(number(member(camera, "orthographic"), "ymag", 1)), 1e-20);
    } else {
        lens.fov = glm::clamp(glm::degrees(number(member(camera, "perspective"), "yfov", 0.8)), 0.01, 179.0);
    }
}

} // namespace shadelab::gltf
