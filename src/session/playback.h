#pragma once

#include "base/stopwatch.h"
#include "render/shot.h"

namespace shadelab {

/// Plays the file's animation and its moving maps, by advancing the `time` setting.
class Playback {
public:
    static constexpr double kFramesPerSecond = 30;

    explicit Playback(AnimationSettings& settings) : settings_(settings) {}

    /// In seconds; absent if nothing moves.
    std::optional<double> duration() const { return duration_; }
    bool isPlaying() const { return sinceStep_.has_value(); }
    void setPlaying(bool plays) { sinceStep_ = plays ? std::optional(Stopwatch()) : std::nullopt; }
    /// Pauses at this time. Without one, it shows the rest pose.
    void seek(std::optional<double> time);
    /// Pauses so many frames later, going round at either end. Something must move.
    void step(int frames);
    /// Call it once a frame. `shown` is the shot on screen, or null.
    void advance(const Scene& scene, const SceneSummary& summary, const Shot* shown);

private:
    AnimationSettings& settings_;
    std::optional<Stopwatch> sinceStep_;
    std::optional<double> duration_;
};

} // namespace shadelab
