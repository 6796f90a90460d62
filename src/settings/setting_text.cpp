#include "settings/setting_text.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/overloaded.h"
#include "base/text.h"
#include "settings/value_text.h"

namespace shadelab {
namespace {

bool isWord(std::string_view text, std::string_view word) {
    return toLower(trim(text)) == word;
}

bool isNone(std::string_view text) {
    return isWord(text, "none");
}

std::optional<dvec4> parsePlane(std::string_view text) {
    if (isWord(text, "off") || isNone(text)) {
        return std::nullopt;
    }
    const std::vector<double> numbers = parseNumbers(text, 4, "a,b,c,d");
    const dvec4 plane(numbers[0], numbers[1], numbers[2], numbers[3]);
    if (glm::length(dvec3(plane)) == 0) {
        throw InputError("a, b and c are all 0; give the plane's normal, as in 1,0,0,0");
    }
    return plane;
}

std::string formatPlane(const std::optional<dvec4>& plane) {
    return plane ? fmt::format("{},{}", formatVector(*plane), plane->w) : "off";
}

/// Edits are applied in four passes. A preset may set any other setting, a .brdf file sets the lighting, and
/// the size moves a pixel.
int passOf(const SettingEdit& edit) {
    const Field& field = findSetting(edit.key).field;
    return std::holds_alternative<field::Preset>(field)     ? 0
           : std::holds_alternative<field::BrdfFile>(field) ? 1
           : std::holds_alternative<field::Pixel>(field)    ? 3
                                                            : 2;
}

void parseList(Settings& settings, const field::List& list, const SettingEdit& edit) {
    const bool keeps = edit.adds && noneOf(edit.values, isNone);
    std::vector<std::string> items = keeps ? list.format(settings) : std::vector<std::string>();
    items.insert(items.end(), edit.values.begin(), edit.values.end());
    std::erase_if(items, isNone);
    if (items.size() > list.item.most) {
        throw InputError("{} are too many; the limit is {}", counted(items.size(), list.item.noun),
                         list.item.most);
    }
    list.parse(settings, items);
}

std::string formatPath(const std::string& path) {
    return path.empty() ? "none" : path;
}

std::string formatNumber(const std::optional<double>& number, const char* absent) {
    return number ? fmt::format("{}", *number) : absent;
}

} // namespace

SettingEdit typedEdit(std::string key, std::vector<std::string> values) {
    const auto* list = std::get_if<field::List>(&findSetting(key).field);
    return {std::move(key), std::move(values), list != nullptr && list->hasNamedItems};
}

void applyEdit(Settings& settings, const SettingEdit& edit) {
    // A flag that is given twice takes its last value.
    const std::string text = edit.values.empty() ? "" : edit.values.back();
    const Overloaded parse{
        [&](const field::Switch& f) { f.member.in(settings) = parseSwitch(text); },
        [&](const field::Enum& f) { f.set(settings, parseChoice(text, choiceNames(f.choices))); },
        [&](const field::Number& f) { f.member.in(settings) = parseNumberIn(text, f.min, f.max); },
        [&](const field::Integer& f) {
            f.member.in(settings) =
                f.min == 0 && isWord(text, "off") ? 0 : parseIntegerIn(text, f.min, f.max);
        },
        [&](const field::Map& f) { settings.materials.maps[f.role] = text == "none" ? "" : text; },
        [&](const field::Environment& f) { f.member.in(settings) = text == "none" ? "" : text; },
        [&](const field::ModelFile& f) { f.member.in(settings) = text == "none" ? "" : text; },
        [&](const field::BrdfFile& f) {
            f.member.in(settings) = text == "none" ? "" : text;
            settings.lighting.model =
                f.member.in(settings).empty() ? settings.lighting.model : Lighting::File;
        },
        [&](const field::Shader& f) { f.member.in(settings) = parseShaderSource(text); },
        [&](const field::Distance& f) {
            f.member.in(settings) = isWord(text, "auto")
                                        ? std::nullopt
                                        : std::optional(parseNumberIn(text, 0, kLargestCoordinate));
        },
        [&](const field::Vector& f) {
            f.member.in(settings) = isWord(text, "auto") ? std::nullopt : std::optional(parseVector(text));
        },
        [&](const field::Plane& f) { f.member.in(settings) = parsePlane(text); },
        [&](const field::Color& f) { f.member.in(settings) = parseColor(text); },
        [&](const field::Size&) { resize(settings, parseSize(text)); },
        [&](const field::Pixel& f) { f.member.in(settings) = parsePixel(text); },
        [&](const field::Observer& f) { f.member.in(settings) = parseObserver(text); },
        [&](const field::Folder& f) { f.member.in(settings) = text.empty() ? "." : text; },
        [&](const field::Name& f) { f.member.in(settings) = text; },
        [&](const field::Time& f) {
            f.member.in(settings) =
                isWord(text, "rest") ? std::nullopt : std::optional(parseNumberIn(text, -1e9, 1e9));
        },
        [&](const field::List& f) { parseList(settings, f, edit); },
        [&](const field::ControlPoints& f) { f.member.in(settings) = parseControlEdits(text); },
        [&](const field::Preset& f) {
            for (const std::string& name : edit.values) {
                f.apply[parseChoice(name, choiceNames(f.choices))](settings);
            }
        },
    };
    std::visit(parse, findSetting(edit.key).field);
}

Settings withEdits(Settings settings, const SettingEdits& edits) {
    for (const int pass : {0, 1, 2, 3}) {
        for (const SettingEdit& edit : edits) {
            if (passOf(edit) == pass) {
                applyEdit(settings, edit);
            }
        }
    }
    return settings;
}

std::vector<std::string> formatSetting(const Settings& settings, const Setting& setting) {
    using Values = std::vector<std::string>;
    const Overloaded format{
        [&](const field::Switch& f) { return Values{f.member.in(settings) ? "on" : "off"}; },
        [&](const field::Enum& f) { return Values{std::string(f.choices[f.get(settings)].name)}; },
        [&](const field::Number& f) { return Values{fmt::format("{}", f.member.in(settings))}; },
        [&](const field::Integer& f) { return Values{fmt::format("{}", f.member.in(settings))}; },
        [&](const field::Map& f) { return Values{formatPath(settings.materials.maps[f.role])}; },
        [&](const field::Environment& f) { return Values{formatPath(f.member.in(settings))}; },
        [&](const field::BrdfFile& f) { return Values{formatPath(f.member.in(settings))}; },
        [&](const field::ModelFile& f) { return Values{formatPath(f.member.in(settings))}; },
        [&](const field::Shader& f) { return Values{formatPath(f.member.in(settings))}; },
        [&](const field::Distance& f) { return Values{formatNumber(f.member.in(settings), "auto")}; },
        [&](const field::Vector& f) {
            return Values{f.member.in(settings) ? formatVector(*f.member.in(settings)) : "auto"};
        },
        [&](const field::Plane& f) { return Values{formatPlane(f.member.in(settings))}; },
        [&](const field::Color& f) { return Values{formatVector(f.member.in(settings))}; },
        [&](const field::Size& f) {
            return Values{fmt::format("{}x{}", f.member.in(settings).x, f.member.in(settings).y)};
        },
        [&](const field::Pixel& f) { return Values{formatPixel(f.member.in(settings))}; },
        [&](const field::Observer& f) { return Values{formatObserver(f.member.in(settings))}; },
        [&](const field::Folder& f) { return Values{f.member.in(settings)}; },
        [&](const field::Name& f) { return Values{f.member.in(settings)}; },
        [&](const field::Time& f) { return Values{formatNumber(f.member.in(settings), "rest")}; },
        [&](const field::List& f) {
            const Values items = f.format(settings);
            return items.empty() ? Values{"none"} : items;
        },
        [&](const field::ControlPoints& f) { return Values{formatControlEdits(f.member.in(settings))}; },
        [&](const field::Preset&) { return Values{}; },
    };
    return std::visit(format, setting.field);
}

SettingEdits differences(const Settings& from, const Settings& to) {
    // Naming a file would choose it as the lighting model too.
    const bool restoresLighting = !to.lighting.brdf.empty() && to.lighting.brdf != from.lighting.brdf &&
                                  to.lighting.model != Lighting::File;
    SettingEdits edits;
    for (const Setting* setting : allSettings()) {
        std::vector<std::string> values = formatSetting(to, *setting);
        if (values != formatSetting(from, *setting) || (restoresLighting && setting->key == "lighting")) {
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
            (std::holds_alternative<field::ModelFile>(field) && !isBuiltInSource(value)) ||
            (std::holds_alternative<field::Shader>(field) && !holdsShaderText(value)) ||
            (std::holds_alternative<field::BrdfFile>(field) && !isBuiltInBrdf(value)) ||
            (std::holds_alternative<field::Environment>(field) && !isBuiltInEnvironment(value)));
}

SettingEdit withPathsReplaced(SettingEdit edit, const PathMap& replace) {
    const auto* list = std::get_if<field::List>(&findSetting(edit.key).field);
    if (namesFile(edit)) {
        edit.values = {replace(edit.values.back())};
    } else if (list != nullptr && list->replacePaths != nullptr) {
        for (std::string& item : edit.values) {
            item = isNone(item) ? item : list->replacePaths(item, replace);
        }
    }
    return edit;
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
        [](const field::BrdfFile&) { return "none|" + join(choiceNames(builtInBrdfs()), "|") + "|FILE"; },
        [](const field::ModelFile&) -> std::string { return "FILE|none"; },
        [](const field::Shader&) -> std::string { return "FILE|none"; },
        [](const field::Distance& f) -> std::string { return f.isInverse ? "NUMBER|auto" : "DISTANCE|auto"; },
        [](const field::Vector&) -> std::string { return "x,y,z|auto"; },
        [](const field::Plane&) -> std::string { return "a,b,c,d|off"; },
        [](const field::Color&) -> std::string { return "r,g,b"; },
        [](const field::Size&) -> std::string { return "WxH"; },
        [](const field::Pixel&) -> std::string { return "X,Y|off"; },
        [](const field::Observer&) -> std::string { return "off|auto|x,y,z"; },
        [](const field::Folder&) -> std::string { return "FOLDER"; },
        [](const field::Name& f) -> std::string { return f.allowsNone ? "NAME|NUMBER|none" : "NAME|NUMBER"; },
        [](const field::Time&) -> std::string { return "SECONDS|rest"; },
        [](const field::List& f) { return fmt::format("\"{}\"|none", f.item.spelling); },
        [](const field::ControlPoints&) -> std::string { return "\"[MODEL:]VERTEX=x,y,z[,w]...\"|none"; },
        [](const field::Preset& f) { return join(choiceNames(f.choices), "|"); },
    };
    return std::visit(describe, setting.field);
}

} // namespace shadelab
