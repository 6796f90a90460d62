#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// A frame's binned lights and their cells, in one texture, as shaders/lib/binned_lights.glsl reads them.
class BinnedLights {
public:
    /// Bins them for the viewpoint.
    LightTable upload(const Frame& frame, const Viewpoint& viewpoint);

private:
    std::optional<gl::Texture> texture_;
};

} // namespace shadelab::raster
