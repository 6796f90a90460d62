#pragma once

#include "render/shading/placed_light.h"

namespace shadelab::raster {

/// Lists, for each cell of a view's frustum, the lights whose range reaches it. Olsson, Billeter and
/// Assarsson 2012, "Clustered Deferred and Forward Shading". It needs no OpenGL;
/// shaders/lib/binned_lights.glsl reads it.
class LightCells {
public:
    static constexpr glm::ivec3 kGrid{32, 18, 24};

    LightCells(std::span<const PlacedLight> lights, const dmat4& viewProjection);

    /// The lights that reach most cells, and are listed in none.
    std::span<const uint32_t> everywhere() const { return everywhere_; }
    /// Cells are numbered across, then up, then away.
    std::span<const uint32_t> lightsIn(size_t cell) const {
        return std::span(listed_).subspan(starts_[cell], starts_[cell + 1] - starts_[cell]);
    }
    size_t cellCount() const { return starts_.size() - 1; }
    /// Its product with a point runs from 0 to 1 over the slices, whose ends lie evenly in its square root.
    const dvec4& slicePlane() const { return slicePlane_; }

private:
    dvec4 slicePlane_;
    std::vector<uint32_t> everywhere_;
    std::vector<uint32_t> starts_;
    std::vector<uint32_t> listed_;
};

} // namespace shadelab::raster
