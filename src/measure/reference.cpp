#include "measure/reference.h"

#include "base/algorithm.h"
#include "base/stopwatch.h"
#include "image/flip.h"
#include "image/metrics.h"

namespace shadelab {

namespace {

/// Fewer could all miss a small source of light, and seem to have no noise.
constexpr int kLeastSamples = 16;

Reference referenceOf(const RenderJob& job) {
    return {job.picture(), job.halfPicture(), job.status().samples};
}

Reference traceUntilEnough(RenderJob& job, std::span<const Image* const> pictures, double seconds,
                           double margin, Progress& progress) {
    const Stopwatch clock;
    Progress unwatched;
    for (int goal = kLeastSamples;; goal *= 2) {
        bool isTimeUp = false;
        while (job.status().samples < goal && !isTimeUp) {
            progress.report("Tracing the truth", glm::min(clock.milliseconds() / (1000 * seconds), 1.0));
            job.advance(unwatched); // One sample for each half.
            job.advance(unwatched);
            isTimeUp = clock.milliseconds() >= 1000 * seconds || job.status().samples >= kMostSamples;
        }
        Reference reference = referenceOf(job);
        const auto isMeasured = [&](const Image* picture) {
            const double flip = flipErrors(reference.picture(), *picture).mean();
            return reference.isEnoughFor(*picture, flip) && reference.resolves(flip / margin);
        };
        if (isTimeUp || allOf(pictures, isMeasured)) {
            return reference;
        }
    }
}

} // namespace

// With halves A and B, the picture is (A + B) / 2. Its error, and its difference from A, are both half of the
// sum of two independent errors.
Reference::Reference(const Image& picture, const std::optional<Image>& half, int samples)
    : picture_(asDisplayed(picture)), samples_(samples) {
    if (half) {
        half_ = asDisplayed(*half);
        noise_ = flipErrors(picture_, *half_).mean();
    }
}

// Noise that lies where the error does not adds to it in full. So a fifth is enough only if halving the
// samples hardly changes the error.
bool Reference::isEnoughFor(const Image& other, double flip) const {
    if (!half_ || samples_ < kLeastSamples || !resolves(flip)) {
        return false;
    }
    return *noise_ <= flip / 10 || flipErrors(*half_, other).mean() <= 1.025 * flip;
}

Reference drawReference(OfflineRenderer& renderer, const Shot& shot, std::span<const Image* const> pictures,
                        double seconds, double margin) {
    std::optional<Reference> reference;
    renderer.run(shot, {.keepsHalf = true, .isOpenEnded = true}, [&](RenderJob& job, Progress& progress) {
        if (isOpenEnded(shot.settings)) {
            reference = traceUntilEnough(job, pictures, seconds, margin, progress);
        } else {
            job.finish(progress);
            reference = referenceOf(job);
        }
    });
    return std::move(*reference);
}

} // namespace shadelab
