#pragma once

#include "engines/trace/probes/grid_bake.h"

namespace shadelab::trace {

struct ReflectionBake {
    struct Probe {
        ReflectionProbe place;
        std::vector<SphereMap> levels; ///< As LightProbes::kReflectionSides has them.
    };

    std::vector<Probe> probes; ///< None if nothing is glossy.
    /// For each probe of the grid, the nearest of those that it sees; LightProbes::kMostReflections for none.
    std::vector<size_t> nearest;
};

/// Puts reflection probes near the glossy surfaces, and fits a box to the room round each. Lagarde and
/// Zanuttini 2012, "Local Image-Based Lighting with Parallax-Corrected Cubemaps". Throws Cancelled.
ReflectionBake bakeReflections(const Context& context, const GridBake& grid, Progress& progress);

} // namespace shadelab::trace
