#pragma once

#include "scene/scene.h"

namespace shadelab {

/// A joint of a skin, in the world.
struct Bone {
    dvec3 joint;
    std::optional<dvec3> parent; ///< The nearest joint above it.
};

std::vector<Bone> bonesOf(const Scene& scene);

struct MorphWeight {
    std::string name;
    double weight = 0;
};

/// Each name once, with the weight that its first mesh has in this pose.
std::vector<MorphWeight> morphTargetsOf(const Scene& scene);

/// The scene with these weights for all the targets of these names. It keeps its frame and its ground.
Scene withMorphWeights(const Scene& scene, const std::map<std::string, double>& weights);

} // namespace shadelab
