#pragma once

#include "image/image.h"

namespace shadelab {

/// What each pixel's colour counts for in a mean.
enum class Weighting { Even, ByAlpha };

/// Shrinks `image` to `size`. Each new pixel is the mean, in linear light, of the area that it covers.
Image shrink(const Image& image, ivec2 size, ColorSpace space, Weighting weighting = Weighting::Even);

/// The size of the next mipmap level: half, rounded down, and at least 1.
inline ivec2 nextMipSize(ivec2 size) {
    return glm::max(size / 2, ivec2(1));
}

/// `size` scaled down, keeping its shape, until neither side is over `longestSide`.
ivec2 fitWithin(ivec2 size, int longestSide);

/// A copy with other channels or another sample type. `space` matters only to or from Float.
Image convert(const Image& image, int channels, SampleType type, ColorSpace space);

/// How an image's pixels were stored, where that is not in rows from the top left.
struct Orientation {
    /// The stored rows are the picture's columns. The other two apply after that is undone.
    bool isTransposed = false;
    bool runsLeftwards = false;
    bool runsUpwards = false;
};

Image reoriented(Image image, const Orientation& stored);

/// With its colour divided by its alpha, where that is not 0.
Image unpremultiplied(Image image);

/// As an Image keeps what comes from a file: floats premultiplied, and integers not.
Image withAlphaAsKept(Image image, bool isPremultiplied);

/// Blends the four `texel(x, y)` round a point that is given in texels.
template <typename Texel>
vec3 blendTexels(vec2 point, const Texel& texel) {
    const vec2 corner = glm::floor(point - 0.5F);
    const vec2 t = point - 0.5F - corner;
    const ivec2 at(corner);
    return glm::mix(glm::mix(texel(at.x, at.y), texel(at.x + 1, at.y), t.x),
                    glm::mix(texel(at.x, at.y + 1), texel(at.x + 1, at.y + 1), t.x), t.y);
}

} // namespace shadelab
