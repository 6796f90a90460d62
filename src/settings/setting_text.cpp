#include "settings/setting_text.h"

#include "base/error.h"
#include "base/overloaded.h"
#include "base/text.h"
#include "settings/value_text.h"

namespace shadelab {
namespace {

bool isAuto(std::string_view text) {
    return toLower(trim(text)) == "auto";
}

std::vector<Light> parseLights(const std::vector<std::string>& values) {
    std::vector<Light> lights;
    for (const std::string& value : values) {
        if (toLower(trim(value)) != "none") {
            lights.push_back(parseLight(value));
        }
    }
    if (lights.size() > kMostLights) {
        throw InputError("{} lights are too many; the limit is {}", lights.size(), kMostLights);
    }
    return lights;
}

std::vector<std::string> formatLights(const std::vector<Light>& lights) {
    std::vector<std::string> values;
    values.reserve(lights.size());
    for (const Light& light : lights) {
        values.push_back(formatLight(light));
    }
    return values.empty() ? std::vector<std::string>{"none"} : values;
}

} // namespace

void applyEdit(Settings& settings, const SettingEdit& edit) {
    // A flag that is given twice takes its last value.
    const std::string text = edit.values.empty() ? "" : edit.values.back();
    const Overloaded parse{
        [&](const field::Switch& f) { settings.*f.member = parseSwitch(text); },
        [&](const field::Enum& f) { f.set(settings, parseChoice(text, choiceNames(f.choices))); },
        [&](const field::Number& f) { settings.*f.member = parseNumberIn(text, f.min, f.max); },
        [&](const field::Integer& f) { settings.*f.member = parseIntegerIn(text, f.min, f.max); },
        [&](const field::Map& f) { settings.maps[f.role] = text == "none" ? "" : text; },
        [&](const field::Environment&) { settings.environment = text == "none" ? "" : text; },
        [&](const field::Distance& f) {
            settings.*f.member =
                isAuto(text) ? std::nullopt : std::optional(parseNumberIn(text, 0, kLargestCoordinate));
        },
        [&](const field::Vector& f) {
            settings.*f.member = isAuto(text) ? std::nullopt : std::optional(parseVector(text));
        },
        [&](const field::Color& f) { settings.*f.member = parseColor(text); },
        [&](const field::Size& f) { settings.*f.member = parseSize(text); },
        [&](const field::Folder& f) { settings.*f.member = text.empty() ? "." : text; },
        [&](const field::Lights&) { settings.lights = parseLights(edit.values); },
        [&](const field::ControlPoints&) { settings.controlPoints = parseControlEdits(text); },
        [&](const field::Preset& f) { f.apply(settings, parseChoice(text, choiceNames(f.choices))); },
    };
    std::visit(parse, findSetting(edit.key).field);
}

Settings withEdits(Settings settings, const SettingEdits& edits) {
    for (const bool presets : {true, false}) {
        for (const SettingEdit& edit : edits) {
            if (std::holds_alternative<field::Preset>(findSetting(edit.key).field) == presets) {
                applyEdit(settings, edit);
            }
        }
    }
    return settings;
}

std::vector<std::string> formatSetting(const Settings& settings, const Setting& setting) {
    using Values = std::vector<std::string>;
    const Overloaded format{
        [&](const field::Switch& f) { return Values{settings.*f.member ? "on" : "off"}; },
        [&](const field::Enum& f) { return Values{std::string(f.choices[f.get(settings)].name)}; },
        [&](const field::Number& f) { return Values{fmt::format("{}", settings.*f.member)}; },
        [&](const field::Integer& f) { return Values{fmt::format("{}", settings.*f.member)}; },
        [&](const field::Map& f) {
            return Values{settings.maps[f.role].empty() ? "none" : settings.maps[f.role]};
        },
        [&](const field::Environment&) {
            return Values{settings.environment.empty() ? "none" : settings.environment};
        },
        [&](const field::Distance& f) {
            return Values{settings.*f.member ? fmt::format("{}", *(settings.*f.member)) : "auto"};
        },
        [&](const field::Vector& f) {
            return Values{settings.*f.member ? formatVector(*(settings.*f.member)) : "auto"};
        },
        [&](const field::Color& f) { return Values{formatVector(settings.*f.member)}; },
        [&](const field::Size& f) {
            return Values{fmt::format("{}x{}", (settings.*f.member).x, (settings.*f.member).y)};
        },
        [&](const field::Folder& f) { return Values{settings.*f.member}; },
        [&](const field::Lights&) { return formatLights(settings.lights); },
        [&](const field::ControlPoints&) { return Values{formatControlEdits(settings.controlPoints)}; },
        [&](const field::Preset&) { return Values{}; },
    };
    return std::visit(format, setting.field);
}

SettingEdits differences(const Settings& from, const Settings& to) {
    SettingEdits edits;
    for (const Setting* setting : allSettings()) {
        std::vector<std::string> values = formatSetting(to, *setting);
        if (values != formatSetting(from, *setting)) {
            edits.push_back({std::string(setting->key), std::move(values)});
        }
    }
    return edits;
}

SettingEdits wholeState(const Settings& settings) {
    SettingEdits edits;
    for (const Setting* setting : allSettings()) {
        if (!std::holds_alternative<field::Preset>(setting->field) &&
            !std::holds_alternative<field::Folder>(setting->field)) {
            edits.push_back({std::string(setting->key), formatSetting(settings, *setting)});
        }
    }
    return edits;
}

bool namesFile(const SettingEdit& edit) {
    const Field& field = findSetting(edit.key).field;
    const std::string_view value = edit.values.empty() ? std::string_view() : edit.values.back();
    return !value.empty() && value != "none" &&
           (std::holds_alternative<field::Map>(field) ||
            (std::holds_alternative<field::Environment>(field) && !isBuiltInEnvironment(value)));
}

std::string describeValues(const Setting& setting) {
    const Overloaded describe{
        [](const field::Switch&) -> std::string { return "on|off"; },
        [](const field::Enum& f) { return join(choiceNames(f.choices), "|"); },
        [](const field::Number& f) { return fmt::format("{} to {}", f.min, f.max); },
        [](const field::Integer& f) { return fmt::format("{} to {}", f.min, f.max); },
        [](const field::Map&) -> std::string { return "IMAGE|none"; },
        [](const field::Environment&) {
            return "none|" + join(choiceNames(builtInEnvironments()), "|") + "|IMAGE|FOLDER";
        },
        [](const field::Distance&) -> std::string { return "DISTANCE|auto"; },
        [](const field::Vector&) -> std::string { return "x,y,z|auto"; },
        [](const field::Color&) -> std::string { return "r,g,b"; },
        [](const field::Size&) -> std::string { return "WxH"; },
        [](const field::Folder&) -> std::string { return "FOLDER"; },
        [](const field::Lights&) -> std::string { return "\"TYPE NAME=VALUE...\"|none"; },
        [](const field::ControlPoints&) -> std::string { return "\"[MODEL:]VERTEX=x,y,z[,w]...\"|none"; },
        [](const field::Preset& f) { return join(choiceNames(f.choices), "|"); },
    };
    return std::visit(describe, setting.field);
}

} // namespace shadelab
