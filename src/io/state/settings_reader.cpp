#include "io/state/settings_reader.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "io/state/stored_json.h"
#include "settings/value_text.h"

#include <nlohmann/json.hpp>

namespace shadelab {

Json SettingsReader::parse() const {
    return parseStoredJson(text_, name_);
}

Location SettingsReader::locate(std::string_view key, bool evenIfRepeated) const {
    const std::string quoted = fmt::format("\"{}\"", key);
    const size_t at = text_.find(quoted);
    if (at == std::string::npos || (!evenIfRepeated && text_.find(quoted, at + 1) != std::string::npos)) {
        return {name_};
    }
    return {name_, 1 + static_cast<uint32_t>(std::count(text_.data(), text_.data() + at, '\n'))};
}

int SettingsReader::checkVersion(const Json& json, int newest) const {
    if (!json.contains("version")) {
        context_.warnings.add({name_}, R"(there is no "version"; it was read as version 1)");
        return 1;
    }
    const int version =
        within("", "version", [&] { return parseIntegerIn(jsonToText(json["version"]), 1, 1'000'000); });
    if (version > newest) {
        throw InputError("{}: the file is version {}, and this shadelab reads up to {}; update shadelab",
                         name_, version, newest);
    }
    return version;
}

bool SettingsReader::isKnown(const std::string& key, const std::vector<std::string_view>& known) {
    if (contains(known, key)) {
        return true;
    }
    constexpr size_t kMostReported = 100; // Finding each one's line takes a pass over the text.
    if (key != "comment" && unknownKeys_.size() < kMostReported && unknownKeys_.insert(key).second) {
        const auto nearest = nearestWord(key, known);
        context_.warnings.addEach(locate(key, true),
                                  fmt::format("ignored the unknown key '{}'{}", key,
                                              nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
    }
    return false;
}

void SettingsReader::warnOfUnknownKeys(const Json& object, const std::vector<std::string_view>& known) {
    for (const auto& item : object.items()) {
        isKnown(item.key(), known);
    }
}

std::string SettingsReader::findFile(const std::string& name, std::string_view key) {
    if (key == "file") {
        return toString(context_.locateModel(name, folder_, locate(key)).value_or(""));
    }
    return toString(context_
                        .locate(name,
                                key == "brdf"     ? "lighting model"
                                : key == "shader" ? "shader"
                                                  : "image",
                                {&folder_, 1}, locate(key))
                        .value_or(""));
}

SettingEdits SettingsReader::readSettings(const Json& json) {
    const Json settings = json.value("settings", Json::object());
    if (!settings.is_object()) {
        throw InputError(R"({}: "settings" must be an object, such as {{"shading": "flat"}})",
                         toString(locate("settings")));
    }
    SettingEdits edits;
    const auto add = [&](const SettingEdit& edit) {
        edits.push_back(
            withPathsReplaced(edit, [&](const std::string& name) { return findFile(name, edit.key); }));
    };
    for (const auto& item : settings.items()) {
        if (isKnown(item.key(), settingKeys())) {
            add(within("settings", item.key(), [&] { return editFromJson(item.key(), item.value()); }));
        }
    }
    if (json.contains("lights")) {
        add(within("", "lights", [&] { return editFromJson("light", json["lights"]); }));
    }
    return edits;
}

std::optional<Versus> SettingsReader::readVersus(const Json& json) {
    if (!json.contains("versus")) {
        return std::nullopt;
    }
    const Json& object = json["versus"];
    if (!object.is_object()) {
        throw InputError(R"({}: "versus" must be an object that holds side A's "settings")",
                         toString(locate("versus")));
    }
    warnOfUnknownKeys(object, {"settings", "lights", "image", "layout", "wipe", "label-a", "label-b"});
    const auto text = [&](const char* key, const char* absent) {
        return jsonToText(object.value(key, Json(absent)));
    };
    Versus versus{.edits = readSettings(object),
                  .image = object.contains("image") ? findFile(text("image", ""), "image") : "",
                  .labels = {text("label-a", ""), text("label-b", "")}};
    versus.layout = static_cast<Layout>(within(
        "versus", "layout", [&] { return parseChoice(text("layout", "wipe"), choiceNames(kLayouts)); }));
    versus.wipe = within("versus", "wipe", [&] { return parseNumberIn(text("wipe", "0.5"), 0, 1); });
    return versus;
}

std::vector<Axis> SettingsReader::readLists(const Json& json) {
    std::vector<Axis> lists;
    for (const Json& item : json) {
        if (!item.contains("key") || !item.contains("values") || item["values"].empty()) {
            throw InputError(R"(each entry needs a "key" and some "values")");
        }
        Axis list{std::string(findSetting(jsonToText(item["key"])).key)};
        for (const Json& value : item["values"]) {
            list.values.push_back(jsonToText(value));
            withEdits({}, {{list.key, {list.values.back()}}}); // Throws if it is wrong.
        }
        lists.push_back(
            withEachPathReplaced(list, [&](const std::string& name) { return findFile(name, list.key); }));
    }
    return lists;
}

std::optional<SheetPlan> SettingsReader::readSheet(const Json& json) {
    if (!json.contains("sheet")) {
        return std::nullopt;
    }
    return within("", "sheet", [&] {
        const Json& object = json["sheet"];
        SheetPlan sheet{readLists(object.contains("vary") ? object["vary"] : Json::array())};
        if (sheet.axes.empty() || sheet.axes.size() > 2) {
            throw InputError(R"("vary" must list one or two settings)");
        }
        for (const Axis& list : readLists(object.value("reference", Json::array()))) {
            sheet.reference.push_back(typedEdit(list.key, list.values));
        }
        return sheet;
    });
}

} // namespace shadelab
