#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// One sample of all that a light with a size adds, with its shadow. The light is a cone of even radiance, as
/// bright as makes a white surface that faces it show the light's colour.
Reflection sampleLight(PixelSample& sample, const ShadingPoint& at, const Hit& hit, const PlacedLight& light);

} // namespace shadelab::trace
