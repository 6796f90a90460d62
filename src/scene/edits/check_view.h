#pragma once

#include "geometry/check/uv_layout.h"
#include "scene/scene.h"
#include "settings/techniques.h"

namespace shadelab {

/// A texel that is so many times as long as wide looks smeared.
constexpr float kMostStretch = 2.5F;

/// The map by which a material's uvs are judged: its colour map, or else its first. It may be empty.
const TextureMap& mainMapOf(const Material& material);

/// How each face of the group's model lies on its main map. Areas and densities are in the world, as its
/// first instance has it. A face without a map counts as having one of 1,024 texels a side.
std::vector<FaceLayout> layoutOf(const InstanceGroup& group);

/// The density that half of the faces' area lies below; 0 if no face has one.
float medianDensity(std::vector<FaceLayout> faces);

/// In grey, with the faces or edges that the view is about in colour. Its parts keep their numbers.
Scene withCheckView(const Scene& scene, CheckView view);

} // namespace shadelab
