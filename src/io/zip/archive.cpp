#include "io/zip/archive.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/storage/zip_path.h"
#include "base/unicode.h"
#include "io/image/image_file.h"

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
    allowance_ = limits::kUnpackedModel.forStored(opened_.front().bytes->size());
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
    return mapToVector(entries_, [](const auto& entry) { return entry.first; });
}

std::optional<fs::path> Archive::find(const fs::path& folder, std::string_view name) const {
    // libzip reads a name that is not UTF-8 as code page 437, so reading this one likewise matches the bytes.
    for (const std::string& spelling : {std::string(name), readAs(name, "CP437").value_or("")}) {
        if (const fs::path path = (folder / toPath(spelling)).lexically_normal(); entries_.contains(path)) {
            return path;
        }
    }
    return std::nullopt;
}

std::string Archive::storedNameOf(const fs::path& path) const {
    const Entry& entry = entries_.at(path);
    const std::lock_guard lock(mutex_);
    const std::string_view name = zip_get_name(entry.handle, entry.index, ZIP_FL_ENC_RAW);
    return std::string(name.substr(name.rfind('/') + 1));
}

void Archive::spend(const fs::path& path, uint64_t bytes, uint64_t mostBytes) {
    if (const uint64_t room = std::min(mostBytes, limits::kUnpackedBytes - unpacked_); bytes > room) {
        throw InputError("{}: it is too large to unpack, at {} MiB; the limit is {} MiB", toString(path),
                         bytes >> 20, room >> 20);
    }
    if (!hasImageExtension(path)) {
        if (bytes > allowance_) {
            throw InputError(
                "{}: it is too large to unpack, at {} MiB; the limit for so small an archive is {} "
                "MiB, so unpack it yourself",
                toString(path), bytes >> 20, allowance_ >> 20);
        }
        allowance_ -= bytes;
    }
    unpacked_ += bytes;
}

std::string Archive::read(const fs::path& path, uint64_t mostBytes) {
    if (!contains(path)) {
        throw InputError("{}: the archive has no such file", toString(path));
    }
    const Entry& entry = entries_.at(path.lexically_normal());
    const std::lock_guard lock(mutex_);
    spend(path, entry.size, mostBytes);
    return unpackEntry(entry.handle, entry.index, entry.size, path);
}

} // namespace shadelab
