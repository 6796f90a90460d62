#pragma once

#include "base/files.h"

#include <functional>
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

    bool operator==(const Preferences&) const = default;
};

/// Under $XDG_CONFIG_HOME, or its like; empty if there is no home folder.
fs::path preferencesPath();

/// The preferences of one viewer. It saves its changes and not its values, so that those of other open
/// viewers are kept.
class PreferenceStore {
public:
    /// What is missing or damaged in the file takes its default. With an empty path nothing is saved.
    explicit PreferenceStore(fs::path path = {});

    const Preferences& operator*() const { return current_; }
    const Preferences* operator->() const { return &current_; }

    void setArcball(bool isOn);
    void setVsync(bool isOn);
    void noteOpened(const fs::path& file);
    void forgetOpened(const std::string& recentFile);
    void noteFolder(const fs::path& folder);
    void noteSeen(const std::string& lesson);
    void noteDismissed(const fs::path& copy);

    /// Makes the changes since the last call in the file as it is now, and takes in its lists. Throws
    /// InputError, once for each change.
    void save();

private:
    using Change = std::function<void(Preferences&)>;

    void change(Change apply);

    fs::path path_;
    Preferences current_;
    std::vector<Change> unsaved_;
    bool isDue_ = false;
};

} // namespace shadelab
