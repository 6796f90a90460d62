#pragma once

#include "base/files.h"

#include <set>

namespace shadelab {

/// The memory that the images of one load may take together, with the copies that are made of them. It grows
/// with the size of their files, so that a large scan opens and a small file cannot claim gigabytes.
class ImageBudget {
public:
    static constexpr uint64_t kBaseBytes = 1536ULL << 20;
    static constexpr uint64_t kBytesPerStoredByte = 256;

    /// Notes that a file holds so many bytes of images. A file counts once, however it is named.
    void credit(const fs::path& file, uint64_t storedBytes);
    /// The same for the whole of a file on the disk.
    void credit(const fs::path& file);

    void spend(uint64_t bytes) { spent_ += bytes; }
    uint64_t spent() const { return spent_; }

    /// Throws InputError, which names `owner`, if more is spent than the limit.
    void check(const fs::path& owner) const;

private:
    std::set<fs::path> credited_;
    uint64_t limit_ = kBaseBytes;
    uint64_t spent_ = 0;
};

} // namespace shadelab
