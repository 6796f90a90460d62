#pragma once

#include <atomic>
#include <exception>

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
        fraction_ = static_cast<float>(fraction);
    }

    void cancel() { cancelled_ = true; }
    const char* stage() const { return stage_; }
    float fraction() const { return fraction_; }

private:
    std::atomic<const char*> stage_ = "Reading";
    std::atomic<float> fraction_ = 0.0F;
    std::atomic<bool> cancelled_ = false;
};

} // namespace shadelab
