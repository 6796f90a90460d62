#include "glsl/token.h"

#include "base/algorithm.h"
#include "base/text.h"

#include <array>

namespace shadelab::glsl {
namespace {

bool isNameCharacter(char c) {
    return c == '_' || isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

size_t numberLength(std::string_view text) {
    size_t end = 1;
    const auto isExponentSign = [&] {
        return (text[end] == '-' || text[end] == '+') && (text[end - 1] == 'e' || text[end - 1] == 'E');
    };
    while (end < text.size() && (isNameCharacter(text[end]) || text[end] == '.' || isExponentSign())) {
        ++end;
    }
    return end;
}

size_t symbolLength(std::string_view text) {
    constexpr std::array<std::string_view, 17> kPairs = {
        "++", "--", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<=", ">=", "&&", "||", "^^", "<<", ">>", "/*"};
    if (contains(kPairs, text.substr(0, 2))) {
        return 2;
    }
    const auto continuesUtf8 = [](char c) { return (c & 0xC0) == 0x80; };
    return std::find_if_not(text.begin() + 1, text.end(), continuesUtf8) - text.begin();
}

Token firstToken(std::string_view text) {
    if (isDigit(text[0]) || (text[0] == '.' && text.size() > 1 && isDigit(text[1]))) {
        return {Token::Kind::Number, text.substr(0, numberLength(text))};
    }
    if (isNameCharacter(text[0])) {
        return {Token::Kind::Name,
                text.substr(0, std::find_if_not(text.begin(), text.end(), isNameCharacter) - text.begin())};
    }
    return {Token::Kind::Symbol, text.substr(0, symbolLength(text))};
}

/// Of the space or the comment that `text` starts with.
size_t gapLength(std::string_view text) {
    if (text.starts_with("//")) {
        return std::min(text.find('\n'), text.size());
    }
    if (const size_t end = text.starts_with("/*") ? text.find("*/", 2) : text.npos; end != text.npos) {
        return end + 2;
    }
    // Text that is copied from a web page often holds no-break spaces.
    return text.starts_with("\\\n") || text.starts_with("\u00A0") ? 2 : isBlank(text[0]) ? 1 : 0;
}

} // namespace

Tokens tokenize(std::string_view text, uint32_t firstLine) {
    Tokens tokens;
    uint32_t line = firstLine;
    bool startsLine = true;
    bool followsSpace = false;
    while (!text.empty()) {
        if (const size_t gap = gapLength(text); gap > 0) {
            line += static_cast<uint32_t>(std::count(text.begin(), text.begin() + gap, '\n'));
            startsLine = startsLine || text[0] == '\n';
            followsSpace = true;
            text.remove_prefix(gap);
            continue;
        }
        const Token token = firstToken(text);
        tokens.push_back({token.kind, token.text, line, startsLine, followsSpace});
        startsLine = followsSpace = false;
        text.remove_prefix(token.text.size());
    }
    tokens.push_back({.line = tokens.empty() ? firstLine : tokens.back().line, .startsLine = true});
    return tokens;
}

} // namespace shadelab::glsl
