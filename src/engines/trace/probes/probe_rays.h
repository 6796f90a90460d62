#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

constexpr const char* kBaking = "Baking probes";

/// So many directions, evenly spread over the sphere, and turned at random.
std::vector<vec3> latticeOnSphere(int count, uint64_t seed);

/// What a probe sees along a ray. It looks straight through glass.
struct Sight {
    std::optional<Hit> hit; ///< Absent for the sky.
    TraceRay ray;           ///< From the last pane on.
    vec3 tint{1};
};

Sight look(const World& world, const vec3& from, const vec3& direction);

/// True if no opaque surface lies between them.
bool seeEachOther(const World& world, const vec3& a, const vec3& b);

} // namespace shadelab::trace
