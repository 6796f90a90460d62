#pragma once

#include "base/files.h"

#include <optional>
#include <vector>

namespace shadelab {

/// Lessons in teaching order, with those of a chapter together.
struct Course {
    struct Entry {
        std::string source; ///< Absolute.
        std::string title;
        std::string chapter;
        double order = 0;
        std::string text;
    };

    fs::path folder; ///< Empty for the one that comes with shadelab.
    std::vector<Entry> lessons;

    std::optional<size_t> find(const std::string& source) const;
    /// By its file's name without the extension, as a lesson names those that it builds on. Null if there is
    /// none.
    const Entry* named(std::string_view name) const;
};

Course builtInCourse();

/// The scene files with a lesson in the folder, and with `subfolders` in those just below it too, whose names
/// are the chapters of lessons that name none. They are sorted by their `order`, and then by their paths.
Course courseIn(const fs::path& folder, bool subfolders = true);

} // namespace shadelab
