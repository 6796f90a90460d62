#pragma once

#include "base/progress.h"
#include "render/shot.h"

namespace shadelab {

/// Sets the shot's `mapSeconds`, lets its shutter see those maps move, and decodes their frames if it has a
/// time. Without `progress` it decodes none, and returns false if some are needed. Throws InputError.
bool prepareMovingMaps(Shot& shot, Progress* progress);

} // namespace shadelab
