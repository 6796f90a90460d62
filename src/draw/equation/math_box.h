#pragma once

#include "draw/canvas.h"

// Typeset mathematics, and the ways of putting it together. They follow Knuth 1984, "The TeXbook", appendix
// G.

namespace shadelab {

/// Its origin is the left end of its baseline, and y runs down. The unit is the em of its plain letters.
struct MathBox {
    struct Run {
        vec2 start;
        std::string text;
        Typeface typeface;
        float size;
    };
    struct Stroke {
        std::vector<vec2> points;
        float width;
    };

    /// Grows to hold it.
    void place(const MathBox& part, vec2 origin);
    void append(const MathBox& part, float gap = 0) { place(part, {width + gap, 0}); }
    vec2 size() const { return {width, height + depth}; }

    float width = 0;
    float height = 0;
    float depth = 0;
    float overhang = 0; ///< The part of the width that a subscript tucks under.
    std::vector<Run> runs;
    std::vector<Stroke> strokes;
};

// `size` is the em at that place of the formula.

MathBox mathText(std::string_view text, Typeface typeface, float size);
MathBox mathFraction(const MathBox& numerator, const MathBox& denominator, float size);
MathBox mathRoot(const MathBox& radicand, float size);
/// Either script may be empty.
MathBox withScripts(MathBox base, const MathBox& above, const MathBox& below, float size);
/// The same, centred over and under the base.
MathBox withLimits(const MathBox& base, const MathBox& above, const MathBox& below, float size);
MathBox withAccent(MathBox base, std::string_view accent, float size);
/// With a line over it, which may end in an arrowhead.
MathBox withLineOver(MathBox base, bool isArrow, float size);
/// The delimiters grow to its height. Either may be empty.
MathBox withDelimiters(const MathBox& inner, std::string_view left, std::string_view right, float size);
MathBox mathTable(const std::vector<std::vector<MathBox>>& rows, bool isCentered, float size);
/// One under the other, from the left.
MathBox mathLines(std::span<const MathBox> lines);

/// From its top left corner, with an em of `size`.
void drawMath(Canvas& canvas, vec2 corner, const MathBox& math, float size, const vec3& color);

} // namespace shadelab
