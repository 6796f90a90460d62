#include "engines/trace/sample_rates.h"

#include "base/parallel.h"

namespace shadelab::trace {

namespace {

constexpr int kCells = 1200;
constexpr int kTrialsAcross = 4; ///< A cell tries so many pixels along each side.
/// Trials can miss a rare, bright path, so no pixel is starved.
constexpr float kLeastRate = 0.25F;
constexpr float kMostRate = 4;

struct Trials {
    float variance = 0; ///< As it would be seen.
    float rays = 0;
};

Trials tryPixels(const vec2& corner, const vec2& size, const SampleRates::Trace& trace) {
    constexpr int kPairs = kTrialsAcross * kTrialsAcross;
    constexpr float kBlack = 0.01F;
    Trials cell;
    vec3 sum(0);
    vec3 squares(0);
    for (int i = 0; i < kPairs; ++i) {
        const ivec2 pixel(corner +
                          size * (vec2(i % kTrialsAcross, i / kTrialsAcross) + 0.5F) / float{kTrialsAcross});
        const SampleRates::Trial first = trace(pixel, 0);
        const SampleRates::Trial second = trace(pixel, 1);
        sum += first.light + second.light;
        squares += (first.light - second.light) * (first.light - second.light);
        cell.rays += static_cast<float>(first.rays + second.rays);
    }
    // A display shows about the root of the light, and nothing above 1.
    const vec3 mean = glm::abs(sum) / float{2 * kPairs};
    const float variance = glm::dot(squares / ((mean + kBlack) * glm::max(mean * mean, 1.0F)), vec3(1));
    cell.variance = std::isfinite(variance) ? variance : 0;
    return cell;
}

/// So few trials give a rough variance, so each cell borrows from its neighbours.
float smoothedVariance(const std::vector<Trials>& cells, ivec2 count, ivec2 at) {
    float sum = 0;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            const ivec2 other = glm::clamp(at + ivec2(x, y), ivec2(0), count - 1);
            sum +=
                cells[other.y * count.x + other.x].variance * (x == 0 ? 4.0F : 1.0F) * (y == 0 ? 4.0F : 1.0F);
        }
    }
    return sum;
}

/// Scales the rates so that they cost as many rays as rates of 1 would. Each clamping upsets that a little
/// less.
void fitToBudget(std::vector<float>& rates, const std::vector<Trials>& cells) {
    for (int round = 0; round < 4; ++round) {
        double even = 0;
        double planned = 0;
        for (size_t i = 0; i < rates.size(); ++i) {
            even += cells[i].rays;
            planned += cells[i].rays * rates[i];
        }
        for (float& rate : rates) {
            rate = planned > 0 ? glm::clamp(static_cast<float>(rate * even / planned), kLeastRate, kMostRate)
                               : 1;
        }
    }
}

} // namespace

bool SampleRates::payFor(ivec2 size, int samples) {
    constexpr double kTrials = 2 * kCells * kTrialsAcross * kTrialsAcross;
    const double pixels = static_cast<double>(size.x) * size.y;
    return samples >= 8 && pixels >= kTrials / 2 && pixels * samples >= 16 * kTrials;
}

SampleRates::SampleRates(ivec2 size, const Trace& trace, Progress& progress)
    : cells_(glm::max(
          vec2(size) * std::sqrt(kCells / (static_cast<float>(size.x) * static_cast<float>(size.y))), 1.0F)),
      cellSize_(vec2(size) / vec2(cells_)) {
    std::vector<Trials> cells(static_cast<size_t>(cells_.x) * cells_.y);
    const auto placeOf = [&](size_t i) { return ivec2(i % cells_.x, i / cells_.x); };
    parallelFor(cells.size(), 16, [&](size_t i) {
        progress.report("Tracing", 0);
        cells[i] = tryPixels(vec2(placeOf(i)) * cellSize_, cellSize_, trace);
    });
    // This gives the least summed variance for the rays (Neyman 1934).
    for (size_t i = 0; i < cells.size(); ++i) {
        rates_.push_back(std::sqrt(smoothedVariance(cells, cells_, placeOf(i)) / cells[i].rays));
    }
    fitToBudget(rates_, cells);
}

float SampleRates::at(ivec2 pixel) const {
    const vec2 place = glm::clamp((vec2(pixel) + 0.5F) / cellSize_ - 0.5F, vec2(0), vec2(cells_ - 1));
    const ivec2 low(place);
    const ivec2 high = glm::min(low + 1, cells_ - 1);
    const vec2 share = place - vec2(low);
    const auto alongRow = [&](int y) {
        return glm::mix(rates_[y * cells_.x + low.x], rates_[y * cells_.x + high.x], share.x);
    };
    return std::exp2(std::round(std::log2(glm::mix(alongRow(low.y), alongRow(high.y), share.y))));
}

} // namespace shadelab::trace
