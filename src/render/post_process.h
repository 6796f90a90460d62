#pragma once

#include "image/image.h"
#include "render/shot.h"

namespace shadelab {

/// Blooms, tone-maps, filters and encodes premultiplied light, which is given row by row.
Image postProcess(std::span<const vec4> light, const Settings& settings, Encoding encoding);

} // namespace shadelab
