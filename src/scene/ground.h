#pragma once

#include "scene/scene.h"

namespace shadelab {

/// A matte floor just below `bounds`, which fades out towards its rim.
InstanceGroup groundUnder(const Bounds& bounds, UpAxis up);

} // namespace shadelab
