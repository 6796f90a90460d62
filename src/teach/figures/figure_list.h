#pragma once

#include "draw/controls.h"

namespace shadelab {

/// The settings must have a figure.
Diagram drawFigure(const DiagramSettings& settings, ivec2 size);

/// The names that their figure, if any, reads with these values.
std::vector<std::string> valueNamesOf(const DiagramSettings& settings);

} // namespace shadelab
