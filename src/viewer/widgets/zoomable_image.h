#pragma once

#include "gl/texture.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// An image that the wheel enlarges about the pointer, and that a drag moves.
class ZoomableImage {
public:
    /// The slow part, which needs no OpenGL. The first level has at most `largestSide` pixels a side.
    static std::vector<Image> levelsOf(Image image, int largestSide);

    explicit ZoomableImage(std::span<const Image> levels) { replace(levels); }
    /// It stays as far enlarged, and at the same place.
    void replace(std::span<const Image> levels);

    /// It starts as large as fits in `room`.
    void draw(vec2 room);

private:
    /// Each half as large as the last, as ImGui reads no mipmaps.
    std::vector<gl::Texture> levels_;
    float zoom_ = 1;
    vec2 center_{0.5F}; ///< In uv.
};

} // namespace shadelab
