#pragma once

#include "base/files.h"

#include <map>
#include <memory>
#include <mutex>
#include <vector>

struct zip;

namespace shadelab {

/// The files in a ZIP archive, which are unpacked into memory as they are asked for. Each has a path below
/// the archive's own, such as "chair.zip/maps/oak.png". It may be read from any thread.
class Archive {
public:
    /// Throws InputError.
    explicit Archive(const fs::path& path);

    /// Adds the files of an archive that lies inside this one. Throws InputError.
    void openInner(const fs::path& path);

    std::vector<fs::path> files() const;
    bool contains(const fs::path& path) const { return entries_.contains(path.lexically_normal()); }
    /// The file that has exactly this name from the folder, as text or as bytes.
    std::optional<fs::path> find(const fs::path& folder, std::string_view name) const;
    /// The last part of a file's name, in the bytes that the archive holds.
    std::string storedNameOf(const fs::path& path) const;
    /// As the archive states it.
    uint64_t sizeOf(const fs::path& path) const { return entries_.at(path).size; }

    /// Throws InputError.
    std::string read(const fs::path& path, uint64_t mostBytes);

private:
    struct Entry {
        zip* handle;
        uint64_t index;
        uint64_t size;
    };

    struct Opened {
        std::unique_ptr<std::string> bytes;
        std::unique_ptr<zip, void (*)(zip*)> handle;
    };

    void add(const fs::path& path, std::string bytes);
    void spend(const fs::path& path, uint64_t bytes, uint64_t mostBytes);

    std::vector<Opened> opened_;
    std::map<fs::path, Entry> entries_;
    uint64_t unpacked_ = 0;
    uint64_t allowance_ = 0;
    mutable std::mutex mutex_;
};

} // namespace shadelab
