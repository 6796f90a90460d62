#include "settings/material_edit.h"

#include "base/error.h"
#include "base/text.h"
#include "settings/value_text.h"

#include <algorithm>
#include <vector>

namespace shadelab {
namespace {

struct ValueKey {
    std::string_view name;
    bool isColor = false;
    double max = 1;
};

constexpr ValueKey kValueKeys[] = {
    {"Ka", true}, {"Kd", true}, {"Ks", true}, {"Ke", true}, {"Ns", false, 1e6},  {"Ni", false, 10},
    {"d"},        {"Tr"},       {"Pr"},       {"Pm"},       {"illum", false, 10}};

const ValueKey* findValueKey(std::string_view name) {
    const auto* found = std::find_if(std::begin(kValueKeys), std::end(kValueKeys),
                                     [&](const ValueKey& key) { return key.name == name; });
    return found == std::end(kValueKeys) ? nullptr : found;
}

std::vector<std::string_view> materialKeys() {
    std::vector<std::string_view> keys = {"name"};
    for (const ValueKey& key : kValueKeys) {
        keys.push_back(key.name);
    }
    for (const MapRoleInfo& info : kMapRoles) {
        keys.push_back(info.mtlKeyword);
    }
    keys.push_back(kBumpKey);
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

void setValue(MaterialEdit& edit, const ValueKey& key, const std::string& text) {
    const bool hasCommas = text.find(',') != std::string::npos;
    try {
        const dvec3 value = key.isColor ? parseColor(hasCommas ? text : join(splitWords(text), ","))
                                        : dvec3(parseNumberIn(text, 0, key.max));
        edit.values[std::string(key.name == "Tr" ? "d" : key.name)] = key.name == "Tr" ? 1.0 - value : value;
    } catch (const InputError& error) {
        throw InputError("{}: {}", key.name, error.what());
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
        } else if (const ValueKey* valueKey = findValueKey(key)) {
            setValue(edit, *valueKey, value);
        } else {
            edit.maps[std::string(key)] = value == "none" ? "" : value;
        }
    }
    return edit;
}

std::string formatMaterialEdit(const MaterialEdit& edit) {
    std::string text = edit.name ? "name=" + quotedIfNeeded(*edit.name) : "";
    for (const auto& [key, value] : edit.values) {
        text += fmt::format(" {}={}", key,
                            findValueKey(key)->isColor ? formatVector(value) : fmt::format("{}", value.x));
    }
    for (const auto& [key, path] : edit.maps) {
        text += fmt::format(" {}={}", key, path.empty() ? "none" : quotedIfNeeded(path));
    }
    return std::string(trim(text));
}

bool givesMap(const MaterialEdit& edit, MapRole role) {
    return std::any_of(edit.maps.begin(), edit.maps.end(), [&](const auto& map) {
        const bool isRelief = role == MapRole::Normal || role == MapRole::Height;
        return !map.second.empty() &&
               (map.first == infoOf(role).mtlKeyword || (isRelief && map.first == kBumpKey));
    });
}

} // namespace shadelab
