#pragma once

#include "teach/slides/formula_plate.h"

namespace shadelab {

/// What stands round a lesson's picture when it is presented.
struct SlideContent {
    std::string title;
    std::string place; ///< "Shadows · 41 of 95".
    std::vector<std::string> paragraphs;
    Formula formula;
    ivec2 size{1}; ///< In pixels.

    bool operator==(const SlideContent&) const = default;
};

/// All in pixels.
struct Slide {
    Image image;
    Box picture;    ///< It is left empty, for the live picture.
    Box captions;   ///< So is this strip above it.
    float textSize; ///< That of the prose.
};

Slide drawSlide(const SlideContent& content);

/// What the two sides show, at the ends of the strip, and between them what is being tried. Any may be empty.
Image drawSlideCaptions(const std::array<std::string, 3>& captions, ivec2 size);

} // namespace shadelab
