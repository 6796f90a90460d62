#include "io/state/json.h"

#include "base/error.h"
#include "base/overloaded.h"
#include "base/unicode.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

/// {"type": "point", "position": [1, 2, 3]} as "point position=1,2,3".
std::string itemToText(const Json& json, const field::List::Item& item) {
    if (!json.is_object()) {
        return jsonToText(json);
    }
    if (item.spelling.starts_with("TYPE") && !json.contains("type")) {
        throw InputError(R"(a {} has no "type"; 'shadelab settings' lists the types)", item.noun);
    }
    std::string text = jsonToText(json.value("type", Json("")));
    for (const auto& entry : json.items()) {
        text += entry.key() == "type" ? "" : fmt::format(" {}={}", entry.key(), jsonToText(entry.value()));
    }
    return text;
}

} // namespace

bool isStrictJson(std::string_view text) {
    return Json::accept(text);
}

void replaceStrings(Json& json, const std::function<std::string(std::string_view)>& replace) {
    if (json.is_string()) {
        json = replace(json.get_ref<const std::string&>());
    } else if (json.is_structured()) {
        for (Json& item : json) {
            replaceStrings(item, replace);
        }
    }
}

std::string formatJson(Json json) {
    replaceStrings(json, toUtf8);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string jsonToText(const Json& value, std::string_view separator) {
    if (value.is_array()) {
        std::string text;
        for (const Json& item : value) {
            text.append(text.empty() ? "" : separator).append(jsonToText(item));
        }
        return text;
    }
    if (value.is_boolean()) {
        return value.get<bool>() ? "on" : "off";
    }
    return value.is_string() ? value.get<std::string>()
           : value.is_null() ? "auto"
                             : value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

SettingEdit editFromJson(const std::string& key, const Json& value) {
    const Setting& setting = findSetting(key);
    SettingEdit edit{key};
    if (setting.isRepeatable()) {
        for (const Json& item : value.is_array() ? value : Json::array({value})) {
            edit.values.push_back(itemToText(item, std::get<field::List>(setting.field).item));
        }
    } else {
        edit.values.push_back(
            jsonToText(value, std::holds_alternative<field::Size>(setting.field) ? "x" : ","));
    }
    Settings trial;
    applyEdit(trial, edit);
    return edit;
}

Json settingToJson(const Settings& settings, const Setting& setting) {
    const std::vector<std::string> text = formatSetting(settings, setting);
    const auto triple = [](const dvec3& v) { return Json::array({v.x, v.y, v.z}); };
    const Overloaded convert{
        [&](const field::Number& f) { return Json(f.member.in(settings)); },
        [&](const field::Integer& f) { return Json(f.member.in(settings)); },
        [&](const field::Distance& f) {
            return f.member.in(settings) ? Json(*f.member.in(settings)) : Json("auto");
        },
        [&](const field::Vector& f) {
            return f.member.in(settings) ? triple(*f.member.in(settings)) : Json("auto");
        },
        [&](const field::Time& f) {
            return f.member.in(settings) ? Json(*f.member.in(settings)) : Json("rest");
        },
        [&](const field::Color& f) { return triple(f.member.in(settings)); },
        [&](const field::Shader&) {
            return holdsShaderText(text.front()) ? Json::parse(text.front()) : Json(text.front());
        },
        [&](const field::List&) { return Json(text); },
        [&](const auto&) { return text.empty() ? Json() : Json(text.front()); },
    };
    return std::visit(convert, setting.field);
}

Json editsToJson(const SettingEdits& edits, const PathMap& store) {
    Json json = Json::object();
    Settings settings;
    for (const SettingEdit& edit : edits) {
        applyEdit(settings, withPathsReplaced(edit, store));
        json[edit.key] = settingToJson(settings, findSetting(edit.key));
    }
    return json;
}

} // namespace shadelab
