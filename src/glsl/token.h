#pragma once

#include <string_view>
#include <vector>

namespace shadelab::glsl {

struct Token {
    enum class Kind { End, Name, Number, Symbol };

    Kind kind = Kind::End;
    std::string_view text;
    uint32_t line = 0;
    bool startsLine = false;
    bool followsSpace = false;
};

using Tokens = std::vector<Token>;

/// Without comments, and with the End last. A character that GLSL has no use for is a Symbol. The tokens
/// point into `text`, whose lines end in LF.
Tokens tokenize(std::string_view text, uint32_t firstLine);

/// Carries out the directives and expands the macros. A line that starts with # and is no directive is a
/// comment. Throws InputError, with `line` at the fault.
Tokens preprocess(const Tokens& tokens, uint32_t& line);

} // namespace shadelab::glsl
