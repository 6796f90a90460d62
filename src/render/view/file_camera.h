#pragma once

#include "scene/scene.h"
#include "settings/settings.h"

namespace shadelab {

/// The camera settings, with what they leave automatic or at its default taken from the file's camera that
/// they name. Throws InputError.
CameraSettings withFileCamera(CameraSettings settings, const Scene& scene);

/// In the order that the `camera` setting counts.
std::vector<std::string> cameraNames(const Scene& scene);

} // namespace shadelab
