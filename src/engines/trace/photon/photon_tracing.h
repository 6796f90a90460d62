#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

struct Photon {
    vec3 position;
    vec3 normal; ///< Of the side that it landed on.
    vec3 flux;
};

enum class PhotonKind {
    Global,  ///< Wherever one lands.
    Caustic, ///< Where one lands after only mirrors and glass. They are aimed at those.
};

/// Follows photons from the lights, with Russian roulette at each matte surface.
std::vector<Photon> tracePhotons(const Context& context, PhotonKind kind, Progress& progress);

} // namespace shadelab::trace
