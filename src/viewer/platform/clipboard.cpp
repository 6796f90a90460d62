#include "viewer/platform/clipboard.h"

#include "base/error.h"
#include "base/system.h"
#include "io/image/image_file.h"

#include <algorithm>
#include <cstdlib>

#ifndef _WIN32 // viewer/windows/ has the same for Windows.

namespace shadelab {
namespace {

/// Shell commands, to be tried in turn, that copy a PNG. Its name holds no quote.
std::vector<std::string> copyCommands(const std::string& file) {
#if defined(__APPLE__)
    return {
        fmt::format(R"(osascript -e 'set the clipboard to (read POSIX file "{}" as «class PNGf»)')", file)};
#else
    // Each stays behind to serve the picture, and must not keep our output open.
    std::vector<std::string> commands = {
        fmt::format("xclip -selection clipboard -t image/png <'{}' >/dev/null 2>&1", file)};
    if (!environmentVariable("WAYLAND_DISPLAY").empty()) {
        commands.insert(commands.begin(),
                        fmt::format("wl-copy --type image/png <'{}' >/dev/null 2>&1", file));
    }
    return commands;
#endif
}

} // namespace

void copyToClipboard(const Image& picture) {
    std::error_code error;
    const fs::path folder = fs::temp_directory_path(error);
    if (toString(folder).find_first_of("'\"") != std::string::npos) {
        throw InputError("cannot copy through {}, whose name holds a quote; set TMPDIR to another folder",
                         toString(folder));
    }
    const fs::path file =
        writeNumberedFile(folder, "shadelab-clipboard", ".png", encodePng(picture), kOwnerOnly);
    const std::vector<std::string> commands = copyCommands(toString(file));
    const bool isCopied = std::any_of(commands.begin(), commands.end(), [](const std::string& command) {
        return std::system(command.c_str()) == 0;
    });
    fs::remove(file, error);
    if (!isCopied) {
        throw InputError(
            "cannot put a picture on the clipboard; on Linux, install xclip, or wl-clipboard for Wayland");
    }
}

} // namespace shadelab

#endif
