#pragma once

#include "settings/settings.h"

#include <span>

namespace shadelab {

/// About how much light the scene gets from a light in its unit space. It does not depend on the camera, so
/// that no shadow comes or goes as that moves.
double importanceOf(const Light& light);

/// The numbers of the lights that OpenGL gives shadows to, in their order. The lights are in the scene's unit
/// space.
std::vector<size_t> shadowedLights(std::span<const Light> lights, const Settings& settings);

} // namespace shadelab
