#pragma once

#include "io/gltf/asset.h"
#include "settings/light.h"

namespace shadelab::gltf {

/// One of the lights of KHR_lights_punctual. Throws InputError.
const Json& lightItem(const Asset& asset, size_t index);

/// In its node's own space.
Light lightOf(const Json& json);

} // namespace shadelab::gltf
