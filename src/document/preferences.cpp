#include "document/preferences.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/system.h"
#include "base/unicode.h"
#include "io/state/json.h"

#include <cstdlib>
#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

void putFirst(std::vector<std::string>& list, const fs::path& path, size_t most) {
    std::error_code error;
    const std::string name = toString(tidied(fs::absolute(path, error)));
    std::erase(list, name);
    list.insert(list.begin(), name);
    list.resize(std::min(list.size(), most));
}

} // namespace

void Preferences::noteOpened(const fs::path& file) {
    putFirst(recentFiles, file, 6);
    noteFolder(toPath(recentFiles.front()).parent_path());
}

void Preferences::noteFolder(const fs::path& folder) {
    putFirst(recentFolders, folder, 8);
}

void Preferences::noteDismissed(const fs::path& copy) {
    putFirst(dismissedCopies, copy, 100);
}

fs::path preferencesPath() {
    for (const auto& [variable, below] :
         {std::pair("XDG_CONFIG_HOME", ""), {"APPDATA", ""}, {"HOME", ".config"}}) {
        if (const std::string folder = environmentVariable(variable); !folder.empty()) {
            return toPath(folder) / below / "shadelab" / "preferences.json";
        }
    }
    return {};
}

Preferences readPreferences(const fs::path& path) {
    try {
        const Json json = parseJson(decodeText(readFile(path, limits::kTextBytes)), toString(path));
        const Preferences defaults;
        return {
            json.value("arcball", defaults.arcball),    json.value("vsync", defaults.vsync),
            json.value("recent", defaults.recentFiles), json.value("folders", defaults.recentFolders),
            json.value("seen", defaults.seenLessons),   json.value("dismissed", defaults.dismissedCopies)};
    } catch (const std::exception&) {
        return {};
    }
}

void writePreferences(const fs::path& path, const Preferences& preferences) {
    std::error_code error;
    fs::create_directories(path.parent_path(), error);
    writeFile(path, formatJson({{"version", 1},
                                {"arcball", preferences.arcball},
                                {"vsync", preferences.vsync},
                                {"recent", preferences.recentFiles},
                                {"folders", preferences.recentFolders},
                                {"seen", preferences.seenLessons},
                                {"dismissed", preferences.dismissedCopies}}));
}

} // namespace shadelab
