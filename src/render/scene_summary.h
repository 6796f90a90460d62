#pragma once

#include "scene/scene.h"
#include "settings/scene_summary.h"
#include "settings/settings.h"

namespace shadelab {

SceneSummary summarize(const Scene& scene, const Settings& settings, double mapSeconds = 0);

} // namespace shadelab
