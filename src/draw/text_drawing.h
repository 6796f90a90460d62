#pragma once

#include "image/image.h"

namespace shadelab {

struct TextStyle {
    float size = 16;  ///< In pixels.
    vec3 color{0.9F}; ///< As it is stored.
    bool isStrong = false;
};

// These draw colours in sRGB into any image, and leave out what falls outside it.

/// Lays a colour over one pixel, by its alpha.
void blend(Image& image, ivec2 at, const vec4& color);

/// One line of UTF-8, from its top left corner.
void drawText(Image& image, ivec2 corner, std::string_view text, const TextStyle& style);
int textWidth(std::string_view text, const TextStyle& style);
/// Smaller, if it must be for `text` to fit `width`.
TextStyle fitted(TextStyle style, std::string_view text, int width);
void fillRectangle(Image& image, ivec2 corner, ivec2 size, const vec4& color);
/// The columns of `source` from `firstColumn` on.
void paste(Image& image, ivec2 corner, const Image& source, int firstColumn = 0);

} // namespace shadelab
