#pragma once

#include "material/texture.h"
#include "settings/techniques.h"

#include <optional>

namespace shadelab {

/// Which way the green of a normal map points, if its pixels tell. The slopes of a real surface have no curl,
/// which holds under only one reading of green, except where the relief is all straight lines along u and v.
std::optional<NormalY> guessNormalY(const Image& normals);

} // namespace shadelab
