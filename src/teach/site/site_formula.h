#pragma once

#include "teach/slides/formula_plate.h"

namespace shadelab {

/// The equation as SVG text, in the fonts that site.css names, and the code beside it. Throws InputError.
std::string formulaHtml(const Formula& formula);

} // namespace shadelab
