#include "app/commands.h"
#include "base/text.h"
#include "io/readers.h"

#include <fmt/core.h>

namespace shadelab {
namespace {

std::string flagEntry(const std::string& flag, std::string_view help) {
    constexpr size_t kColumn = 30;
    return flag.size() < kColumn ? fmt::format("  {:{}}{}\n", flag, kColumn, help)
                                 : fmt::format("  {}\n  {:{}}{}\n", flag, "", kColumn, help);
}

} // namespace

std::string fileHelp() {
    return fmt::format("FILE is a model ({}), a scene .json, a .png that shadelab drew, demo:NAME or "
                       "lesson:NAME.\nIt is demo:showcase when absent.",
                       join(modelExtensions(), ", "));
}

std::string usageLine(const Command& command) {
    return fmt::format("shadelab {}{}{}", command.name, command.name.empty() ? "" : " ", command.usage);
}

std::string optionSpelling(const OptionSpec& option) {
    const std::string shortName = option.shortName != 0 ? fmt::format("-{}, ", option.shortName) : "";
    return fmt::format("{}--{} {}", shortName, option.name, option.valueName);
}

std::string helpText(const Command& command) {
    std::string text = fmt::format("{}\n\nUsage: {}\n", command.summary, usageLine(command));
    if (command.name.empty()) {
        text += "\nCommands:\n";
        for (const Command& other : std::span(allCommands()).subspan(1)) {
            text += fmt::format("  {:10}{}\n", other.name, other.summary);
        }
    }
    if (command.usage.find("FILE") != std::string_view::npos) {
        text += fmt::format("\n{}\n", fileHelp());
    }
    text += "\nOptions:\n";
    for (const OptionSpec& option : command.options) {
        text += flagEntry(optionSpelling(option), option.help);
    }
    text += flagEntry("-h, --help", "Prints this help.");
    text += command.name.empty() ? flagEntry("--version", "Prints the version.") : "";
    for (const SettingGroup& group :
         command.takesSettings ? settingGroups() : std::span<const SettingGroup>()) {
        text += fmt::format("\n{}:\n", group.title);
        for (const Setting& setting : group.settings) {
            text += flagEntry(fmt::format("--{} {}", setting.key, describeValues(setting)), setting.help);
        }
    }
    return text;
}

} // namespace shadelab
