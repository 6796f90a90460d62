#pragma once

#include "scene/scene.h"

namespace shadelab {

/// Where an instance stands, in the scene's unit space.
struct Placement {
    mat4 transform{1};
    mat3 normalTransform{1}; ///< The inverse transpose, which keeps normals square to a stretched surface.
};

inline std::vector<Placement> placementsOf(const Scene& scene, const InstanceGroup& group) {
    std::vector<Placement> placements;
    for (const Instance& instance : group.instances) {
        const dmat4 transform = scene.meshToSpace(group, instance);
        placements.push_back({mat4(transform), mat3(glm::transpose(glm::inverse(dmat3(transform))))});
    }
    return placements;
}

} // namespace shadelab
