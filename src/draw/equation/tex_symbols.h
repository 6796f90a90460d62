#pragma once

#include "draw/text_drawing.h"

#include <optional>

namespace shadelab {

/// It decides the space on either side.
enum class MathClass { Ordinary, Operator, Binary, Relation, Opening, Closing, Punctuation };

struct TexSymbol {
    std::string text;
    MathClass kind = MathClass::Ordinary;
    Typeface typeface = Typeface::Math;
};

/// For one character, or a command with its backslash. Nothing for a command that is no symbol.
std::optional<TexSymbol> texSymbol(std::string_view token);

std::vector<std::string_view> texSymbolCommands();

/// In ems.
float spaceBetween(MathClass left, MathClass right, bool isInScript);

} // namespace shadelab
