#pragma once

#include "draw/equation/math_box.h"

namespace shadelab {

/// Typesets the part of TeX's mathematics that docs/lessons.md lists. Each line of the text is a line of the
/// result. Throws InputError.
MathBox typesetTex(std::string_view tex);

} // namespace shadelab
