#pragma once

#include "settings/settings.h"

namespace shadelab {

/// Says why the settings' engine can do nothing with a setting, whatever its value; null if it can.
const char* whyEngineIgnores(std::string_view key, const Settings& settings);

/// One sentence for each choice that the engine will not honour. Values that `unasked` has too pass in
/// silence.
std::vector<std::string> engineWarnings(const Settings& settings, const Settings& unasked);

/// The settings as their engine draws them: each value that it cannot show is replaced by the nearest that it
/// can.
Settings asDrawn(Settings settings);

} // namespace shadelab
