#pragma once

#include "geometry/bounds.h"
#include "io/gltf/export/losses.h"
#include "io/gltf/package/package.h"

namespace shadelab::gltf {

/// Takes the lights from all of the package's nodes. Returns a new node for each of `lights`, which shine on
/// `scene`.
std::vector<size_t> replaceLights(Package& package, std::span<const Light> lights, const Bounds& scene,
                                  Losses& losses);

} // namespace shadelab::gltf
