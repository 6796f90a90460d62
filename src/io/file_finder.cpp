#include "io/file_finder.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/assets.h"
#include "io/image/image_file.h"
#include "io/zip/archive.h"

#include <charconv>
#include <deque>
#include <fmt/format.h>

namespace shadelab {
namespace {

// A model may lie in a home folder, all of which is not worth searching.
constexpr int kDeepestSearch = 4;
constexpr size_t kMostEntries = 50'000;

/// Those in which computers that do not use UTF-8 write text files and ZIP archives. Windows-1252 is
/// toUtf8()'s.
constexpr const char* kCodePages[] = {"CP437",  "CP850", "CP852", "CP866", "CP1250",
                                      "CP1251", "CP932", "CP936", "CP949", "CP950"};

std::string withForwardSlashes(std::string_view name) {
    return withCharReplaced(name, '\\', '/');
}

/// The last part of a name, folded. One that is not UTF-8 has a key for each code page: a model and its files
/// are often named in different encodings, and neither says which.
std::vector<std::string> keysOf(std::string_view name) {
    const auto keyOf = [](std::string_view text) {
        const std::string path = withForwardSlashes(text);
        return foldName(std::string_view(path).substr(path.rfind('/') + 1));
    };
    std::vector<std::string> keys = {keyOf(toUtf8(name))};
    for (size_t i = 0; i < std::size(kCodePages) && !isUtf8(name); ++i) {
        if (const std::optional<std::string> text = readAs(name, kCodePages[i])) {
            keys.push_back(keyOf(*text));
        }
    }
    return keys;
}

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

/// Other neighbours may hold other models, with other images of the same names.
bool holdsImagesByName(const fs::path& folder, std::string_view wanted) {
    const std::string name = toLower(toString(folder.filename()));
    const auto starts = {"tex",    "map",      "image",   "img", "sourceimage",
                         "bitmap", "material", "picture", "skin"};
    const std::string path = fmt::format("/{}", toLower(wanted));
    return name.ends_with("textures") || name.ends_with(".fbm") ||
           path.find(fmt::format("/{}/", name)) != std::string::npos || anyOf(starts, [&](const char* start) {
               return name.starts_with(start) && name.size() <= std::string_view(start).size() + 5;
           });
}

/// Such folders beside `folder`, and beside its parent.
std::vector<fs::path> imageFoldersNear(const fs::path& folder, std::string_view wanted) {
    std::vector<fs::path> found;
    for (const char* up : {"..", "../.."}) {
        const size_t nearer = found.size();
        std::error_code error;
        for (fs::directory_iterator entry(folder / up, error); !error && entry != fs::directory_iterator();
             entry.increment(error)) {
            if (std::error_code ignored;
                holdsImagesByName(entry->path(), wanted) && entry->is_directory(ignored)) {
                found.push_back(entry->path());
            }
        }
        std::sort(found.begin() + static_cast<ptrdiff_t>(nearer), found.end());
    }
    return found;
}

} // namespace

std::string unescaped(std::string_view name) {
    std::string result;
    for (size_t i = 0; i < name.size(); ++i) {
        uint8_t code = 0;
        const bool isEscape =
            name[i] == '%' && i + 2 < name.size() &&
            std::from_chars(&name[i + 1], &name[i + 1] + 2, code, 16).ptr == &name[i + 1] + 2 && code != 0;
        result += isEscape ? static_cast<char>(code) : name[i];
        i += isEscape ? 2 : 0;
    }
    return result;
}

std::optional<FileFinder::Match> FileFinder::findImage(std::string_view name,
                                                       std::span<const fs::path> folders) {
    if (std::optional<Match> match = find(name, folders)) {
        return match;
    }
    const std::string portable = withForwardSlashes(unescaped(name));
    std::vector<fs::path> wider(folders.begin(), folders.end());
    for (const fs::path& folder : archive_ != nullptr ? std::span<const fs::path>() : folders) {
        const std::vector<fs::path> beside = imageFoldersNear(folder, portable);
        wider.insert(wider.end(), beside.begin(), beside.end());
    }
    std::optional<Match> match = find(portable, wider);
    for (size_t i = 0; !match && i < kImageExtensions.size(); ++i) {
        match = find(toString(toPath(portable).replace_extension(toPath(kImageExtensions[i]))), wider);
    }
    return match ? std::optional(Match{match->path, true}) : std::nullopt;
}

std::optional<FileFinder::Match> FileFinder::find(std::string_view name, std::span<const fs::path> folders) {
    if (name.starts_with(kAssetPrefix) && archive_ == nullptr) {
        const fs::path folder = assetFolder();
        return find(name.substr(kAssetPrefix.size()), {&folder, 1});
    }
    const std::string portable = withForwardSlashes(toUtf8(name));
    const fs::path wanted = toPath(portable).lexically_normal();
    for (const fs::path& folder : folders) {
        for (const std::string& spelling : {std::string(name), toString(wanted), withForwardSlashes(name)}) {
            if (const std::optional<fs::path> path = findExactly(folder, spelling)) {
                return Match{*path, false};
            }
        }
    }
    const std::vector<std::string> keys = keysOf(name);
    std::optional<std::tuple<size_t, int, ptrdiff_t, fs::path>> best; // The least is the best.
    for (const fs::path& folder : folders) {
        for (size_t key = 0; key < keys.size(); ++key) {
            const auto [first, last] = indexOf(folder).equal_range(keys[key]);
            for (auto entry = first; entry != last; ++entry) {
                const fs::path& path = entry->second;
                const std::tuple rank(key, -sharedEnding(path, wanted),
                                      std::distance(path.begin(), path.end()), path);
                best = best ? std::min(*best, rank) : rank;
            }
        }
    }
    return best ? std::optional(Match{std::get<fs::path>(*best), true}) : std::nullopt;
}

std::optional<fs::path> FileFinder::findExactly(const fs::path& folder, std::string_view name) const {
    if (archive_ != nullptr) {
        return archive_->find(folder, name);
    }
    return fileExists(folder / toPath(name)) ? std::optional(folder / toPath(name)) : std::nullopt;
}

const FileFinder::Index& FileFinder::indexOf(const fs::path& folder) {
    const auto [found, isNew] = indexes_.try_emplace(archive_ != nullptr ? fs::path() : folder);
    Index& index = found->second;
    const auto add = [&](std::string_view name, const fs::path& file) {
        for (std::string& key : keysOf(name)) {
            index.emplace(std::move(key), file);
        }
    };
    if (archive_ != nullptr) {
        for (const fs::path& file : isNew ? archive_->files() : std::vector<fs::path>()) {
            add(archive_->storedNameOf(file), file);
        }
        return index;
    }
    std::deque<std::pair<fs::path, int>> pending(isNew ? 1 : 0, {folder, 0});
    for (size_t entries = 0; !pending.empty() && entries < kMostEntries; pending.pop_front()) {
        const auto [current, depth] = pending.front();
        std::error_code error;
        for (fs::directory_iterator entry(current.empty() ? "." : current, error);
             !error && entry != fs::directory_iterator(); entry.increment(error), ++entries) {
            const std::string name = toString(entry->path().filename());
            std::error_code ignored;
            if (entry->is_regular_file(ignored)) {
                add(name, current / entry->path().filename());
            } else if (depth < kDeepestSearch && !name.starts_with('.') && entry->is_directory(ignored)) {
                pending.emplace_back(current / entry->path().filename(), depth + 1);
            }
        }
    }
    return index;
}

} // namespace shadelab
