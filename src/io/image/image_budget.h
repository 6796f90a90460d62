#pragma once

#include "base/files.h"

#include <set>

namespace shadelab {

/// Holds the images of one load, with the copies that are made of them, to limits::kImageMemory.
class ImageBudget {
public:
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
    uint64_t stored_ = 0;
    uint64_t spent_ = 0;
};

} // namespace shadelab
