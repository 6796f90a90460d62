#include "settings/brdf_params.h"

#include "base/error.h"
#include "base/text.h"
#include "settings/value_text.h"

namespace shadelab {
namespace {

BrdfValue parseBrdfValue(std::string_view text) {
    if (text.find(',') != std::string_view::npos) {
        return {BrdfValue::Type::Color, parseVector(text)};
    }
    if (parseNumber(text)) {
        return {BrdfValue::Type::Number, dvec3(parseNumberIn(text, -kLargestCoordinate, kLargestCoordinate))};
    }
    try {
        return {BrdfValue::Type::Switch, dvec3(parseSwitch(text) ? 1 : 0)};
    } catch (const InputError&) {
        throw InputError("'{}' is no value; give a number, a colour as r,g,b, or on or off", text);
    }
}

} // namespace

BrdfParams parseBrdfParams(const std::vector<std::string>& items) {
    BrdfParams params;
    for (const std::string_view item : items) {
        const auto [name, value] = splitNamedValue(item, "roughness=0.3");
        params[std::string(name)] = parseBrdfValue(value);
    }
    return params;
}

std::vector<std::string> formatBrdfParams(const BrdfParams& params) {
    std::vector<std::string> items;
    for (const auto& [name, given] : params) {
        const std::string_view state = given.value.x != 0 ? "on" : "off";
        items.push_back(given.type == BrdfValue::Type::Color    ? name + "=" + formatVector(given.value)
                        : given.type == BrdfValue::Type::Number ? fmt::format("{}={}", name, given.value.x)
                                                                : fmt::format("{}={}", name, state));
    }
    return items;
}

} // namespace shadelab
