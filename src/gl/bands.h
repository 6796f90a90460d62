#pragma once

#include "base/math.h"

#include <functional>

namespace shadelab::gl {

/// Calls `draw` for each band of the viewport's rows, with the scissor set to it, and sends each off on its
/// own. A band has at most `mostPixels`. `draw` is given the matrix from clip space to the band's own, for
/// culling, and `between` may throw.
void drawInBands(int mostPixels, const std::function<void(const dmat4& toBand)>& draw,
                 const std::function<void()>& between);

} // namespace shadelab::gl
