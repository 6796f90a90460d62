#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// ASCII white space, and the NUL and Ctrl-Z with which some programs pad a file.
constexpr bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\0' || c == '\x1a';
}

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

std::string_view trim(std::string_view text);
std::string toLower(std::string_view text);
std::string withCharReplaced(std::string_view text, char from, char to);

/// Removes the first word from `text` and returns it; empty when none is left.
inline std::string_view takeWord(std::string_view& text) {
    size_t begin = 0;
    while (begin < text.size() && isBlank(text[begin])) {
        ++begin;
    }
    size_t end = begin;
    while (end < text.size() && !isBlank(text[end])) {
        ++end;
    }
    const std::string_view word(text.data() + begin, end - begin);
    text.remove_prefix(end);
    return word;
}

std::vector<std::string_view> splitWords(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string join(const std::vector<std::string_view>& pieces, std::string_view separator);

/// Breaks text into lines at its line ends, and wherever a line that `fits` is false of has a comma.
std::vector<std::string> wrapAtCommas(std::string_view text,
                                      const std::function<bool(std::string_view)>& fits);

/// The finite number that is the whole of `text`, in any locale.
std::optional<double> parseNumber(std::string_view text);

/// 1234567 as "1,234,567".
std::string withThousands(uint64_t number);

/// "1 triangle", "5,856 triangles".
std::string counted(uint64_t count, std::string_view noun);

/// The candidate that `word` is most likely a misspelling of.
std::optional<std::string_view> nearestWord(std::string_view word,
                                            const std::vector<std::string_view>& candidates);

/// The index of the first name that equals `word`, or else `word` read as an index.
std::optional<size_t> findByNameOrNumber(const std::vector<std::string>& names, std::string_view word);

/// The advice that ends an error about `word`: its nearest match if there is one, and the choices.
std::string adviseChoice(std::string_view word, const std::vector<std::string_view>& choices);

} // namespace shadelab
