#pragma once

#include "image/image.h"

namespace shadelab {

/// All but the first are TeX's. `MathLarge` has the large operators, and it and `MathHuge` tall brackets.
enum class Typeface {
    Sans,
    Code,
    Math,
    MathItalic,
    MathLarge,
    MathHuge,
    MathBold,
    MathScript,
    MathBlackboard
};

struct TextStyle {
    float size = 16;  ///< In pixels: the height of a line of Sans, or the em of another typeface.
    vec3 color{0.9F}; ///< As it is stored.
    bool isStrong = false;
    Typeface typeface = Typeface::Sans;
};

struct TextExtent {
    float width = 0;
    float height = 0;   ///< Of the ink, above the baseline.
    float depth = 0;    ///< And below it.
    float overhang = 0; ///< How far an italic letter leans past the width.
};

/// Its name among builtInTexFonts(). The typeface is not Sans.
std::string_view fontFileOf(Typeface typeface);
TextExtent measureText(std::string_view text, const TextStyle& style);

// These draw colours in sRGB into any image, and leave out what falls outside it.

/// Lays a colour over one pixel, by its alpha.
void blend(Image& image, ivec2 at, const vec4& color);

/// One line of UTF-8, from its top left corner.
void drawText(Image& image, ivec2 corner, std::string_view text, const TextStyle& style);
/// The same from the left end of its baseline.
void drawTextOnBaseline(Image& image, vec2 start, std::string_view text, const TextStyle& style);
int textWidth(std::string_view text, const TextStyle& style);
/// Smaller, if it must be for `text` to fit `width`.
TextStyle fitted(TextStyle style, std::string_view text, int width);
void fillRectangle(Image& image, ivec2 corner, ivec2 size, const vec4& color);
/// The columns of `source` from `firstColumn` on.
void paste(Image& image, ivec2 corner, const Image& source, int firstColumn = 0);

} // namespace shadelab
