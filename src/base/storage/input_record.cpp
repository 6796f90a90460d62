#include "base/storage/input_record.h"

#include "base/algorithm.h"

#include <mutex>
#include <set>

namespace shadelab {
namespace {

/// It holds paths and not inode numbers, as an editor's save gives a file a new inode.
struct InputRecord {
    std::mutex mutex;
    std::set<std::pair<fs::path, FileRole>> inputs;
};

InputRecord& inputRecord() {
    static InputRecord record;
    return record;
}

} // namespace

void noteInput(const fs::path& path, FileRole role) {
    std::error_code error;
    fs::path absolute = fs::absolute(path, error);
    InputRecord& record = inputRecord();
    const std::lock_guard lock(record.mutex);
    record.inputs.emplace(std::move(absolute), role);
}

bool wouldOverwriteInput(const fs::path& path, FileRole role) {
    std::error_code error;
    if (!fs::exists(path, error)) {
        return false;
    }
    InputRecord& record = inputRecord();
    const std::lock_guard lock(record.mutex);
    return anyOf(record.inputs, [&](const auto& input) {
        const bool isSavedAgain = role != FileRole::Data && role == input.second;
        return !isSavedAgain && fs::equivalent(path, input.first, error);
    });
}

} // namespace shadelab
