#pragma once

#include "scene/scene.h"

namespace shadelab {

/// Where an instance stands, in the scene's unit space.
struct Placement {
    mat4 transform{1};
    mat3 normalTransform{1}; ///< The inverse transpose, which keeps normals square to a stretched surface.

    static Placement of(const dmat4& transform) {
        return {mat4(transform), mat3(glm::transpose(glm::inverse(dmat3(transform))))};
    }

    /// Where a triangle's three `indices` put it.
    std::array<vec3, 3> cornersOf(std::span<const vec3> positions, const uint32_t* indices) const {
        const auto corner = [&](int i) { return vec3(transform * vec4(positions[indices[i]], 1)); };
        return {corner(0), corner(1), corner(2)};
    }
};

inline std::vector<Placement> placementsOf(const Scene& scene, const InstanceGroup& group) {
    std::vector<Placement> placements;
    for (const Instance& instance : group.instances) {
        placements.push_back(Placement::of(scene.meshToSpace(group, instance)));
    }
    return placements;
}

} // namespace shadelab
