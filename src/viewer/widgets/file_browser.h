#pragma once

#include "base/files.h"

#include <functional>
#include <optional>
#include <tuple>
#include <vector>

namespace shadelab {

/// A dialog for choosing a file or a folder.
class FileBrowser {
public:
    enum class Goal { ExistingFile, NewFile, Folder };

    struct Request {
        std::string title;
        Goal goal = Goal::ExistingFile;
        std::vector<std::string_view> extensions; ///< In lower case, with the dot.
        fs::path start; ///< A folder, or a file to suggest; the last folder when empty.
        std::function<void(const fs::path&)> accept;
    };

    void open(Request request);
    void close() { request_.reset(); }
    bool isOpen() const { return request_.has_value(); }
    void draw();

private:
    struct Entry {
        bool isFile;
        std::string sortKey;
        std::string name;

        bool operator<(const Entry& other) const {
            return std::tie(isFile, sortKey, name) < std::tie(other.isFile, other.sortKey, other.name);
        }
    };

    void enter(const fs::path& folder);
    void drawEntries();
    void drawFooter();
    void submit();

    std::optional<Request> request_;
    fs::path folder_;
    std::vector<Entry> entries_;
    std::string typed_;
    std::string message_;
    fs::path confirmedOverwrite_;
    bool focusField_ = false;
};

} // namespace shadelab
