#pragma once

#include "base/files.h"

#include <vector>

namespace shadelab {

/// What a file dialog shows of one folder.
class FolderListing {
public:
    struct Entry {
        bool isFile;
        std::string foldedName;
        std::string name;
    };

    FolderListing() = default;
    /// Its folders, and then those of its files that have one of the extensions.
    FolderListing(const fs::path& folder, const std::vector<std::string_view>& extensions);

    const fs::path& folder() const { return folder_; }
    /// Why it could not be read; empty if it could.
    const std::string& error() const { return error_; }

    /// Those whose names hold `filter`, in any letter case. A filter that starts with a dot shows hidden
    /// ones.
    std::vector<Entry> matching(std::string_view filter, bool showsHidden) const;
    /// As much as all the names that start so have in common, with a slash after a single folder's.
    std::string completed(const std::string& start) const;

private:
    fs::path folder_;
    std::vector<Entry> entries_;
    std::string error_;
};

fs::path homeFolder();

/// What is typed, from `folder`, with a leading ~ for the home folder.
fs::path resolveTyped(const fs::path& folder, const std::string& typed);

} // namespace shadelab
