#pragma once

#include "base/text.h"

#include <algorithm>

namespace shadelab {

/// The line, from 1, at which `rest` starts in `text`.
inline uint32_t lineOfRest(std::string_view text, std::string_view rest) {
    const std::string_view before = text.substr(0, text.size() - rest.size());
    return 1 + static_cast<uint32_t>(std::max(std::count(before.begin(), before.end(), '\n'),
                                              std::count(before.begin(), before.end(), '\r')));
}

/// Removes the rest of a line from `text`, without its end, and returns it.
inline std::string_view takeRestOfLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    return trim(line);
}

/// Also with a decimal comma. NaN for what C libraries print for one, and nothing for any other word.
inline std::optional<double> parseWrittenNumber(std::string_view word) {
    if (const std::optional<double> value = parseNumber(word)) {
        return value;
    }
    const std::string lower = toLower(word);
    if (lower.find("nan") != std::string::npos || lower.find("inf") != std::string::npos ||
        lower.find("#ind") != std::string::npos) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    return parseNumber(withCharReplaced(lower, ',', '.'));
}

} // namespace shadelab
