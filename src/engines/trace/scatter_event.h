#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// What a path, or a photon, does at a surface. Each kind is chosen by its share of the light.
struct ScatterEvent {
    enum class Kind {
        Through,   ///< It misses the part of the surface that is there.
        Specular,  ///< A mirror or glass sends it on along `direction`.
        Scattered, ///< The lighting model takes over.
    };

    Kind kind;
    vec3 direction{0};
    vec3 weight{1};
    bool hasHighlights = false; ///< For the Bsdf.
};

/// It may narrow the medium to one colour.
ScatterEvent chooseScatterEvent(const Hit& hit, const Surface& surface, const Brdf& brdf, Medium& medium,
                                const Settings& settings, Random& random);

/// True if an event at the part can be Specular.
bool canBeSpecular(const Part& part);

} // namespace shadelab::trace
