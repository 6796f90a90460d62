#pragma once

#include "base/files.h"

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

namespace shadelab {

class Archive;

/// "old%20oak.png" is "old oak.png".
std::string unescaped(std::string_view name);

/// Finds the files that a model names, though the names were written on another machine.
class FileFinder {
public:
    struct Match {
        fs::path path;
        bool guessed = false; ///< The file is not where the name says.
    };

    /// With an archive, it looks nowhere else.
    explicit FileFinder(Archive* archive = nullptr) : archive_(archive) {}

    Archive* archive() const { return archive_; }

    /// Tries `name` as written from each folder. Failing that, looks for its last part, in any letter case,
    /// Unicode form or code page, in the folders and below them, and prefers the match whose folders agree
    /// best.
    std::optional<Match> find(std::string_view name, std::span<const fs::path> folders);

    /// The same. Failing that, it looks in the folders for images that lie beside `folders`, and then tries
    /// the name without its %-escapes, and with other extensions.
    std::optional<Match> findImage(std::string_view name, std::span<const fs::path> folders);

private:
    /// The files in and below a folder, by folded name.
    using Index = std::unordered_multimap<std::string, fs::path>;

    std::optional<fs::path> findExactly(const fs::path& folder, std::string_view name) const;
    const Index& indexOf(const fs::path& folder);

    Archive* archive_;
    std::map<fs::path, Index> indexes_;
};

} // namespace shadelab
