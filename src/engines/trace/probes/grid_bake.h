#pragma once

#include "engines/trace/probes/probe_rays.h"
#include "engines/trace/probes/sphere_map.h"
#include "render/probes/light_probes.h"

namespace shadelab::trace {

struct IrradianceProbe {
    vec3 position{0};
    SphereMap distances;   ///< All 0 for one that is of no use to any surface.
    SphereMap irradiance;  ///< As white matte shows it, without the lights' and the sky's own.
    bool isBuried = false; ///< In a solid, or under the ground.
    float gloss = 0;       ///< The share of its view that nearby glossy surfaces fill.
};

struct GridBake {
    ProbeGrid grid;
    std::vector<IrradianceProbe> probes;
};

/// Majercik et al. 2019, "Dynamic Diffuse Global Illumination with Ray-Traced Irradiance Fields", with each
/// ray the start of a whole path. Throws Cancelled.
GridBake bakeGrid(const Context& context, Progress& progress);

} // namespace shadelab::trace
