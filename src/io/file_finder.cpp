#include "io/file_finder.h"

#include "base/unicode.h"

#include <algorithm>
#include <deque>

namespace shadelab {
namespace {

// A model may lie in a home folder, all of which is not worth searching.
constexpr int kDeepestSearch = 4;
constexpr size_t kMostEntries = 50'000;

/// How many of the last parts of two paths agree.
int sharedEnding(const fs::path& a, const fs::path& b) {
    int count = 0;
    for (auto x = a.end(), y = b.end(); x != a.begin() && y != b.begin(); ++count) {
        if (foldName(toString(*--x)) != foldName(toString(*--y))) {
            break;
        }
    }
    return count;
}

} // namespace

std::optional<FileFinder::Match> FileFinder::find(std::string_view name, std::span<const fs::path> folders) {
    std::string portable = toUtf8(name);
    std::replace(portable.begin(), portable.end(), '\\', '/');
    const fs::path wanted = toPath(portable).lexically_normal();
    std::error_code error;
    for (const fs::path& folder : folders) {
        for (const fs::path& path : {folder / toPath(name), folder / wanted}) {
            if (fs::exists(path, error)) {
                return Match{path, false};
            }
        }
    }
    std::optional<std::tuple<int, ptrdiff_t, fs::path>> best; // The least is the best.
    for (const fs::path& folder : folders) {
        const auto [first, last] = indexOf(folder).equal_range(foldName(toString(wanted.filename())));
        for (auto entry = first; entry != last; ++entry) {
            const fs::path& path = entry->second;
            const std::tuple rank(-sharedEnding(path, wanted), std::distance(path.begin(), path.end()), path);
            best = best ? std::min(*best, rank) : rank;
        }
    }
    return best ? std::optional(Match{std::get<fs::path>(*best), true}) : std::nullopt;
}

const FileFinder::Index& FileFinder::indexOf(const fs::path& folder) {
    const auto [found, isNew] = indexes_.try_emplace(folder);
    Index& index = found->second;
    std::deque<std::pair<fs::path, int>> pending(isNew ? 1 : 0, {folder, 0});
    for (size_t entries = 0; !pending.empty() && entries < kMostEntries; pending.pop_front()) {
        const auto [current, depth] = pending.front();
        std::error_code error;
        for (fs::directory_iterator entry(current.empty() ? "." : current, error);
             !error && entry != fs::directory_iterator(); entry.increment(error), ++entries) {
            const std::string name = toString(entry->path().filename());
            std::error_code ignored;
            if (entry->is_regular_file(ignored)) {
                index.emplace(foldName(name), current / entry->path().filename());
            } else if (depth < kDeepestSearch && !name.starts_with('.') && entry->is_directory(ignored)) {
                pending.emplace_back(current / entry->path().filename(), depth + 1);
            }
        }
    }
    return index;
}

} // namespace shadelab
