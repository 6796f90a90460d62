#include "settings/control_points.h"

#include "base/error.h"
#include "base/text.h"
#include "settings/value_text.h"

namespace shadelab {

ControlEdits parseControlEdits(std::string_view text) {
    ControlEdits edits;
    for (const std::string_view word : splitWords(toLower(trim(text)) == "none" ? "" : text)) {
        const std::vector<std::string_view> sides = split(word, '=');
        const std::vector<std::string_view> numbers = split(sides.front(), ':');
        if (sides.size() != 2 || numbers.size() > 2) {
            throw InputError("'{}' moves no point; write VERTEX=x,y,z or VERTEX=x,y,z,weight", word);
        }
        const std::vector<std::string_view> values = split(sides[1], ',');
        const bool hasWeight = values.size() == 4;
        const MovedPoint point{parseVector(hasWeight ? sides[1].substr(0, sides[1].rfind(',')) : sides[1]),
                               hasWeight ? std::optional(parseNumberIn(values[3], 1e-6, 1e6)) : std::nullopt};
        const auto numberIn = [](std::string_view digits) {
            return parseIntegerIn(digits, 1, 1'000'000'000);
        };
        edits[numbers.size() == 2 ? numberIn(numbers[0]) : 1][numberIn(numbers.back())] = point;
    }
    return edits;
}

std::string formatControlEdits(const ControlEdits& edits) {
    std::string text;
    for (const auto& [model, moved] : edits) {
        for (const auto& [vertex, point] : moved) {
            text += fmt::format(" {}{}={}{}", model == 1 ? "" : fmt::format("{}:", model), vertex,
                                formatVector(point.position),
                                point.weight ? fmt::format(",{}", *point.weight) : "");
        }
    }
    return text.empty() ? "none" : text.substr(1);
}

ControlPoint afterMoving(ControlPoint control, const MovedPoints& moved) {
    if (const auto found = moved.find(control.vertex); found != moved.end()) {
        control.position = found->second.position;
        control.weight = found->second.weight.value_or(control.weight);
    }
    return control;
}

} // namespace shadelab
