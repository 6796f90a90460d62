#include "session/files/folder_listing.h"

#include "base/system.h"
#include "base/unicode.h"

#include <algorithm>
#include <optional>
#include <tuple>

namespace shadelab {

FolderListing::FolderListing(const fs::path& folder, const std::vector<std::string_view>& extensions)
    : folder_(folder) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
        std::error_code ignored;
        const std::string name = toString(entry->path().filename());
        const bool isFile = !entry->is_directory(ignored);
        if (!isFile || std::count(extensions.begin(), extensions.end(), lowerExtension(entry->path())) > 0) {
            entries_.push_back({isFile, foldName(name), name});
        }
    }
    std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
        return std::tie(a.isFile, a.foldedName, a.name) < std::tie(b.isFile, b.foldedName, b.name);
    });
    error_ = error ? "Cannot read this folder: " + error.message() : "";
}

std::vector<FolderListing::Entry> FolderListing::matching(std::string_view filter, bool showsHidden) const {
    const std::string folded = foldName(filter);
    std::vector<Entry> found;
    std::copy_if(entries_.begin(), entries_.end(), std::back_inserter(found), [&](const Entry& entry) {
        return (showsHidden || filter.starts_with('.') || !entry.name.starts_with('.')) &&
               entry.foldedName.find(folded) != std::string::npos;
    });
    return found;
}

std::string FolderListing::completed(const std::string& start) const {
    const std::string folded = foldName(start);
    std::optional<std::string> common;
    for (const Entry& entry : matching(start, false)) {
        if (entry.foldedName.starts_with(folded)) {
            const std::string name = entry.name + (entry.isFile ? "" : "/");
            size_t length =
                common ? std::mismatch(name.begin(), name.end(), common->begin(), common->end()).first -
                             name.begin()
                       : name.size();
            while (length > 0 && (name[length] & 0xC0) == 0x80) { // Not in the middle of a character.
                --length;
            }
            common = name.substr(0, length);
        }
    }
    return common && common->size() >= start.size() ? *common : start;
}

fs::path homeFolder() {
    for (const char* variable : {"HOME", "USERPROFILE"}) {
        if (const std::string home = environmentVariable(variable); !home.empty()) {
            return toPath(home);
        }
    }
    return "/";
}

fs::path resolveTyped(const fs::path& folder, const std::string& typed) {
    return typed == "~"              ? homeFolder()
           : typed.starts_with("~/") ? homeFolder() / toPath(typed.substr(2))
                                     : folder / toPath(typed);
}

} // namespace shadelab
