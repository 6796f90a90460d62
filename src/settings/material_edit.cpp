#include "settings/material_edit.h"

#include "base/error.h"
#include "base/text.h"
#include "material/parameters.h"
#include "settings/value_text.h"

#include <algorithm>
#include <vector>

namespace shadelab {
namespace {

std::vector<std::string_view> materialKeys() {
    std::vector<std::string_view> keys = {"name", "Tr", kBumpKey};
    for (const Parameter& parameter : materialParameters()) {
        keys.insert(keys.end(), {parameter.mtlKey, parameter.gltfKey});
    }
    for (const MapRoleInfo& info : kMapRoles) {
        keys.insert(keys.end(), {info.mtlKeyword, info.gltfKey});
    }
    std::erase(keys, "");
    return keys;
}

std::string_view properKey(std::string_view word) {
    const std::string lower = toLower(word);
    const std::vector<std::string_view> keys = materialKeys();
    for (const std::string_view key : keys) {
        if (toLower(key) == lower || (key == kBumpKey && lower == "map_bump")) {
            return key;
        }
    }
    throw InputError("a material has no '{}'; {}", word, adviseChoice(word, keys));
}

dvec3 parseValue(const Parameter& parameter, std::string_view key, const std::string& text) {
    const bool hasCommas = text.find(',') != std::string::npos;
    try {
        return parameter.isColor() ? parseColor(hasCommas ? text : join(splitWords(text), ","))
                                   : dvec3(parseNumberIn(text, parameter.min, parameter.max));
    } catch (const InputError& error) {
        throw InputError("{}: {}", key, error.what());
    }
}

} // namespace

MaterialEdit parseMaterialEdit(std::string_view text) {
    MaterialEdit edit;
    for (std::string_view rest = text; !trim(rest).empty();) {
        const size_t equals = rest.find('=');
        if (equals == std::string_view::npos) {
            throw InputError("'{}' has no value; write it like Kd=1,0.7,0.3 Ns=80", trim(rest));
        }
        const std::string_view key = properKey(trim(rest.substr(0, equals)));
        rest.remove_prefix(equals + 1);
        const std::string value = takeValue(rest);
        if (key == "name") {
            edit.name = value;
        } else if (key == "Tr") {
            edit.setValue("d", 1.0 - parseValue(*findParameter("d"), key, value));
        } else if (const Parameter* parameter = findParameter(key)) {
            edit.setValue(key, parseValue(*parameter, key, value));
        } else {
            edit.setMap(key, value == "none" ? "" : value);
        }
    }
    return edit;
}

std::string formatMaterialEdit(const MaterialEdit& edit) {
    std::string text = edit.name ? "name=" + quotedIfNeeded(*edit.name) : "";
    for (const auto& [key, value] : edit.values) {
        text += fmt::format(" {}={}", key,
                            findParameter(key)->isColor() ? formatVector(value) : fmt::format("{}", value.x));
    }
    for (const auto& [key, path] : edit.maps) {
        text += fmt::format(" {}={}", key, path.empty() ? "none" : quotedIfNeeded(path));
    }
    return std::string(trim(text));
}

} // namespace shadelab
