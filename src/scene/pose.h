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

/// The scene at rest, with a frame that also holds the parts that the animation brings into view.
Scene framedForAnimation(const Scene& scene, const std::string& animation);

/// The `chosen` lights in another pose. They change only if they are the file's, as they stand in `from`.
std::vector<Light> lightsInPose(std::vector<Light> chosen, const Scene& from, const Scene& to);

std::vector<std::string> namesOf(std::span<const Animation* const> animations);

} // namespace shadelab
