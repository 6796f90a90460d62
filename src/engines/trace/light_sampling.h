#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// The light of a light that has a size, with its shadow. Its highlight is the mean over its disc.
Reflection sampleLight(PixelSample& sample, const Brdf& brdf, const Hit& hit, const PlacedLight& light);

} // namespace shadelab::trace
