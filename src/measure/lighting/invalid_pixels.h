#pragma once

#include "render/engine.h"

namespace shadelab {

/// Says how many pixels the shot's .brdf file leaves NaN or infinite; empty if none. They are counted in a
/// plain picture that is drawn for it. Throws InputError or GraphicsError.
std::string describeInvalidPixels(Shot shot, const GpuProvider& gpu);

/// That for each side that has a .brdf file, and any of its parameters that do not fit it.
std::vector<std::string> brdfWarnings(std::span<const Shot> sides, const GpuProvider& gpu);

} // namespace shadelab
