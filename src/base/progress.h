#pragma once

#include <atomic>
#include <exception>
#include <functional>

namespace shadelab {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

/// Shared by a long job and whoever waits for it: the job reports, the other side reads or cancels.
class Progress {
public:
    /// `stage` must be a literal. Throws Cancelled once cancel() has been called.
    void report(const char* stage, double fraction) {
        if (cancelled_) {
            throw Cancelled();
        }
        stage_ = stage;
        fraction_ = static_cast<float>(begin_ + fraction * (end_ - begin_));
        if (onReport) {
            onReport();
        }
    }

    /// For a job of many steps: what is reported from now on counts within this share of the whole.
    void beginStep(const char* stage, double begin, double end) {
        begin_ = begin;
        end_ = end;
        report(stage, 0);
    }

    void cancel() { cancelled_ = true; }
    const char* stage() const { return stage_; }
    float fraction() const { return fraction_; }

    /// Called with each report, on the thread that makes it.
    std::function<void()> onReport;

private:
    std::atomic<const char*> stage_ = "Reading";
    std::atomic<float> fraction_ = 0.0F;
    std::atomic<bool> cancelled_ = false;
    double begin_ = 0;
    double end_ = 1;
};

} // namespace shadelab
