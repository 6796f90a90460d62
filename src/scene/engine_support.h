#pragma once

#include "scene/settings.h"

namespace shadelab {

/// Says why the settings' engine can do nothing with a setting, whatever its value; null if it can.
const char* whyEngineIgnores(std::string_view key, const Settings& settings);

/// One sentence for each choice that the engine will not honour. Values that are the default pass in silence.
std::vector<std::string> engineWarnings(const Settings& settings);

} // namespace shadelab
