#pragma once

#include "material/material.h"

#include <functional>
#include <span>

namespace shadelab::gltf {

/// A value of a material that KHR_animation_pointer can move.
struct MaterialValue {
    size_t width = 1;
    std::function<void(Material&, std::span<const float>)> set;
};

// These take a JSON pointer within a material.

std::optional<MaterialValue> materialValueAt(std::string_view pointer);

/// The roles of the maps that the textureInfo there gives; empty if it is none.
std::vector<MapRole> mapRolesAt(std::string_view pointer);

} // namespace shadelab::gltf
