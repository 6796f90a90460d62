#pragma once

#include "engines/raster/frame.h"
#include "render/bloom.h"

namespace shadelab::raster {

/// Mixes a blurred copy into the scene's light, by the steps of render/bloom.h.
class BloomPass {
public:
    void draw(Frame& frame, const gl::RenderTarget& hdrTarget);

private:
    std::array<std::optional<gl::RenderTarget>, kBloomLevels> levels_;
};

} // namespace shadelab::raster
