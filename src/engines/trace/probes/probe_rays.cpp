#include "engines/trace/probes/probe_rays.h"

namespace shadelab::trace {

std::vector<vec3> latticeOnSphere(int count, uint64_t seed) {
    constexpr float kGoldenAngle = 2.39996323F;
    Random random(seed, 0, 0);
    const mat3 turn = frameAround(random.cosineAround(vec3(0, 1, 0)));
    const float first = 2 * kPiF * random.next();
    std::vector<vec3> directions;
    for (int i = 0; i < count; ++i) {
        const float z = 1 - (2 * static_cast<float>(i) + 1) / static_cast<float>(count);
        const float angle = first + kGoldenAngle * static_cast<float>(i);
        directions.push_back(turn * vec3(std::sqrt(1 - z * z) * vec2(std::cos(angle), std::sin(angle)), z));
    }
    return directions;
}

Sight look(const World& world, const vec3& from, const vec3& direction) {
    constexpr int kMostPanes = 16;
    Sight sight{.ray = {from, direction}};
    for (int panes = 0; (sight.hit = world.intersect(sight.ray)); ++panes) {
        if (!sight.hit->point.part->isSeeThrough() || panes == kMostPanes) {
            break;
        }
        const vec3 beyond = sight.hit->leaving(direction).origin;
        sight.tint *= world.transmittance({sight.ray.origin, direction, sight.hit->distance + 1e-5F}, true);
        sight.ray.origin = beyond;
    }
    return sight;
}

bool seeEachOther(const World& world, const vec3& a, const vec3& b) {
    const float distance = glm::distance(a, b);
    return distance == 0 || world.transmittance({a, (b - a) / distance, distance}, true) != vec3(0);
}

} // namespace shadelab::trace
