#pragma once

#include "material/material.h"

#include <vector>

namespace shadelab {

/// The material in glTF's terms that looks most like this one. `glassThickness` is for MTL's glass, which has
/// none.
Material toPhysicallyBased(Material material, float glassThickness);

/// What that conversion cannot keep, a sentence for each.
std::vector<std::string_view> lossesOfConversion(const Material& material);

} // namespace shadelab
