#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// The light of a lamp that has a size, with its shadow. Its highlight is the mean over its disc.
Reflection sampleLamp(PixelSample& sample, const Brdf& brdf, const Hit& hit, const Lamp& light);

} // namespace shadelab::trace
