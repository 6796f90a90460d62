#pragma once

#include "raster/frame.h"

namespace shadelab::raster {

/// The uniform block of lib/view.glsl: the camera and the lights.
class ViewUniforms {
public:
    /// Fills the block and binds it.
    void bind(const Frame& frame, const Camera& camera);

private:
    gl::Buffer buffer_;
};

} // namespace shadelab::raster
