#pragma once

#include "base/math.h"
#include "shading/sobol.h"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace shadelab {

/// Numbers that depend only on the pixel, the sample and the seed, so on no thread's timing. SplitMix64
/// (Steele et al. 2014).
class Random {
public:
    Random(uint64_t pixel, uint64_t sample, uint64_t seed)
        : state_(mixed(mixed(pixel << 24 | sample) + seed)) {}

    /// The `index`th of a series whose nth numbers spread evenly, each stepping by an irrational of its own
    /// (Weyl 1916). The first two steps suit a square (Roberts 2018); the rest are roots of primes.
    static Random evenlySpread(uint64_t series, uint64_t index, uint64_t seed) {
        Random random(series, 0, seed);
        random.index_ = index;
        return random;
    }

    /// The `index`th of a series in which each number or pair that is drawn follows a Sobol sequence of its
    /// own. The even and the odd members are independent of each other, so that they can show their noise.
    static Random lowDiscrepancy(uint64_t series, uint64_t index, uint64_t seed) {
        return sobolPoint(Random(series, index % 2, seed), index / 2);
    }

    /// The same where the series will have `count` members. Its halves then fill each other's gaps, so it has
    /// less noise than they show.
    static Random lowDiscrepancy(uint64_t series, uint64_t index, uint64_t seed, uint64_t count) {
        return sobolPoint(Random(series, 0, seed), index / 2 + index % 2 * std::bit_ceil((count + 1) / 2));
    }

    /// From 0 to just under 1.
    float next() { return isSobol_ ? nextSobol().x : nextWeyl(); }
    vec2 pair() { return isSobol_ ? nextSobol() : vec2{nextWeyl(), nextWeyl()}; }

    /// The weights of a point that is spread evenly over a triangle.
    vec3 inTriangle() { return inTriangle(pair()); }
    static vec3 inTriangle(const vec2& u) {
        const float across = std::sqrt(u.x);
        return {1 - across, across * (1 - u.y), across * u.y};
    }

    vec2 inDisc() {
        const vec2 u = pair();
        return std::sqrt(u.x) * vec2(std::cos(2 * kPiF * u.y), std::sin(2 * kPiF * u.y));
    }

    /// With a density of the cosine to `normal`, over pi.
    vec3 cosineAround(const vec3& normal) {
        const vec2 disc = inDisc();
        return frameAround(normal) * vec3(disc, std::sqrt(glm::max(1 - glm::dot(disc, disc), 0.0F)));
    }

    /// A microfacet's normal, with a density of GGX's D times the cosine to `normal`.
    vec3 facetAround(const vec3& normal, float alpha) {
        const vec2 disc = inDisc();
        return frameAround(normal) *
               glm::normalize(vec3(alpha * disc, std::sqrt(glm::max(1 - glm::dot(disc, disc), 1e-12F))));
    }

private:
    static Random sobolPoint(Random sequence, uint64_t index) {
        sequence.index_ = index;
        sequence.isSobol_ = true;
        return sequence;
    }

    static uint64_t mixed(uint64_t z) {
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
        z = (z ^ z >> 27) * 0x94D049BB133111EBU;
        return z ^ z >> 31;
    }

    uint64_t nextHash() { return mixed(state_ += 0x9E3779B97F4A7C15U); }

    float nextWeyl() {
        const uint64_t step = drawn_ < kSteps.size() ? kSteps[drawn_] : mixed(drawn_);
        ++drawn_;
        return static_cast<float>((nextHash() + index_ * step) >> 40) / (1 << 24);
    }

    vec2 nextSobol() {
        const auto orderSeed = static_cast<uint32_t>(nextHash());
        return sobol::point(static_cast<uint32_t>(index_), orderSeed, nextHash());
    }

    static constexpr std::array<uint64_t, 12> kSteps = {
        0xC13FA9A902A6328FU, 0x91E10DA5C79E7B1CU, 0x6A09E667F3BCC908U, 0xBB67AE8584CAA73BU,
        0x3C6EF372FE94F82BU, 0xA54FF53A5F1D36F1U, 0x510E527FADE682D1U, 0x9B05688C2B3E6C1FU,
        0x1F83D9ABFB41BD6BU, 0x5BE0CD19137E2179U, 0xCBBB9D5DC1059ED8U, 0x629A292A367CD507U};

    uint64_t state_;
    uint64_t index_ = 0;
    uint64_t drawn_ = 0;
    bool isSobol_ = false;
};

/// Chooses among items in proportion to their weights.
class Distribution {
public:
    void add(double weight) { sums_.push_back(total() + weight); }
    double total() const { return sums_.empty() ? 0 : sums_.back(); }
    float chanceOf(size_t item) const {
        return static_cast<float>((sums_[item] - (item == 0 ? 0 : sums_[item - 1])) / total());
    }

    size_t choose(Random& random) const {
        const vec2 u = random.pair(); // One float would not tell a million items apart.
        return itemAt(u.x + u.y / double{1 << 24}).first;
    }

    /// The item at a share of the total, and how far into that item the share lies, from 0 to 1.
    std::pair<size_t, float> itemAt(double share) const {
        const auto item = std::upper_bound(sums_.begin(), sums_.end() - 1, share * total());
        const double start = item == sums_.begin() ? 0 : item[-1];
        return {item - sums_.begin(), static_cast<float>((share * total() - start) / (*item - start))};
    }

private:
    std::vector<double> sums_;
};

/// The power heuristic (Veach 1997): the weight of a sample that another strategy could have made too.
inline float misWeight(float ownDensity, float otherDensity) {
    const float ratio = otherDensity / ownDensity;
    return ownDensity > 0 ? 1 / (1 + ratio * ratio) : 0;
}

} // namespace shadelab
