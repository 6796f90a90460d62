#include "scene/irradiance.h"

#include <algorithm>
#include <optional>

namespace shadelab {

namespace {

constexpr int kCoarseSide = 48;
constexpr int kFineSide = 256;
constexpr size_t kMostSuns = 4;
/// A sun is what is this much brighter than the mean, within 10 degrees of the brightest place,
constexpr float kSunOverMean = 32;
constexpr float kSunCosine = 0.985F;
/// if it has this share of all the light. The harmonics' error from a weaker one is under 3% of the mean.
constexpr float kLeastSunShare = 0.08F;

std::array<vec3, 9> projectIrradiance(const CubeMap& cube) {
    // Each harmonic's normalisation squared, times 4 pi, times what the cosine lobe keeps of its band.
    constexpr std::array<float, 9> kFactors = {1,         2,         2,         2,         15.0F / 4,
                                               15.0F / 4, 5.0F / 16, 15.0F / 4, 15.0F / 16};
    std::array<vec3, 9> sums{};
    float sphere = 0;
    cube.forEachTexel([&](int face, int x, int y) {
        const mat3 terms = shared::harmonicsAt(cube.directionOf(face, x, y));
        const float weight = cube.solidAngle(x, y);
        for (int k = 0; k < 9; ++k) {
            sums[k] += cube.texel(face, x, y) * (weight * terms[k / 3][k % 3] * kFactors[k]);
        }
        sphere += weight;
    });
    for (vec3& sum : sums) {
        sum /= sphere;
    }
    return sums;
}

const CubeMap& levelWithin(std::span<const CubeMap> levels, int side) {
    return *std::find_if(levels.begin(), levels.end(),
                         [&](const CubeMap& level) { return level.side() <= side; });
}

CubeMap coarsened(const CubeMap& cube) {
    return cube.side() > kCoarseSide ? coarsened(cube.halvedBySolidAngle()) : cube;
}

/// The direction of the brightest texel, if its luminance is over `least`.
std::optional<vec3> brightestPlace(const CubeMap& cube, float least) {
    std::optional<vec3> place;
    cube.forEachTexel([&](int face, int x, int y) {
        if (const float own = luminance(cube.texel(face, x, y)); own > least) {
            least = own;
            place = cube.directionOf(face, x, y);
        }
    });
    return place;
}

/// Takes the texels round `center` whose luminance is over `least` out of the cube.
Irradiance::Sun takeSun(CubeMap& cube, const vec3& center, float least) {
    Irradiance::Sun sun{vec3(0), vec3(0)};
    cube.forEachTexel([&](int face, int x, int y) {
        const vec3 radiance = cube.texel(face, x, y);
        if (luminance(radiance) > least && glm::dot(cube.directionOf(face, x, y), center) > kSunCosine) {
            const vec3 light = radiance * (cube.solidAngle(x, y) / kPiF);
            sun.color += light;
            sun.direction += luminance(light) * cube.directionOf(face, x, y);
            cube.setTexel(face, x, y, vec3(0));
        }
    });
    sun.direction /= glm::max(luminance(sun.color), 1e-30F);
    return sun;
}

} // namespace

Irradiance::Irradiance(std::span<const CubeMap> levels) {
    CubeMap coarse = levelWithin(levels, kCoarseSide);
    coefficients_ = projectIrradiance(coarse);
    const float mean = luminance(coefficients_[0]);
    std::optional<CubeMap> rest;
    while (suns_.size() < kMostSuns) {
        const std::optional<vec3> center = brightestPlace(coarse, kSunOverMean * mean);
        if (!center) {
            break;
        }
        const Sun sun = takeSun(rest ? *rest : rest.emplace(levelWithin(levels, kFineSide)), *center,
                                kSunOverMean * mean);
        if (luminance(sun.color) / 4 < kLeastSunShare * mean) { // Over all normals it averages a quarter.
            break;
        }
        suns_.push_back(sun);
        coarse = coarsened(*rest);
        coefficients_ = projectIrradiance(coarse);
    }
}

vec3 Irradiance::at(const vec3& normal) const {
    const mat3 terms = shared::harmonicsAt(normal);
    vec3 sum(0);
    for (int k = 0; k < 9; ++k) {
        sum += coefficients_[k] * terms[k / 3][k % 3];
    }
    sum = glm::max(sum, 0.0F);
    for (const Sun& sun : suns_) {
        sum += sun.color * glm::max(glm::dot(normal, sun.direction), 0.0F);
    }
    return sum;
}

} // namespace shadelab
