#pragma once

#include "measure/probe.h"

namespace shadelab {

/// Adds what a light of that colour gives each lobe above or below the base.
void addLobeLight(LobeLight& sum, const LobeLight& light, const vec3& color);

/// One term for each lobe that the surface is drawn with. `fromLights` is the sum over the lights.
std::vector<ProbedLobe> probeLobes(const ProbedSurface& hit, const Fragment& fragment, const Shot& shot,
                                   const LobeLight& fromLights);

} // namespace shadelab
