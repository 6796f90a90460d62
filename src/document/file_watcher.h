#pragma once

#include "base/files.h"
#include "base/task.h"

#include <condition_variable>
#include <map>
#include <mutex>
#include <vector>

namespace shadelab {

/// Notices when files change, appear or vanish. It polls, which works on every platform and file system,
/// and reports a change only once the files have stopped changing, so that a save in progress is not read.
class FileWatcher {
public:
    explicit FileWatcher(Wake whenChanged);
    FileWatcher(const FileWatcher&) = delete;
    FileWatcher& operator=(const FileWatcher&) = delete;
    ~FileWatcher();

    /// Replaces what is watched. A folder stands for all the files below it. A file that was watched
    /// before keeps its old stamp, so that a change made while it was being read is not missed.
    void watch(std::vector<fs::path> paths);

    /// True once for each change.
    bool takeChange() { return changed_.exchange(false); }

private:
    using Stamps = std::map<fs::path, FileStamp>;

    static Stamps stampsOf(const std::vector<fs::path>& paths);
    void poll(const Wake& wake);

    std::mutex mutex_;
    std::condition_variable stopSignal_;
    bool stopping_ = false;
    std::vector<fs::path> paths_;
    Stamps reported_;
    std::atomic<bool> changed_ = false;
    std::thread thread_;
};

} // namespace shadelab
