#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// Whitted 1980, "An Improved Illumination Model for Shaded Display". Returns premultiplied light, with the
/// share of the sample that the scene covers; or for a view of data, that data.
vec4 traceWhitted(PixelSample& sample, const TraceRay& ray);

} // namespace shadelab::trace
