#include "scene/environment.h"

#include <algorithm>

namespace shadelab {

namespace {

std::array<float, 9> polynomials(const vec3& n) {
    return {1, n.y, n.z, n.x, n.x * n.y, n.y * n.z, 3 * n.z * n.z - 1, n.x * n.z, n.x * n.x - n.y * n.y};
}

std::array<vec3, 9> projectIrradiance(const CubeMap& cube) {
    // Each harmonic's normalisation squared, times 4 pi, times what the cosine lobe keeps of its band.
    constexpr std::array<float, 9> kFactors = {1,         2,         2,         2,         15.0F / 4,
                                               15.0F / 4, 5.0F / 16, 15.0F / 4, 15.0F / 16};
    std::array<vec3, 9> sums{};
    float sphere = 0;
    for (int i = 0; i < 6 * cube.side() * cube.side(); ++i) {
        const int face = i / (cube.side() * cube.side());
        const ivec2 at(i % cube.side(), i / cube.side() % cube.side());
        const vec3 point = CubeMap::pointOf({face, (vec2(at) + 0.5F) / static_cast<float>(cube.side())});
        const std::array<float, 9> terms = polynomials(glm::normalize(point));
        const float weight = cube.solidAngle(at.x, at.y);
        for (size_t k = 0; k < sums.size(); ++k) {
            sums[k] += cube.texel(face, at.x, at.y) * (weight * terms[k] * kFactors[k]);
        }
        sphere += weight;
    }
    for (vec3& sum : sums) {
        sum /= sphere;
    }
    return sums;
}

/// Each sample reads the mipmap whose texels are as large as its share of the lobe (Křivánek and Colbert
/// 2008).
CubeMap blurByGgx(std::span<const CubeMap> levels, int side, float alpha) {
    struct Tap {
        vec3 direction;
        float level;
    };
    const int count = side > 16 ? 32 : 128;
    const float texelAngle = 4 * kPiF / static_cast<float>(6 * levels[0].side() * levels[0].side());
    std::vector<Tap> taps;
    for (int i = 0; i < count; ++i) {
        const float u = (static_cast<float>(i) + 0.5F) / static_cast<float>(count);
        const float cosine2 = (1 - u) / (1 + (alpha * alpha - 1) * u);
        const float spread = 1 + cosine2 * (alpha * alpha - 1);
        const float density = alpha * alpha / (4 * kPiF * spread * spread);
        const float turn = kGoldenAngle * static_cast<float>(i);
        const float sine = 2 * std::sqrt(cosine2 * (1 - cosine2));
        if (cosine2 > 0.5F) {
            taps.push_back(
                {{sine * std::cos(turn), sine * std::sin(turn), 2 * cosine2 - 1},
                 std::round(0.5F * std::log2(1 / (static_cast<float>(count) * density * texelAngle)) +
                            0.5F)});
        }
    }
    return {side, [&](const vec3& normal) {
                const mat3 frame = frameAround(normal);
                vec4 sum(0);
                for (const Tap& tap : taps) {
                    sum += tap.direction.z * vec4(sampleLevels(levels, frame * tap.direction, tap.level), 1);
                }
                return vec3(sum) / sum.w;
            }};
}

} // namespace

Environment::Environment(CubeMap radiance) {
    sharp_.push_back(std::move(radiance));
    while (sharp_.back().side() > 1) {
        sharp_.push_back(sharp_.back().halved());
    }
    irradiance_ = projectIrradiance(
        *std::find_if(sharp_.begin(), sharp_.end(), [](const CubeMap& level) { return level.side() <= 48; }));
}

const std::vector<CubeMap>& Environment::glossyLevels() const {
    return glossy_.get([&] {
        constexpr int kLevels = 5;
        std::vector<CubeMap> levels;
        levels.reserve(kLevels);
        for (int i = 0; i < kLevels; ++i) {
            levels.push_back(blurByGgx(sharp_, kGlossySide >> i, kGlossyAlpha * static_cast<float>(1 << i)));
        }
        return levels;
    });
}

vec3 Environment::blurred(const vec3& direction, float alpha) const {
    const float ratio = alpha / kGlossyAlpha;
    const vec3 glossy = sampleLevels(glossyLevels(), direction, std::log2(glm::max(ratio, 1.0F)));
    return ratio < 1 ? glm::mix(radiance(direction), glossy, ratio) : glossy;
}

vec3 Environment::irradiance(const vec3& normal) const {
    const std::array<float, 9> terms = polynomials(normal);
    vec3 sum(0);
    for (size_t k = 0; k < terms.size(); ++k) {
        sum += irradiance_[k] * terms[k];
    }
    return glm::max(sum, 0.0F);
}

} // namespace shadelab
