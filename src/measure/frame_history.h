#pragma once

#include "measure/bench.h"

namespace shadelab {

/// The times of the viewer's latest frames.
class FrameHistory {
public:
    static constexpr size_t kLength = 120;

    struct Figures {
        size_t frames = 0;
        std::vector<PassSummary> passes;
        Summary gpu;
        Summary cpu;
        Summary cost;
    };

    /// A frame's tag names the technique that it was drawn with.
    void add(gl::FrameTimes frame);

    /// Of the latest run of frames with one tag: a median across techniques would be true of none.
    const Figures& figures() const { return figures_; }

    /// Oldest first.
    std::span<const gl::FrameTimes> frames() const { return frames_; }

private:
    std::vector<gl::FrameTimes> frames_;
    Figures figures_;
};

} // namespace shadelab
