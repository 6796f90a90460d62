#include "document/preferences.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/system.h"
#include "base/unicode.h"
#include "io/state/json.h"

#include <cstdlib>
#include <nlohmann/json.hpp>

namespace shadelab {

void Preferences::noteOpened(const fs::path& file) {
    constexpr size_t kMostRecent = 6;
    std::error_code error;
    const std::string name = toString(tidied(fs::absolute(file, error)));
    std::erase(recentFiles, name);
    recentFiles.insert(recentFiles.begin(), name);
    recentFiles.resize(std::min(recentFiles.size(), kMostRecent));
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
        return {json.value("arcball", defaults.arcball), json.value("vsync", defaults.vsync),
                json.value("recent", defaults.recentFiles)};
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
                                {"recent", preferences.recentFiles}}));
}

} // namespace shadelab
