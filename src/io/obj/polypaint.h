#pragma once

#include "base/math.h"

#include <string_view>
#include <vector>

namespace shadelab {

/// The sRGB colours of an OBJ's vertices that ZBrush writes in #MRGB comments; none if there are none.
std::vector<vec3> readPolypaint(std::string_view objText);

} // namespace shadelab
