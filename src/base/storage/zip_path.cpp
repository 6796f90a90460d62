#include "base/storage/zip_path.h"

#include "base/error.h"
#include "base/storage/input_record.h"
#include "base/text.h"

#include <memory>
#include <zip.h>

namespace shadelab {
namespace {

struct ArchivePlace {
    explicit ArchivePlace(const fs::path& path)
        : file(archiveHolding(path).value()),
          name(toString(path.lexically_normal().lexically_relative(file))),
          archive(zip_open(toString(file).c_str(), ZIP_RDONLY, nullptr), zip_discard) {}

    fs::path file;
    std::string name;
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive; ///< Null if it is damaged.
};

} // namespace

std::optional<fs::path> archiveHolding(const fs::path& path) {
    for (fs::path above = path.lexically_normal().parent_path(); above.has_filename();
         above = above.parent_path()) {
        if (std::error_code error; lowerExtension(above) == ".zip" && fs::is_regular_file(above, error)) {
            return above;
        }
    }
    return std::nullopt;
}

bool isInArchive(const fs::path& path) {
    const ArchivePlace place(path);
    return place.archive && zip_name_locate(place.archive.get(), place.name.c_str(), 0) >= 0;
}

std::vector<fs::path> filesInArchiveFolder(const fs::path& folder) {
    const ArchivePlace place(folder);
    std::vector<fs::path> files;
    for (zip_int64_t i = 0; place.archive && i < zip_get_num_entries(place.archive.get(), 0); ++i) {
        if (const std::string_view name = zip_get_name(place.archive.get(), i, 0);
            name.starts_with(place.name + "/")) {
            files.push_back(place.file / toPath(name));
        }
    }
    return files;
}

std::string readFromArchive(const fs::path& path, uint64_t mostBytes) {
    const ArchivePlace place(path);
    noteInput(place.file);
    zip_stat_t stat;
    if (!place.archive || zip_stat(place.archive.get(), place.name.c_str(), 0, &stat) != 0) {
        throw InputError("{}: the archive has no such file", toString(path));
    }
    if (stat.size > mostBytes) {
        throw InputError("{}: it is too large to unpack, at {} MiB; the limit is {} MiB", toString(path),
                         stat.size >> 20, mostBytes >> 20);
    }
    return unpackEntry(place.archive.get(), stat.index, stat.size, path);
}

std::string unpackEntry(zip* archive, uint64_t index, uint64_t size, const fs::path& path) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive, index, 0),
                                                                  zip_fclose);
    if (!file) {
        throw InputError("{}: cannot unpack it ({}); unpack the archive yourself", toString(path),
                         toLower(zip_strerror(archive)));
    }
    // Reserved memory costs nothing until it is filled, and reading to the very end checks the checksum.
    std::string bytes;
    std::string piece(1 << 16, '\0');
    bytes.reserve(size + piece.size());
    zip_int64_t count = 0;
    while ((count = zip_fread(file.get(), piece.data(), piece.size())) > 0 && bytes.size() <= size) {
        bytes.append(piece, 0, count);
    }
    if (count < 0 || bytes.size() != size) {
        throw InputError("{}: it is damaged in the archive; download that again", toString(path));
    }
    return bytes;
}

} // namespace shadelab
