#pragma once

#include "document/preferences.h"

#include <optional>
#include <utility>

namespace shadelab {

/// What a file dialog asks for, and what is done with the answer.
struct FileRequest {
    enum class Goal { ExistingFile, NewFile, Folder };

    std::string title;
    Goal goal = Goal::ExistingFile;
    std::vector<std::string_view> extensions; ///< In lower case, with the dot. A new file gets the first.
    fs::path start;                           ///< A folder, or a file to suggest; the last folder when empty.
    /// If it throws InputError, the dialog stays open and shows that.
    std::function<void(const fs::path&)> accept;
    /// Called like `accept` for each of `files`, before the user is asked whether to replace one.
    std::function<void(const fs::path&)> check;
    /// All the files that are written for one name.
    std::function<std::vector<fs::path>(const fs::path&)> files = [](const fs::path& path) {
        return std::vector{path};
    };
};

/// Holds the open request for a file, and checks the user's answer to it.
class FileChooser {
public:
    explicit FileChooser(PreferenceStore& preferences) : preferences_(preferences) {}

    void open(FileRequest request);
    void close() { request_.reset(); }
    const std::optional<FileRequest>& request() const { return request_; }
    /// True once for each request.
    bool takeIsNew() { return std::exchange(isNew_, false) && request_; }
    const std::vector<std::string>& recentFolders() const { return preferences_->recentFolders; }

    /// Answers and closes the request, or else returns an error or a question. To replace a file, the user
    /// must choose it twice in a row.
    std::string choose(fs::path path);
    bool isAskingToReplace() const { return !toReplace_.empty(); }
    void cancelReplacing() { toReplace_.clear(); }

private:
    PreferenceStore& preferences_;
    std::optional<FileRequest> request_;
    bool isNew_ = false;
    fs::path toReplace_;
};

} // namespace shadelab
