#pragma once

#include "base/files.h"

#include <set>
#include <vector>

namespace shadelab {

/// What the viewer remembers from one run to the next. None of it changes a picture.
struct Preferences {
    bool arcball = false;
    bool vsync = true;
    std::vector<std::string> recentFiles;     ///< The newest first.
    std::vector<std::string> recentFolders;   ///< The same.
    std::set<std::string> seenLessons;        ///< By their absolute sources.
    std::vector<std::string> dismissedCopies; ///< Recovery copies that are not to be offered again.

    void noteOpened(const fs::path& file);
    void noteFolder(const fs::path& folder);
    void noteDismissed(const fs::path& copy);
    bool operator==(const Preferences&) const = default;
};

/// Under $XDG_CONFIG_HOME, or its like; empty if there is no home folder.
fs::path preferencesPath();
/// Whatever is missing or damaged takes its default.
Preferences readPreferences(const fs::path& path);
/// Throws InputError.
void writePreferences(const fs::path& path, const Preferences& preferences);

} // namespace shadelab
