#pragma once

#include "base/progress.h"

#include <functional>
#include <future>
#include <memory>
#include <thread>
#include <utility>
#include <vector>

namespace shadelab {

/// Wakes a thread that is waiting for events. Callable from any thread.
using Wake = std::function<void()>;

/// One job on a thread of its own. Destroying it cancels the job and waits for it to stop.
template <typename Result>
class Task {
public:
    Task(std::function<Result(Progress&)> job, Wake whenDone) {
        std::packaged_task<Result(Progress&)> packaged(std::move(job));
        result_ = packaged.get_future();
        thread_ = std::thread([this, run = std::move(packaged), wake = std::move(whenDone)]() mutable {
            run(progress_);
            wake();
        });
    }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;
    ~Task() {
        cancel();
        thread_.join();
    }

    void cancel() { progress_.cancel(); }
    /// Waits for it for no longer than `patience`.
    bool isDone(std::chrono::milliseconds patience = {}) const {
        return result_.wait_for(patience) == std::future_status::ready;
    }
    void wait() const { result_.wait(); }
    Progress& progress() { return progress_; }

    /// The result, or the job's exception. Call it once.
    Result take() { return result_.get(); }

private:
    Progress progress_;
    std::future<Result> result_;
    std::thread thread_;
};

/// Runs jobs of which only the latest matters. Starting one never waits for the one before to stop.
template <typename Result>
class LatestTask {
public:
    explicit LatestTask(Wake whenDone) : wake_(std::move(whenDone)) {}

    void start(std::function<Result(Progress&)> job) {
        cancel();
        current_ = std::make_unique<Task<Result>>(std::move(job), wake_);
    }

    void cancel() {
        std::erase_if(stopping_, [](const auto& task) { return task->isDone(); });
        if (current_) {
            current_->cancel();
            stopping_.push_back(std::move(current_));
        }
    }

    /// Null unless a job was started and its result is not yet taken.
    const Progress* progress() const { return current_ ? &current_->progress() : nullptr; }
    bool isDone(std::chrono::milliseconds patience = {}) const {
        return current_ && current_->isDone(patience);
    }

    void wait() const {
        if (current_) {
            current_->wait();
        }
    }

    /// The finished job's result, or its exception.
    Result take() { return std::exchange(current_, nullptr)->take(); }

private:
    Wake wake_;
    std::unique_ptr<Task<Result>> current_;
    std::vector<std::unique_ptr<Task<Result>>> stopping_;
};

} // namespace shadelab
