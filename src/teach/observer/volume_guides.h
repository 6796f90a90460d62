#pragma once

#include "render/shot.h"
#include "teach/observer/scene_canvas.h"

namespace shadelab {

/// The outline that each light sees, and the sides that it sweeps, as far as the ground. False if it draws
/// none.
bool drawShadowVolumes(const SceneCanvas& world, const Shot& shot);

} // namespace shadelab
