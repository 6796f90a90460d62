#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// The uniform block of lib/view.glsl: the camera, the lights and their shadows' views.
class ViewUniforms {
public:
    /// Fills the block and binds it.
    void bind(const Frame& frame, const Viewpoint& viewpoint);

private:
    gl::Buffer buffer_;
};

} // namespace shadelab::raster
