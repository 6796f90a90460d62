#pragma once

#include "engines/raster/deferred/g_buffer.h"
#include "engines/raster/frame.h"

namespace shadelab::raster {

/// Fills `picture` with the buffer that the settings name. `gBuffer` is null unless the frame was deferred.
void drawBufferView(Frame& frame, const gl::RenderTarget& scene, const GBuffer* gBuffer,
                    const gl::RenderTarget& picture);

} // namespace shadelab::raster
