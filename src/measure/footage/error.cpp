#include "measure/footage/error.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "image/flip.h"
#include "image/metrics.h"

namespace shadelab {
namespace {

int changeAt(const Image& from, const Image& to, ivec2 pixel, int channel) {
    pixel = glm::clamp(pixel, ivec2(0), from.size() - 1);
    const size_t at = pixel.y * from.rowBytes() + static_cast<size_t>(pixel.x) * 3 + channel;
    return to.bytes()[at] - from.bytes()[at];
}

/// Of the change from `a` to `b`, as far as it goes beyond all that happens from `trueA` to `trueB` within a
/// pixel of the place. A change that is only weaker or more spread out is smear, which FLIP shows.
double meanSquareOfChanges(const Image& a, const Image& b, const Image& trueA, const Image& trueB) {
    double sum = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int i = 0; i < 3 * a.width(); ++i) {
            const ivec2 pixel(i / 3, y);
            ivec2 range(0);
            for (int near = 0; near < 9; ++near) {
                const int change = changeAt(trueA, trueB, pixel + ivec2(near % 3, near / 3) - 1, i % 3);
                range = {glm::min(range.x, change), glm::max(range.y, change)};
            }
            const int change = changeAt(a, b, pixel, i % 3);
            sum += std::pow(change - std::clamp(change, range.x, range.y), 2);
        }
    }
    return sum / (255.0 * 255.0 * static_cast<double>(a.bytes().size()));
}

void addFlicker(MeasuredError& error, const Footage& footage, std::span<const Reference> references) {
    double total = 0;
    double noise = 0;
    const double pairs = static_cast<double>(footage.size()) / 2;
    for (size_t i = 0; i < footage.size(); i += 2) {
        const Reference& first = references[i];
        const Reference& second = references[i + 1];
        total += meanSquareOfChanges(footage[i], footage[i + 1], first.picture(), second.picture()) / pairs;
        if (first.half() && second.half()) {
            noise +=
                meanSquareOfChanges(*first.half(), *second.half(), first.picture(), second.picture()) / pairs;
        }
    }
    error.flicker = std::sqrt(total);
    error.flickerNoise = std::sqrt(noise);
}

} // namespace

std::vector<Reference> drawReferences(OfflineRenderer& renderer, std::span<const Shot> shots,
                                      std::span<const Footage* const> footage, double seconds,
                                      double margin) {
    std::vector<Reference> references;
    for (size_t i = 0; i < shots.size(); ++i) {
        Shot shot = shots[i];
        if (i % 2 == 1 && isOpenEnded(shot.settings)) {
            shot.settings.engine.samples = references.back().samples();
        }
        const auto pictures = mapToVector(footage, [&](const Footage* own) { return &own->at(i); });
        references.push_back(
            drawReference(renderer, shot, pictures, seconds / static_cast<double>(shots.size()), margin));
    }
    return references;
}

MeasuredError errorOf(const Footage& footage, std::span<const Reference> references,
                      const Settings& ofReference) {
    MeasuredError error{.samples = minBy(references, std::mem_fn(&Reference::samples)).samples()};
    const auto frames = static_cast<double>(footage.size());
    std::vector<double> flips;
    for (size_t i = 0; i < footage.size(); ++i) {
        const Reference& reference = references[i];
        if (footage[i].size() != reference.picture().size()) {
            throw InputError("the reference has another size than the picture; leave size out of it");
        }
        const Metrics metrics = measureDifference(reference.picture(), footage[i]);
        flips.push_back(metrics.flip);
        error.flip += metrics.flip / frames;
        error.rmse += metrics.rmse / frames;
        if (reference.half()) {
            error.noise = error.noise.value_or(0) + reference.noise().value() / frames;
            error.flipOfHalf =
                error.flipOfHalf.value_or(0) + flipErrors(*reference.half(), footage[i]).mean() / frames;
        }
    }
    error.isResolved = error.noise.value_or(0) <= error.flip / 5;
    error.isTimeUp = !error.isResolved && isOpenEnded(ofReference);
    for (size_t i = 1; i < flips.size(); i += 2) {
        error.flipAlong.push_back((flips[i - 1] + flips[i]) / 2);
    }
    if (footage.size() > 1) {
        addFlicker(error, footage, references);
    }
    return error;
}

} // namespace shadelab
