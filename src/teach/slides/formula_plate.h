#pragma once

#include "draw/equation/math_box.h"
#include "teach/slides/listing.h"

namespace shadelab {

/// A lesson's equation, and the code that works it out.
struct Formula {
    std::string equation;
    std::vector<Listing> listings;

    bool isEmpty() const { return equation.empty() && listings.empty(); }
    bool operator==(const Formula&) const = default;
};

/// Lays out a formula: the equation beside the code, or above it where that takes less height.
class FormulaPlate {
public:
    /// `textSize` is that of the prose round it. A faulty equation is shown as its error.
    FormulaPlate(const Formula& formula, float width, float textSize);

    /// In the largest type of that range in which it fits the room, or else in the smallest.
    static FormulaPlate fitted(const Formula& formula, vec2 room, float smallest, float largest);

    float height() const { return height_; }
    void draw(Canvas& canvas, vec2 corner) const;

private:
    struct CodeLine {
        std::string text;
        bool isPlace = false;
        size_t commentStart = std::string::npos;
    };

    static std::vector<CodeLine> wrapped(const std::vector<Listing>& listings, size_t columns);
    float heightOf(const std::vector<CodeLine>& lines) const;

    MathBox math_;
    float mathSize_;
    vec2 mathCorner_{0};
    std::vector<CodeLine> code_;
    float codeSize_;
    vec2 codeCorner_{0};
    float height_ = 0;
};

} // namespace shadelab
