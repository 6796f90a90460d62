#include "app/commands.h"
#include "app/common.h"
#include "base/overloaded.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

Json describeType(const Setting& setting) {
    const auto named = [](const char* type) { return Json{{"type", type}}; };
    const Overloaded describe{
        [](const field::Switch&) {
            return Json{{"type", "switch"}, {"values", Json::array({"on", "off"})}};
        },
        [](const field::Enum& f) {
            return Json{{"type", "choice"}, {"values", choiceNames(f.choices)}};
        },
        [](const field::Preset& f) {
            return Json{{"type", "preset"}, {"values", choiceNames(f.choices)}};
        },
        [](const field::Number& f) {
            return Json{{"type", "number"}, {"min", f.min}, {"max", f.max}};
        },
        [](const field::Integer& f) {
            return Json{{"type", "integer"}, {"min", f.min}, {"max", f.max}};
        },
        [&](const field::Map&) { return named("image"); },
        [&](const field::Environment&) { return named("environment"); },
        [&](const field::BrdfFile&) { return named("brdf"); },
        [&](const field::ModelFile&) { return named("model"); },
        [&](const field::Shader&) { return named("shader"); },
        [&](const field::Distance& f) { return named(f.isInverse ? "density" : "distance"); },
        [&](const field::Vector&) { return named("vector"); },
        [&](const field::Plane&) { return named("plane"); },
        [&](const field::Color&) { return named("color"); },
        [&](const field::Size&) { return named("size"); },
        [&](const field::Pixel&) { return named("pixel"); },
        [&](const field::Observer&) { return named("observer"); },
        [&](const field::Folder&) { return named("folder"); },
        [&](const field::Name&) { return named("name"); },
        [&](const field::Time&) { return named("time"); },
        [](const field::List& f) {
            return Json{{"type", fmt::format("{}s", f.item.noun)}};
        },
        [&](const field::ControlPoints&) { return named("control-points"); },
    };
    return std::visit(describe, setting.field);
}

std::string defaultText(const Setting& setting) {
    const std::vector<std::string> values = formatSetting({}, setting);
    return values.empty() ? "none" : join({values.begin(), values.end()}, "; ");
}

void printSettingsJson() {
    Json list = Json::array();
    for (const SettingGroup& group : settingGroups()) {
        for (const Setting& setting : group.settings) {
            Json entry = {{"key", setting.key}};
            entry.update(describeType(setting));
            entry.update({{"range", describeValues(setting)},
                          {"default", settingToJson({}, setting)},
                          {"kind", toString(setting.kind)},
                          {"engines", enginesHonouring(setting)},
                          {"repeatable", setting.isRepeatable()},
                          {"group", group.title},
                          {"help", setting.help}});
            list.push_back(entry);
        }
    }
    fmt::print("{}", formatJson(list));
}

void printSettingsText() {
    for (const SettingGroup& group : settingGroups()) {
        fmt::print("{}\n", group.title);
        for (const Setting& setting : group.settings) {
            fmt::print("  {} ({})\n    {}\n    values:  {}\n    default: {}\n", setting.key,
                       jsonToText(describeType(setting)["type"]), setting.help, describeValues(setting),
                       defaultText(setting));
        }
        fmt::print("\n");
    }
}

std::string markdownValues(const Setting& setting) {
    if (const auto* choice = std::get_if<field::Enum>(&setting.field)) {
        std::string text;
        for (const Choice& value : choice->choices) {
            text += fmt::format("{}`{}`: {}", text.empty() ? "" : "<br>", value.name, value.help);
        }
        return text;
    }
    return fmt::format("`{}`", join(split(describeValues(setting), '|'), "`, `"));
}

void printMarkdown() {
    fmt::print("# Settings\n\n"
               "Each is a flag (`--shading gouraud`), a control in the panel and a key in a scene file. "
               "Later wins: the\n"
               "defaults, then the file, then `--preset`, then the other flags.\n"
               "A *subject* setting says what is depicted, a *technique* how that is approximated, and "
               "*display* neither.\n"
               "`shadelab settings --markdown` writes this page.\n");
    for (const SettingGroup& group : settingGroups()) {
        fmt::print(
            "\n## {}\n\n| key | meaning | values | default | kind | engines |\n|---|---|---|---|---|---|\n",
            group.title);
        for (const Setting& setting : group.settings) {
            fmt::print("| `{}` | {} | {} | `{}` | {} | {} |\n", setting.key, setting.help,
                       markdownValues(setting), defaultText(setting), toString(setting.kind),
                       setting.needs == Feature::Any ? "all" : join(enginesHonouring(setting), ", "));
        }
    }
}

int listSettings(const Arguments& arguments) {
    if (arguments.has("man")) {
        fmt::print("{}", manPage());
    } else if (arguments.has("bash-completion")) {
        fmt::print("{}", bashCompletion());
    } else if (arguments.has("desktop-entry")) {
        fmt::print("{}", desktopEntry());
    } else {
        (arguments.has("json")       ? printSettingsJson
         : arguments.has("markdown") ? printMarkdown
                                     : printSettingsText)();
    }
    return 0;
}

} // namespace

Command settingsCommand() {
    return {.name = "settings",
            .usage = "[--json]",
            .summary = "Lists every setting with its type, range, default and help.",
            .mostOperands = 0,
            .options = {kJsonOption,
                        {"markdown", "", "Prints the manual's page of settings."},
                        {"man", "", "Prints the man page."},
                        {"bash-completion", "", "Prints the script that completes flags in bash."},
                        {"desktop-entry", "", "Prints the entry for the desktop's menu."}},
            .run = listSettings};
}

} // namespace shadelab
