#include "measure/frame_history.h"

#include "base/algorithm.h"

namespace shadelab {

void FrameHistory::add(gl::FrameTimes frame) {
    if (frames_.size() == kLength) {
        frames_.erase(frames_.begin());
    }
    frames_.push_back(std::move(frame));

    const auto differs = [&](const gl::FrameTimes& other) { return other.tag != frames_.back().tag; };
    const std::span<const gl::FrameTimes> run(std::find_if(frames_.rbegin(), frames_.rend(), differs).base(),
                                              frames_.end());
    figures_ = {.frames = run.size(),
                .passes = summarizePasses(run),
                .gpu = summarize(mapToVector(run, &gl::FrameTimes::gpuMs)),
                .cpu = summarize(mapToVector(run, &gl::FrameTimes::cpuMs)),
                .cost = summarize(mapToVector(run, &gl::FrameTimes::costMs))};
}

} // namespace shadelab
