#include "io/state/json.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/overloaded.h"
#include "base/text.h"
#include "base/unicode.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

uint32_t lineAt(std::string_view text, size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return 1 + static_cast<uint32_t>(std::count(before.begin(), before.end(), '\n'));
}

/// The end of the string or comment that starts at `at`, or `at` itself if none does.
size_t skipStringOrComment(std::string_view text, size_t at) {
    if (text[at] == '"') {
        size_t end = at + 1;
        while (end < text.size() && text[end] != '"') {
            end += text[end] == '\\' ? 2 : 1;
        }
        return end;
    }
    if (text.substr(at, 2) == "//") {
        return text.find_first_of("\r\n", at);
    }
    if (text.substr(at, 2) == "/*") {
        const size_t close = text.find("*/", at + 2);
        return close == std::string_view::npos ? close : close + 1;
    }
    return at;
}

/// Blanks trailing commas, and refuses nesting that would overflow the stack of whatever walks the result.
void prepare(std::string& text, std::string_view fileName) {
    int depth = 0;
    size_t lastComma = std::string::npos;
    for (size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
        if (depth > 2 * limits::kSceneDepth + 4) {
            throw InputError("{}:{}: the nodes nest too deeply; the limit is a depth of {}", fileName,
                             lineAt(text, at), limits::kSceneDepth);
        }
        if ((c == ']' || c == '}') && lastComma != std::string::npos) {
            text[lastComma] = ' ';
        }
        if (!isBlank(c) && c != '/') {
            lastComma = c == ',' ? at : std::string::npos;
        }
        at = std::min(skipStringOrComment(text, at), text.size());
    }
}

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

Json parseJson(std::string_view text, std::string_view fileName) {
    std::string prepared = toUtf8(trim(text).empty() ? "" : text.substr(0, trim(text).end() - text.begin()));
    if (prepared.empty()) {
        throw InputError("{}: the file is empty; a scene file is a JSON object", fileName);
    }
    prepare(prepared, fileName);
    try {
        return Json::parse(prepared, nullptr, true, true);
    } catch (const Json::parse_error& error) {
        const std::string_view message = error.what();
        throw InputError("{}:{}: this is not valid JSON; {}", fileName, lineAt(prepared, error.byte - 1),
                         message.substr(message.find(": ") + 2, 200));
    } catch (const Json::out_of_range&) {
        throw InputError("{}: a number is too large to read; correct it", fileName);
    }
}

bool isStrictJson(std::string_view text) {
    return Json::accept(text);
}

std::string formatJson(const Json& json) {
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
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "auto" : value.dump();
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
