#include "settings/diagram.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "settings/value_text.h"

#include <fmt/ranges.h>

namespace shadelab {

ObserverPlace parseObserver(std::string_view text) {
    const std::string word = toLower(trim(text));
    if (word == "off" || word == "auto" || word == "on") {
        return {.isOn = word != "off"};
    }
    if (word.find(',') == std::string::npos) {
        throw InputError("unknown value '{}'; write off, auto or x,y,z", text);
    }
    return {true, parseVector(text)};
}

std::string formatObserver(const ObserverPlace& place) {
    return !place.isOn ? "off" : place.eye ? formatVector(*place.eye) : "auto";
}

std::optional<ivec2> parsePixel(std::string_view text) {
    if (const std::string word = toLower(trim(text)); word == "off" || word == "none") {
        return std::nullopt;
    }
    const std::vector<std::string_view> numbers = split(text, ',');
    if (numbers.size() != 2) {
        throw InputError("'{}' is no pixel; write X,Y from the top left, or off", text);
    }
    const int x = parseIntegerIn(numbers[0], 0, limits::kOutputSide - 1);
    return ivec2(x, parseIntegerIn(numbers[1], 0, limits::kOutputSide - 1));
}

std::string formatPixel(const std::optional<ivec2>& pixel) {
    return pixel ? fmt::format("{},{}", pixel->x, pixel->y) : "off";
}

FigureValues parseFigureValues(const std::vector<std::string>& items) {
    FigureValues values;
    for (const std::string_view item : items) {
        const size_t equals = item.find('=');
        if (equals == std::string_view::npos || trim(item.substr(0, equals)).empty()) {
            throw InputError("'{}' needs a name and numbers; write it like t=0.5 or p0=1,2", item);
        }
        std::vector<double> numbers;
        for (const std::string_view number : split(item.substr(equals + 1), ',')) {
            numbers.push_back(parseNumberIn(number, -1e6, 1e6));
        }
        values[std::string(trim(item.substr(0, equals)))] = numbers;
    }
    return values;
}

std::vector<std::string> formatFigureValues(const FigureValues& values) {
    std::vector<std::string> items;
    for (const auto& [name, numbers] : values) {
        items.push_back(fmt::format("{}={}", name, fmt::join(numbers, ",")));
    }
    return items;
}

} // namespace shadelab
