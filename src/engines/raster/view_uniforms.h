#pragma once

#include "engines/raster/lights/binned_lights.h"

namespace shadelab::raster {

/// The uniform block of lib/view.glsl: the camera, the lights and their shadows' views.
class ViewUniforms {
public:
    /// Fills the block and binds it, and gives the frame its table of binned lights for this viewpoint.
    void bind(Frame& frame, const Viewpoint& viewpoint);

private:
    gl::Buffer buffer_;
    BinnedLights binned_;
};

} // namespace shadelab::raster
