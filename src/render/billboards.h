#pragma once

#include "render/shot.h"
#include "render/view/camera.h"

namespace shadelab {

// Billboards are turned in the scene itself, so that every engine, shadow and mirror sees them alike.

/// The camera that the shot's billboards face: its own, unless another is `observed`. Absent if it has no
/// billboard, or if no such camera can exist, which drawing then reports.
std::optional<Camera> billboardCamera(const Shot& shot, const std::optional<CameraSettings>& observed = {});

Scene withBillboardsFacing(const Scene& scene, const Camera& camera);

/// For a shot whose camera or pose has changed since it was made.
Shot withBillboardsTurned(Shot shot);

} // namespace shadelab
