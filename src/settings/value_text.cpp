#include "settings/value_text.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace shadelab {

double parseNumberIn(std::string_view text, double min, double max) {
    const std::optional<double> value = parseNumber(trim(text));
    if (!value || *value < min || *value > max) {
        throw InputError("'{}' is {}; give a number from {} to {}", text,
                         value ? "out of range" : "not a number", min, max);
    }
    return *value;
}

int parseIntegerIn(std::string_view text, int min, int max) {
    const double value = parseNumberIn(text, min, max);
    if (value != std::floor(value)) {
        throw InputError("'{}' is not a whole number; give one from {} to {}", text, min, max);
    }
    return static_cast<int>(value);
}

std::vector<double> parseNumbers(std::string_view text, size_t count, std::string_view shape) {
    const std::vector<std::string_view> pieces = split(text, ',');
    if (pieces.size() != count || !allOf(pieces, parseNumber)) {
        throw InputError("'{}' is not {} numbers; write {}", text, count, shape);
    }
    return mapToVector(pieces, [](std::string_view piece) {
        return parseNumberIn(piece, -kLargestCoordinate, kLargestCoordinate);
    });
}

dvec3 parseVector(std::string_view text) {
    const std::vector<double> numbers = parseNumbers(text, 3, "x,y,z");
    return {numbers[0], numbers[1], numbers[2]};
}

dvec3 parseColor(std::string_view text) {
    if (parseNumber(trim(text))) {
        return dvec3(parseNumberIn(text, 0, kLargestCoordinate));
    }
    const std::vector<double> numbers = parseNumbers(text, 3, "r,g,b, with 1,1,1 for white");
    if (*std::min_element(numbers.begin(), numbers.end()) < 0) {
        throw InputError("'{}' is a negative colour; use numbers from 0 up", text);
    }
    return {numbers[0], numbers[1], numbers[2]};
}

bool parseSwitch(std::string_view text) {
    const std::string word = toLower(trim(text));
    if (word == "true" || word == "false") {
        return word == "true";
    }
    return parseChoice(text, {"on", "off"}) == 0;
}

ivec2 parseSize(std::string_view text) {
    const std::string lower = toLower(text);
    const std::vector<std::string_view> sides = split(lower, 'x');
    if (sides.size() != 2) {
        throw InputError("'{}' is not a size; write it like 1280x720", text);
    }
    const ivec2 size(parseIntegerIn(sides[0], 1, limits::kOutputSide),
                     parseIntegerIn(sides[1], 1, limits::kOutputSide));
    if (static_cast<uint64_t>(size.x) * size.y > limits::kOutputPixels) {
        throw InputError("{} is too large; the limit is {}", text, counted(limits::kOutputPixels, "pixel"));
    }
    return size;
}

size_t parseChoice(std::string_view text, const std::vector<std::string_view>& choices) {
    const size_t index = findIndex(choices, toLower(trim(text)));
    if (index == choices.size()) {
        throw InputError("unknown value '{}'; {}", text, adviseChoice(text, choices));
    }
    return index;
}

std::string formatVector(const dvec3& vector) {
    return fmt::format("{},{},{}", vector.x, vector.y, vector.z);
}

std::pair<std::string_view, std::string_view> splitNamedValue(std::string_view item,
                                                              std::string_view example) {
    const size_t equals = item.find('=');
    if (equals == std::string_view::npos || trim(item.substr(0, equals)).empty()) {
        throw InputError("'{}' needs a name and a value; write it like {}", item, example);
    }
    return {trim(item.substr(0, equals)), trim(item.substr(equals + 1))};
}

std::string takeValue(std::string_view& rest) {
    rest = trim(rest);
    std::string value;
    if (rest.starts_with('"') || rest.starts_with('\'')) {
        size_t at = 1;
        // A quote is doubled to stand for itself.
        for (; at < rest.size() && (rest[at] != rest[0] || rest.substr(++at).starts_with(rest[0])); ++at) {
            value += rest[at];
        }
        rest.remove_prefix(at);
        return value;
    }
    size_t end = rest.size();
    if (const size_t equals = rest.find('=', rest.find_first_of(" \t")); equals != std::string_view::npos) {
        const size_t gap = trim(rest.substr(0, equals)).find_last_of(" \t");
        end = gap == std::string_view::npos ? 0 : gap;
    }
    value = trim(rest.substr(0, end));
    rest.remove_prefix(end);
    return value;
}

std::string quotedIfNeeded(const std::string& value) {
    if (!value.empty() && value.find_first_of("=\"'") == std::string::npos && trim(value) == value) {
        return value;
    }
    std::string text = "\"";
    for (const char c : value) {
        text.append(c == '"' ? 2 : 1, c);
    }
    return text + '"';
}

} // namespace shadelab
