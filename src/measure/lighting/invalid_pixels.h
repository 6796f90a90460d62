#pragma once

#include "render/engine.h"

namespace shadelab {

/// Says how many pixels the shot's own shader, or else its .brdf file, leaves NaN or infinite; empty if none.
/// They are counted in a plain picture that is drawn for it. Throws InputError or GraphicsError.
std::string describeInvalidPixels(Shot shot, const GpuProvider& gpu);

/// That for each side that has a .brdf file, and any of its parameters that do not fit it.
std::vector<std::string> brdfWarnings(std::span<const Shot> sides, const GpuProvider& gpu);

/// What is amiss in how a shot's own shader meets its scene and its settings, besides its parameters.
std::vector<std::string> shaderWarnings(const Shot& shot, const GpuProvider& gpu);

} // namespace shadelab
