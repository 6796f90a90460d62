#include "scene/environment.h"

#include <algorithm>

namespace shadelab {

namespace {

std::vector<CubeMap> withMipmaps(CubeMap cube, CubeMap (CubeMap::*halve)() const) {
    std::vector<CubeMap> levels;
    levels.push_back(std::move(cube));
    while (levels.back().side() > 1) {
        levels.push_back((levels.back().*halve)());
    }
    return levels;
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

Environment::Environment(CubeMap radiance)
    : sharp_(withMipmaps(std::move(radiance), &CubeMap::halved)), irradiance_(sharp_),
      brightest_(sharp_.front().brightest()) {
    // The errors of plain mipmaps cancel over a wide source, but not over a sun.
    if (!irradiance_.suns().empty()) {
        sharp_ = withMipmaps(std::move(sharp_.front()), &CubeMap::halvedBySolidAngle);
        irradiance_ = Irradiance(sharp_);
    }
}

const CubeDistribution& Environment::distribution() const {
    return distribution_.get([&] { return CubeDistribution(sharp_.front()); });
}

const CubeDistribution& Environment::brightDistribution() const {
    return brightDistribution_.get([&] {
        float mean = 0;
        const CubeMap& faces = sharp_.back();
        faces.forEachTexel([&](int face, int x, int y) { mean += luminance(faces.texel(face, x, y)) / 6; });
        return CubeDistribution(sharp_.front(), mean);
    });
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

vec3 Environment::averaged(const vec3& direction, float solidAngle) const {
    const auto side = static_cast<float>(sharp_.front().side());
    return sampleLevels(sharp_, direction, shared::levelForSolidAngle(solidAngle, side));
}

vec3 Environment::blurred(const vec3& direction, float alpha) const {
    const float ratio = alpha / kGlossyAlpha;
    const vec3 glossy = sampleLevels(glossyLevels(), direction, shared::glossyLevel(alpha));
    return ratio < 1 ? glm::mix(radiance(direction), glossy, ratio) : glossy;
}

} // namespace shadelab
