#include "app/commands.h"
#include "base/text.h"
#include "settings/setting.h"
#include "settings/setting_text.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

std::string escaped(std::string_view text) {
    std::string result = "\\&"; // A line that begins with a dot or a quote would be a request.
    for (const char c : text) {
        result += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
    }
    return result;
}

std::string entry(std::string_view term, std::string_view meaning) {
    return fmt::format(".TP\n\\fB{}\\fR\n{}\n", escaped(term), escaped(meaning));
}

std::string describeCommand(const Command& command) {
    std::string text =
        fmt::format(".SS {}\n{}\n", command.name.empty() ? "the viewer" : command.name,
                    command.name.empty() ? "Opens the window; H lists its keys." : escaped(command.summary));
    for (const OptionSpec& option : command.options) {
        text += entry(optionSpelling(option), option.help);
    }
    return text;
}

} // namespace

std::string manPage() {
    std::string text = fmt::format(".TH SHADELAB 1 \"\" \"shadelab {}\"\n.nh\n.ad l\n.SH NAME\n"
                                   "shadelab \\- compare shading techniques on 3D models\n.SH SYNOPSIS\n",
                                   SHADELAB_VERSION);
    for (const Command& command : allCommands()) {
        text += fmt::format("{}\n.br\n", escaped(usageLine(command)));
    }
    text += fmt::format(".SH DESCRIPTION\n{}\n.PP\n{}\n.SH COMMANDS\n", allCommands().front().summary,
                        fileHelp());
    for (const Command& command : allCommands()) {
        text += describeCommand(command);
    }
    text += ".SH SETTINGS\n";
    for (const SettingGroup& group : settingGroups()) {
        text += fmt::format(".SS {}\n", group.title);
        for (const Setting& setting : group.settings) {
            text +=
                entry(fmt::format("--{} {}", setting.key, join(split(describeValues(setting), '|'), " | ")),
                      setting.help);
        }
    }
    text += ".SH EXIT STATUS\n" + entry("0", "Done.") + entry("1", "compare is over its limit.") +
            entry("2", "Bad input or usage.") + entry("3", "No usable OpenGL or display.");
    return text + ".SH FILES\n" +
           entry("$XDG_CONFIG_HOME/shadelab/preferences.json", "The viewer's preferences and recent files.") +
           entry("share/doc/shadelab/docs/", "The manual, below the folder that shadelab is installed in.");
}

} // namespace shadelab
