#pragma once

#include "settings/choice.h"

namespace shadelab {

// The choices whose values are code, and so are listed beside that code, above this layer. Their ids count
// them.

enum class EngineId : int {};

/// Defined in engines/engine_list.cpp. The first is the default.
std::vector<Choice> engineChoices();

} // namespace shadelab
