#include "io/zip/archive.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

#include <algorithm>
#include <zip.h>

namespace shadelab {

namespace {

/// Empty for a folder, for what macOS adds, and for a name that leads outside the archive.
fs::path entryPath(std::string name) {
    std::replace(name.begin(), name.end(), '\\', '/');
    const fs::path path = toPath(name).lexically_normal().relative_path();
    const bool isLitter = name.starts_with("__MACOSX/") || toString(path.filename()).starts_with("._");
    return isLitter || !path.has_filename() || *path.begin() == ".." || path == "." ? fs::path() : path;
}

} // namespace

Archive::Archive(const fs::path& path) {
    add(path, readFile(path, limits::kModelBytes));
}

void Archive::openInner(const fs::path& path) {
    add(path, read(path, limits::kUnpackedBytes));
}

void Archive::add(const fs::path& path, std::string bytes) {
    auto kept = std::make_unique<std::string>(std::move(bytes));
    zip_source_t* source = zip_source_buffer_create(kept->data(), kept->size(), 0, nullptr);
    zip_t* handle = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (handle == nullptr) {
        zip_source_free(source);
        throw InputError("{}: this is no ZIP archive, or one that is damaged or cut short; download it again",
                         toString(path));
    }
    opened_.push_back({std::move(kept), {handle, zip_discard}});
    for (zip_int64_t i = 0; i < zip_get_num_entries(handle, 0); ++i) {
        zip_stat_t stat;
        if (const fs::path name =
                zip_stat_index(handle, i, 0, &stat) == 0 ? entryPath(stat.name) : fs::path();
            !name.empty()) {
            entries_[(path / name).lexically_normal()] = {handle, stat.index, stat.size};
        }
    }
}

std::vector<fs::path> Archive::files() const {
    std::vector<fs::path> paths(entries_.size());
    std::transform(entries_.begin(), entries_.end(), paths.begin(),
                   [](const auto& entry) { return entry.first; });
    return paths;
}

std::string Archive::read(const fs::path& path, uint64_t mostBytes) {
    if (!contains(path)) {
        throw InputError("{}: the archive has no such file", toString(path));
    }
    const Entry& entry = entries_.at(path.lexically_normal());
    const std::lock_guard lock(mutex_);
    if (const uint64_t room = std::min(mostBytes, limits::kUnpackedBytes - unpacked_); entry.size > room) {
        throw InputError("{}: it is too large to unpack, at {} MiB; the limit is {} MiB", toString(path),
                         entry.size >> 20, room >> 20);
    }
    unpacked_ += entry.size;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen_index(entry.handle, entry.index, 0), zip_fclose);
    if (!file) {
        throw InputError("{}: cannot unpack it ({}); unpack the archive yourself", toString(path),
                         toLower(zip_strerror(entry.handle)));
    }
    // The stated size is not trusted with memory, and reading to the very end checks the checksum.
    std::string bytes;
    std::string piece(1 << 16, '\0');
    zip_int64_t count = 0;
    while ((count = zip_fread(file.get(), piece.data(), piece.size())) > 0 && bytes.size() <= entry.size) {
        bytes.append(piece, 0, count);
    }
    if (count < 0 || bytes.size() != entry.size) {
        throw InputError("{}: it is damaged in the archive; download that again", toString(path));
    }
    return bytes;
}

} // namespace shadelab
