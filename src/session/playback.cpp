#include "session/playback.h"

#include "base/text.h"

namespace shadelab {

void Playback::seek(std::optional<double> time) {
    settings_.time = time;
    setPlaying(false);
}

void Playback::step(int frames) {
    const double count = std::floor(duration_.value() * kFramesPerSecond + 1e-6) + 1;
    const double frame = std::round(settings_.time.value_or(0) * kFramesPerSecond) + frames;
    seek((frame - count * std::floor(frame / count)) / kFramesPerSecond);
}

void Playback::advance(const Scene& scene, const SceneSummary& summary, const Shot* shown) {
    const std::optional<size_t> index = findByNameOrNumber(summary.animations, settings_.name);
    const double seconds = index ? scene.animations()[*index]->seconds : summary.mapSeconds;
    duration_ = index || seconds > 0 ? std::optional(seconds) : std::nullopt;
    std::optional<double>& time = settings_.time;
    if (!duration_) {
        setPlaying(false);
    } else if (isPlaying() && shown != nullptr && shown->settings.animation.time == time) {
        // The time waits until the last pose is on screen. Otherwise a slow pose would never be shown.
        const double next = glm::max(time.value_or(0), 0.0) + sinceStep_->milliseconds() / 1000;
        time = seconds > 0 ? std::fmod(next, seconds) : 0;
        setPlaying(true);
    }
}

} // namespace shadelab
