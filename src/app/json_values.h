#pragma once

#include "base/text.h"
#include "io/state/json.h"
#include "material/parameters.h"

#include <nlohmann/json.hpp>

namespace shadelab {

/// 0.1F widens to 0.10000000149; this gives back the 0.1 that the file said.
inline double tidy(float value) {
    return parseNumber(fmt::format("{}", value)).value_or(0);
}

/// A material's authored values, under the keys that edit-material takes.
inline Json valuesToJson(const Material& material) {
    Json json = Json::object();
    for (const auto& [key, value, isColor] : authoredValues(material)) {
        json[std::string(key)] =
            isColor ? Json{tidy(value.r), tidy(value.g), tidy(value.b)} : Json(tidy(value.x));
    }
    return json;
}

} // namespace shadelab
