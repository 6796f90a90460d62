#include "io/image/image_budget.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace shadelab {

void ImageBudget::credit(const fs::path& file, uint64_t storedBytes) {
    std::error_code error;
    if (const fs::path real = fs::canonical(file, error); !error && credited_.insert(real).second) {
        stored_ += storedBytes;
    }
}

void ImageBudget::credit(const fs::path& file) {
    std::error_code error;
    if (const uint64_t size = fs::file_size(file, error); !error) {
        credit(file, size);
    }
}

void ImageBudget::check(const fs::path& owner) const {
    if (const uint64_t limit = limits::kImageMemory.forStored(stored_); spent_ > limit) {
        throw InputError(
            "{}: its images would take {} MiB of memory, and the limit for files of their size is "
            "{} MiB; use fewer or smaller images",
            toString(owner), withThousands(((spent_ - 1) >> 20) + 1), withThousands(limit >> 20));
    }
}

} // namespace shadelab
