#pragma once

#include "engines/offline_renderer.h"

namespace shadelab {

/// How long a command traces the truth for, at most, unless it is told otherwise.
constexpr double kTruthSeconds = 30;

/// A picture that errors are measured against, with its own noise.
class Reference {
public:
    /// `half` is RenderJob::halfPicture().
    Reference(const Image& picture, const std::optional<Image>& half, int samples);

    const Image& picture() const { return picture_; }
    const std::optional<Image>& half() const { return half_; }
    int samples() const { return samples_; }
    /// Its FLIP from a converged picture, estimated; absent if it has no halves.
    std::optional<double> noise() const { return noise_; }

    /// True if the noise is no more than a fifth of a FLIP against it.
    bool resolves(double flip) const { return noise_.value_or(0) <= flip / 5; }
    /// True if more samples would tell little more of how far `other` is, whose FLIP against it is `flip`.
    bool isEnoughFor(const Image& other, double flip) const;

private:
    Image picture_;
    std::optional<Image> half_;
    int samples_;
    std::optional<double> noise_;
};

/// True for a truth whose samples are left to the errors that it is to measure.
inline bool isOpenEnded(const Settings& settings) {
    return engineOf(settings).isTruth && settings.engine.samples == 0;
}

/// For the truth about a picture: samples that are set for a tracer are its own, and too few to judge it by.
inline Settings withoutOwnSamples(Settings settings) {
    if (engineOf(settings).has(Feature::Rays) && !engineOf(settings).isTruth) {
        settings.engine.samples = 0;
    }
    return settings;
}

/// For the picture: samples and a seed that are meant for its reference would be warned of.
inline Settings withoutUnusedSamples(Settings settings) {
    if (!engineOf(settings).has(Feature::Rays)) {
        settings.engine.samples = 0;
        settings.engine.seed = 0;
    }
    return settings;
}

/// Draws a shot. One that is open-ended is traced until it is enough for all the pictures, or `seconds` are
/// up. With a `margin`, it is enough for errors that many times smaller.
Reference drawReference(OfflineRenderer& renderer, const Shot& shot, std::span<const Image* const> pictures,
                        double seconds, double margin = 1);

} // namespace shadelab
