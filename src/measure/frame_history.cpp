#include "measure/frame_history.h"

#include <algorithm>

namespace shadelab {

void FrameHistory::add(gl::FrameTimes frame) {
    if (frames_.size() == kLength) {
        frames_.erase(frames_.begin());
    }
    frames_.push_back(std::move(frame));

    const auto differs = [&](const gl::FrameTimes& other) { return other.tag != frames_.back().tag; };
    const std::span<const gl::FrameTimes> run(std::find_if(frames_.rbegin(), frames_.rend(), differs).base(),
                                              frames_.end());
    const auto summarizeBy = [&](const auto& measure) {
        std::vector<double> samples;
        std::transform(run.begin(), run.end(), std::back_inserter(samples), std::mem_fn(measure));
        return summarize(samples);
    };
    figures_ = {.frames = run.size(),
                .passes = summarizePasses(run),
                .gpu = summarizeBy(&gl::FrameTimes::gpuMs),
                .cpu = summarizeBy(&gl::FrameTimes::cpuMs),
                .cost = summarizeBy(&gl::FrameTimes::costMs)};
}

} // namespace shadelab
