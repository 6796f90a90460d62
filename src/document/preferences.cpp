#include "document/preferences.h"

#include "base/storage/folder_lock.h"
#include "base/system.h"
#include "io/state/stored_json.h"

#include <nlohmann/json.hpp>
#include <utility>

namespace shadelab {

namespace {

std::string absoluteName(const fs::path& path) {
    std::error_code error;
    return toString(tidied(fs::absolute(path, error)));
}

void putFirst(std::vector<std::string>& list, const std::string& name, size_t most) {
    std::erase(list, name);
    list.insert(list.begin(), name);
    list.resize(std::min(list.size(), most));
}

/// Nothing if the file is missing or damaged.
std::optional<Preferences> readPreferences(const fs::path& path) {
    try {
        const Json json = readStoredJson(path, FileRole::Private);
        Preferences read;
        read.arcball = json.value("arcball", read.arcball);
        read.vsync = json.value("vsync", read.vsync);
        read.recentFiles = json.value("recent", read.recentFiles);
        read.recentFolders = json.value("folders", read.recentFolders);
        read.seenLessons = json.value("seen", read.seenLessons);
        read.dismissedCopies = json.value("dismissed", read.dismissedCopies);
        return read;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

void writePreferences(const fs::path& path, const Preferences& preferences) {
    writeFile(path,
              formatStoredJson({{"version", 1},
                                {"arcball", preferences.arcball},
                                {"vsync", preferences.vsync},
                                {"recent", preferences.recentFiles},
                                {"folders", preferences.recentFolders},
                                {"seen", preferences.seenLessons},
                                {"dismissed", preferences.dismissedCopies}}),
              FileRole::Private);
}

} // namespace

fs::path preferencesPath() {
    for (const auto& [variable, below] :
         {std::pair("XDG_CONFIG_HOME", ""), {"APPDATA", ""}, {"HOME", ".config"}}) {
        if (const std::string folder = environmentVariable(variable); !folder.empty()) {
            return toPath(folder) / below / "shadelab" / "preferences.json";
        }
    }
    return {};
}

PreferenceStore::PreferenceStore(fs::path path)
    : path_(std::move(path)), current_(readPreferences(path_).value_or(Preferences())) {}

void PreferenceStore::setArcball(bool isOn) {
    change([isOn](Preferences& all) { all.arcball = isOn; });
}

void PreferenceStore::setVsync(bool isOn) {
    change([isOn](Preferences& all) { all.vsync = isOn; });
}

void PreferenceStore::noteOpened(const fs::path& file) {
    const std::string name = absoluteName(file);
    change([name](Preferences& all) { putFirst(all.recentFiles, name, 6); });
    noteFolder(toPath(name).parent_path());
}

void PreferenceStore::forgetOpened(const std::string& recentFile) {
    change([recentFile](Preferences& all) { std::erase(all.recentFiles, recentFile); });
}

void PreferenceStore::noteFolder(const fs::path& folder) {
    change([name = absoluteName(folder)](Preferences& all) { putFirst(all.recentFolders, name, 8); });
}

void PreferenceStore::noteSeen(const std::string& lesson) {
    change([lesson](Preferences& all) { all.seenLessons.insert(lesson); });
}

void PreferenceStore::noteDismissed(const fs::path& copy) {
    change([name = absoluteName(copy)](Preferences& all) { putFirst(all.dismissedCopies, name, 100); });
}

void PreferenceStore::change(Change apply) {
    apply(current_);
    unsaved_.push_back(std::move(apply));
    isDue_ = true;
}

void PreferenceStore::save() {
    if (!std::exchange(isDue_, false) || path_.empty()) {
        return;
    }
    std::error_code error;
    fs::create_directories(path_.parent_path(), error);
    const FolderLock lock(path_.parent_path());
    const std::optional<Preferences> stored = readPreferences(path_);
    Preferences merged = stored.value_or(current_);
    for (const Change& apply : unsaved_) {
        apply(merged);
    }
    if (merged != stored) {
        writePreferences(path_, merged);
    }
    unsaved_.clear();
    // Another viewer's switches would change this one under the user's hands.
    merged.arcball = current_.arcball;
    merged.vsync = current_.vsync;
    current_ = std::move(merged);
}

} // namespace shadelab
