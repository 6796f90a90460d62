#include "document/file_watcher.h"

namespace shadelab {

FileWatcher::FileWatcher(Wake whenChanged) : thread_([this, wake = std::move(whenChanged)] { poll(wake); }) {}

FileWatcher::~FileWatcher() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    stopSignal_.notify_one();
    thread_.join();
}

void FileWatcher::watch(std::vector<fs::path> paths) {
    Stamps stamps = stampsOf(paths);
    const std::lock_guard lock(mutex_);
    for (auto& [path, stamp] : stamps) {
        stamp = reported_.contains(path) ? reported_.at(path) : stamp;
    }
    paths_ = std::move(paths);
    reported_ = std::move(stamps);
}

FileWatcher::Stamps FileWatcher::stampsOf(const std::vector<fs::path>& paths) {
    Stamps stamps;
    std::error_code error;
    const auto add = [&](const fs::path& file) { stamps[file] = stampOf(file); };
    for (const fs::path& path : paths) {
        if (!fs::is_directory(path, error)) {
            add(path);
            continue;
        }
        for (fs::recursive_directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
            add(entry->path());
        }
    }
    return stamps;
}

void FileWatcher::poll(const Wake& wake) {
    constexpr std::chrono::milliseconds kInterval(200);
    Stamps previous;
    std::unique_lock lock(mutex_);
    while (!stopSignal_.wait_for(lock, kInterval, [&] { return stopping_; })) {
        Stamps current = stampsOf(paths_);
        if (current != reported_ && current == previous) {
            reported_ = current;
            changed_ = true;
            wake();
        }
        previous = std::move(current);
    }
}

} // namespace shadelab
