#include "shading/lobe_set.h"

#include <algorithm>
#include <numeric>

namespace shadelab {
namespace {

constexpr float kNarrowest = 3e-4F;

/// The direction that the lobe reflects.
vec3 sourceOf(const LobeSet::Lobe& lobe, const vec3& fixed) {
    return lobe.isBackwards ? fixed * vec3(-1, -1, 1) : fixed;
}

vec3 halfwayOf(const LobeSet::Lobe& lobe, const vec3& fixed, const vec3& other) {
    return shared::safeNormalize(sourceOf(lobe, fixed) + other);
}

vec3 directionOf(const LobeSet::Lobe& lobe, const vec3& fixed, float height, const vec2& around) {
    return lobe.alpha.x == 0 ? shared::cosineDirection(height, around)
                             : shared::ggxDirection(lobe.alpha, sourceOf(lobe, fixed), height, around);
}

float densityOf(const LobeSet::Lobe& lobe, const vec3& fixed, const vec3& other) {
    return lobe.alpha.x == 0 ? glm::max(other.z, 0.0F) / kPiF
                             : shared::ggxDensity(lobe.alpha, sourceOf(lobe, fixed), other);
}

struct Observation {
    vec3 fixed;
    vec3 other;
    float light;
};

std::vector<Observation> observe(const LobeSet::Density& reflected, const LobeSet& from) {
    std::vector<Observation> observations;
    for (const vec3& fixed : {vec3(0.1F, 0.1F, 0.99F), vec3(0.6F, 0, 0.8F), vec3(0, 0.8F, 0.6F)}) {
        for (const LobeSet::Sample& sample : from.quadrature(fixed, 512)) {
            if (const float light = reflected(fixed, sample.direction) * sample.solidAngle;
                light > 0 && light < 1e20F) {
                observations.push_back({fixed, sample.direction, light});
            }
        }
    }
    return observations;
}

/// One step. GGX slopes follow Student's t with two degrees of freedom, whose scale has this fixed point.
LobeSet improved(const LobeSet& set, std::span<const Observation> observations) {
    std::vector<LobeSet::Lobe> lobes(set.lobes().begin(), set.lobes().end());
    std::vector<double> light(lobes.size(), 1e-30);
    std::vector<dvec2> slopes(lobes.size(), dvec2(1e-30));
    for (const Observation& seen : observations) {
        const double perDensity = seen.light / set.density(seen.fixed, seen.other);
        for (size_t i = 0; i < lobes.size(); ++i) {
            const vec3 halfway = halfwayOf(lobes[i], seen.fixed, seen.other);
            const vec2 slope = vec2(halfway) / halfway.z;
            const double own = perDensity * lobes[i].share * densityOf(lobes[i], seen.fixed, seen.other);
            const vec2 scaled = slope / glm::max(lobes[i].alpha, kNarrowest);
            light[i] += own;
            slopes[i] += own * dvec2(4.0F * slope * slope / (1 + glm::dot(scaled, scaled)));
        }
    }
    const double total = std::accumulate(light.begin(), light.end(), 0.0);
    for (size_t i = 0; i < lobes.size(); ++i) {
        lobes[i].share = glm::max(static_cast<float>(light[i] / total), 1e-4F);
        lobes[i].alpha = lobes[i].alpha.x == 0
                             ? vec2(0)
                             : glm::clamp(vec2(glm::sqrt(slopes[i] / light[i])), kNarrowest, 1.0F);
    }
    return LobeSet(std::move(lobes));
}

} // namespace

LobeSet LobeSet::fittedTo(const Density& reflected) {
    constexpr int kSteps = 8;
    LobeSet fit({{vec2(0), 0.3F}, {vec2(0.2F), 0.3F}, {vec2(0.02F), 0.3F}, {vec2(0.05F), 0.1F, true}});
    for (const float ofFit : {0.0F, 0.5F}) {
        const std::vector<Observation> observations =
            observe(reflected, ofEveryWidth().mixedWith(fit, ofFit));
        for (int step = 0; step < kSteps; ++step) {
            fit = improved(fit, observations);
        }
    }
    const auto least = std::min_element(fit.lobes_.begin() + 1, fit.lobes_.end(),
                                        [](const Lobe& a, const Lobe& b) { return a.share < b.share; });
    fit.lobes_.front().share += least->share;
    fit.lobes_.erase(least);
    // The fit is for a few views and one colour, so no lobe is left without samples.
    for (Lobe& lobe : fit.lobes_) {
        lobe.share = glm::mix(lobe.share, 1.0F / 3, 0.35F);
    }
    return fit;
}

LobeSet LobeSet::ofEveryWidth() {
    std::vector<Lobe> lobes = {{vec2(0), 0.16F}};
    for (const float alpha : {0.001F, 0.003F, 0.01F, 0.03F, 0.1F, 0.3F, 1.0F}) {
        lobes.insert(lobes.end(), {{vec2(alpha), 0.09F}, {vec2(alpha), 0.03F, true}});
    }
    return LobeSet(std::move(lobes));
}

LobeSet LobeSet::mixedWith(const LobeSet& other, float share) const {
    std::vector<Lobe> lobes;
    for (const LobeSet* set : {this, &other}) {
        for (const Lobe& lobe : set->lobes_) {
            lobes.push_back({lobe.alpha, lobe.share * (set == this ? 1 - share : share), lobe.isBackwards});
        }
    }
    return LobeSet(std::move(lobes));
}

vec3 LobeSet::sample(const vec3& fixed, vec2 point) const {
    size_t index = 0;
    while (index + 1 < lobes_.size() && point.x >= lobes_[index].share) {
        point.x -= lobes_[index++].share;
    }
    return directionOf(lobes_[index], fixed, glm::min(point.x / lobes_[index].share, 0.9999999F),
                       {std::cos(2 * kPiF * point.y), std::sin(2 * kPiF * point.y)});
}

float LobeSet::density(const vec3& fixed, const vec3& other) const {
    float sum = 0;
    for (const Lobe& lobe : lobes_) {
        sum += lobe.share * densityOf(lobe, fixed, other);
    }
    return sum;
}

int LobeSet::countOf(const Lobe& lobe, int total) {
    return static_cast<int>(std::round(lobe.share * static_cast<float>(total)));
}

std::vector<LobeSet::Sample> LobeSet::quadrature(const vec3& fixed, int total, const vec2& shift) const {
    // Each lobe's points lie on a spiral, a golden angle apart.
    const glm::dmat2 turn(-0.7373688780783197, 0.6754902942615238, -0.6754902942615238, -0.7373688780783197);
    LobeSet counted = *this;
    for (Lobe& lobe : counted.lobes_) {
        lobe.share = static_cast<float>(countOf(lobe, total));
    }
    std::vector<Sample> samples;
    samples.reserve(total + lobes_.size());
    dvec2 around(std::cos(2 * kPi * shift.y), std::sin(2 * kPi * shift.y));
    for (const Lobe& lobe : counted.lobes_) {
        for (int i = 0; i < static_cast<int>(lobe.share); ++i) {
            around = turn * around;
            const vec3 direction =
                directionOf(lobe, fixed, (static_cast<float>(i) + shift.x) / lobe.share, around);
            if (direction.z > 1e-6F) {
                samples.push_back({direction, 1 / counted.density(fixed, direction)});
            }
        }
    }
    return samples;
}

} // namespace shadelab
