#include "app/commands.h"
#include "app/common.h"
#include "base/text.h"
#include "io/assets.h"
#include "settings/setting.h"
#include "settings/setting_text.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

/// The literal words among "none|studio|IMAGE", in a case of the script. Anything else completes as a file.
std::string valuesCase(std::string_view flag, std::string_view values) {
    std::vector<std::string_view> words = split(values, '|');
    std::erase_if(words, [](std::string_view word) {
        return word.empty() ||
               word.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") != std::string_view::npos;
    });
    const bool takesFile = words.empty() || values.find("IMAGE") != std::string_view::npos;
    return values.empty() ? ""
                          : fmt::format("        --{}) words='{}' files={} ;;\n", flag, join(words, " "),
                                        takesFile ? 1 : 0);
}

std::string flagsCase(const Command& command) {
    std::string flags = command.name.empty() ? "--help --version" : "--help";
    for (const OptionSpec& option : command.options) {
        flags += fmt::format(" --{}", option.name);
    }
    return fmt::format("        {}) flags=\"{}{}\" ;;\n", command.name.empty() ? "*" : command.name, flags,
                       command.takesSettings ? " $settings" : "");
}

std::string builtInSources() {
    std::string names;
    for (const std::string_view kind : {"demo", "lesson"}) {
        for (const std::string& name : assetNames(fmt::format("{}s", kind), ".json")) {
            names += fmt::format(" {}:{}", kind, name);
        }
    }
    return names;
}

// Bash parts words at colons, so the word is taken from the line, and what precedes its colon is cut again.
constexpr std::string_view kScript = R"(# bash completion for shadelab
_shadelab() {{
    local line=${{COMP_LINE:0:COMP_POINT}} settings='--{settings}' flags words files=0 wanted=. name
    local word=${{line##* }}
    case ${{COMP_WORDS[1]}} in
{flags}    esac
    case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{values}        *)
            words='{sources}' files=1
            [[ ${{COMP_WORDS[1]}} == compare || ${{COMP_WORDS[COMP_CWORD - 1]}} == -* ]] || wanted='\.({extensions})$'
            ((COMP_CWORD > 1)) || words+='{commands}'
            [[ $word != -* ]] || words=$flags files=0
            ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    [[ $word != *:* ]] || COMPREPLY=("${{COMPREPLY[@]#*:}}")
    ((files == 0)) || while IFS= read -r name; do
        [[ ! -d $name && ! ${{name,,}} =~ $wanted ]] || COMPREPLY+=("$name")
    done < <(compgen -f -- "$word")
}}
complete -o filenames -F _shadelab shadelab
)";

} // namespace

std::string bashCompletion() {
    std::string commands;
    std::string flags;
    std::string values = valuesCase(kLayoutOption.name, kLayoutOption.valueName);
    for (const Command& command : std::span(allCommands()).subspan(1)) {
        commands += fmt::format(" {}", command.name);
        flags += flagsCase(command);
    }
    for (const Setting* setting : allSettings()) {
        values += valuesCase(setting->key, describeValues(*setting));
    }
    std::string extensions = join(documentExtensions(), "|");
    std::erase(extensions, '.');
    return fmt::format(fmt::runtime(kScript), fmt::arg("settings", join(settingKeys(), " --")),
                       fmt::arg("flags", flags + flagsCase(allCommands().front())),
                       fmt::arg("values", values), fmt::arg("sources", builtInSources()),
                       fmt::arg("commands", commands), fmt::arg("extensions", extensions));
}

} // namespace shadelab
