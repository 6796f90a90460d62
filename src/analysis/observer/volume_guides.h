#pragma once

#include "analysis/observer/scene_canvas.h"
#include "render/shot.h"

namespace shadelab {

/// The outline that each light sees, and the sides that it sweeps, as far as the ground. Nothing unless the
/// shot has shadow volumes.
bool drawShadowVolumes(const SceneCanvas& world, const Shot& shot);

} // namespace shadelab
