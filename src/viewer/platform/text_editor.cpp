#include "viewer/platform/text_editor.h"

#include "base/system.h"
#include "base/text.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fmt/format.h>

#ifndef _WIN32 // viewer/windows/ has the same for Windows.

namespace shadelab {
namespace {

bool needsTerminal(std::string_view command) {
    constexpr std::array<std::string_view, 11> kNames = {"vi", "vim", "nvim",   "nano", "pico",  "micro",
                                                         "hx", "joe", "mcedit", "ed",   "editor"};
    const std::string name = toString(toPath(takeWord(command)).filename());
    return std::count(kNames.begin(), kNames.end(), name) > 0 ||
           command.find(" -nw") != std::string_view::npos;
}

/// The best first.
std::vector<std::string> editorCommands() {
    std::vector<std::string> commands;
    for (const char* variable : {"VISUAL", "EDITOR"}) {
        if (const std::string editor(trim(environmentVariable(variable))); !editor.empty()) {
            commands.push_back(needsTerminal(editor) ? "x-terminal-emulator -e " + editor : editor);
        }
    }
#ifdef __APPLE__
    commands.emplace_back("open -t");
#else
    commands.emplace_back("xdg-open");
#endif
    return commands;
}

} // namespace

bool openInEditor(const fs::path& file) {
    std::error_code error;
    std::string quoted;
    for (const char c : toString(fs::absolute(file, error))) {
        quoted += c == '\'' ? R"('\'')" : std::string(1, c);
    }
    const std::vector<std::string> commands = editorCommands();
    return std::any_of(commands.begin(), commands.end(), [&](const std::string& command) {
        const std::string script = fmt::format(
            R"(set -- {} '{}'; command -v "$1" >/dev/null && {{ "$@" </dev/null >/dev/null 2>&1 & }})",
            command, quoted);
        return std::system(script.c_str()) == 0;
    });
}

} // namespace shadelab

#endif
