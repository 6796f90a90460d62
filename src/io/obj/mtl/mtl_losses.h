#pragma once

#include "material/material.h"

#include <span>

namespace shadelab {

/// What the materials have that MTL has no statement for, each kind once: "normal scale", "unlit".
std::vector<std::string_view> lostInMtl(std::span<const Material> materials);

} // namespace shadelab
