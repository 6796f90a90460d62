#include "base/text.h"

#include "base/algorithm.h"

#include <cmath>
#include <fast_float/fast_float.h>
#include <fmt/core.h>
#include <fmt/ranges.h>
#include <numeric>

namespace shadelab {
namespace {

/// Insertions, deletions, substitutions and swaps of neighbours (Damerau-Levenshtein).
size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> beforeLast(b.size() + 1);
    std::vector<size_t> last(b.size() + 1);
    std::vector<size_t> row(b.size() + 1);
    std::iota(last.begin(), last.end(), 0);
    for (size_t i = 1; i <= a.size(); ++i) {
        row[0] = i;
        for (size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], beforeLast[j - 2] + 1);
            }
        }
        beforeLast.swap(last);
        last.swap(row);
    }
    return last[b.size()];
}

} // namespace

std::string_view trim(std::string_view text) {
    while (!text.empty() && isBlank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isBlank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string toLower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

std::string withCharReplaced(std::string_view text, char from, char to) {
    std::string result(text);
    std::replace(result.begin(), result.end(), from, to);
    return result;
}

std::vector<std::string_view> splitWords(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        words.push_back(word);
    }
    return words;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.push_back(trim(text.substr(0, end)));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(trim(text));
    return pieces;
}

std::string join(const std::vector<std::string_view>& pieces, std::string_view separator) {
    return fmt::format("{}", fmt::join(pieces, separator));
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

std::string withThousands(uint64_t number) {
    std::string digits = std::to_string(number);
    for (size_t end = digits.size(); end > 3; end -= 3) {
        digits.insert(end - 3, 1, ',');
    }
    return digits;
}

std::string counted(uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", withThousands(count), noun, count == 1 ? "" : "s");
}

std::optional<std::string_view> nearestWord(std::string_view word,
                                            const std::vector<std::string_view>& candidates) {
    constexpr size_t kLongestWord = 64;
    const std::string lower = toLower(word.substr(0, kLongestWord));
    std::optional<std::string_view> nearest;
    size_t nearestDistance = std::max<size_t>(2, lower.size() / 3) + 1;
    for (const std::string_view candidate : candidates) {
        const std::string other = toLower(candidate);
        size_t distance = editDistance(lower, other);
        const bool abbreviates = std::min(lower.size(), other.size()) >= 3 &&
                                 (other.starts_with(lower) || lower.starts_with(other));
        if (abbreviates) {
            distance = std::min<size_t>(distance, 2);
        }
        if (distance < nearestDistance && distance < lower.size()) {
            nearest = candidate;
            nearestDistance = distance;
        }
    }
    return nearest;
}

std::string adviseChoice(std::string_view word, const std::vector<std::string_view>& choices) {
    if (const auto nearest = nearestWord(word, choices)) {
        return fmt::format("did you mean '{}'?", *nearest);
    }
    std::vector<std::string_view> distinct = choices;
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    return fmt::format("choose from {}", join(distinct, ", "));
}

std::vector<std::string> wrapAtCommas(std::string_view text,
                                      const std::function<bool(std::string_view)>& fits) {
    std::vector<std::string> lines;
    for (std::string_view rest : split(text, '\n')) {
        while (!fits(rest) && rest.find(", ") != std::string_view::npos) {
            size_t end = rest.rfind(", ");
            while (end > rest.find(", ") && !fits(rest.substr(0, end + 1))) {
                end = rest.rfind(", ", end - 1);
            }
            lines.emplace_back(rest.substr(0, end + 1));
            rest.remove_prefix(end + 2);
        }
        lines.emplace_back(rest);
    }
    return lines;
}

std::optional<size_t> findByNameOrNumber(const std::vector<std::string>& names, std::string_view word) {
    if (const size_t index = findIndex(names, word); index < names.size()) {
        return index;
    }
    const double number = allOf(word, isDigit) ? parseNumber(word).value_or(-1) : -1;
    return number >= 0 && number < static_cast<double>(names.size())
               ? std::optional(static_cast<size_t>(number))
               : std::nullopt;
}

} // namespace shadelab
