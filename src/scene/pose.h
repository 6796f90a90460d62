#pragma once

#include "scene/scene.h"

namespace shadelab {

/// Gives each skinned or morphed node of one file the model that its joints and weights now make.
void deformMeshes(Node& file);

/// The animation that a name or a number stands for; null if the scene has none at all. Throws InputError.
const Animation* findAnimation(const Scene& scene, const std::string& name);

/// The scene at a time of an animation, with the frame and the ground that it has at rest. Each file in it
/// plays its own animation of that name or number.
Scene posed(const Scene& scene, const std::string& animation, double time);

std::vector<std::string> namesOf(std::span<const Animation* const> animations);

} // namespace shadelab
