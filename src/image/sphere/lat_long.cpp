#include "image/sphere/lat_long.h"

#include "base/parallel.h"
#include "image/resample.h"

#include <numeric>

namespace shadelab {

namespace {

vec3 latLongTexel(const Image& image, int x, int y) {
    const float* rgb = &image.floats()[3 * (static_cast<size_t>(y) * image.width() + x)];
    return {rgb[0], rgb[1], rgb[2]};
}

/// The solid angle between two heights of the image, all the way round.
double bandAngle(double v0, double v1) {
    return 2 * kPi * (std::cos(kPi * v0) - std::cos(kPi * v1));
}

/// Over the sphere, of each texel's brightest channel.
double meanRadiance(const Image& image) {
    const ivec2 size = image.size();
    std::vector<double> rows(size.y);
    parallelFor(size.y, 16, [&](int y) {
        double sum = 0;
        for (int x = 0; x < size.x; ++x) {
            sum += maxComponent(latLongTexel(image, x, y));
        }
        rows[y] = sum / size.x * bandAngle((y + 0.0) / size.y, (y + 1.0) / size.y);
    });
    return std::accumulate(rows.begin(), rows.end(), 0.0) / (4 * kPi);
}

/// Bilinear, with no texel brighter than `ceiling`.
vec3 interpolate(const Image& image, const vec3& direction, float ceiling) {
    const vec2 uv(std::atan2(direction.x, -direction.z) / (2 * kPiF) + 0.5F,
                  std::acos(glm::clamp(direction.y, -1.0F, 1.0F)) / kPiF);
    return blendTexels(uv * vec2(image.size()), [&](int x, int y) {
        return glm::min(
            latLongTexel(image, (x + image.width()) % image.width(), glm::clamp(y, 0, image.height() - 1)),
            ceiling);
    });
}

/// Adds a texel of a lat-long image to the cube, in pieces that are much smaller than the cube's texels.
void scatterTexel(CubeMap& cube, ivec2 texel, ivec2 size, const vec3& radiance) {
    constexpr double kPiecesPerCubeTexel = 4;
    const dvec2 angles = dvec2(2 * kPi * std::sin(kPi * (texel.y + 0.5) / size.y), kPi) / dvec2(size);
    const ivec2 pieces(glm::ceil(angles * (kPiecesPerCubeTexel * cube.side())));
    const dvec2 step = 1.0 / (dvec2(size) * dvec2(pieces));
    for (int y = texel.y * pieces.y; y < (texel.y + 1) * pieces.y; ++y) {
        const vec3 light = radiance * static_cast<float>(bandAngle(y * step.y, (y + 1) * step.y) * step.x);
        for (int x = texel.x * pieces.x; x < (texel.x + 1) * pieces.x; ++x) {
            cube.add(latLongDirection((dvec2(x, y) + 0.5) * step), light);
        }
    }
}

} // namespace

vec3 latLongDirection(vec2 uv) {
    const float longitude = (uv.x - 0.5F) * 2 * kPiF;
    const float fromTop = uv.y * kPiF;
    return {std::sin(fromTop) * std::sin(longitude), std::cos(fromTop),
            -std::sin(fromTop) * std::cos(longitude)};
}

// Interpolating at the cube's texels keeps the image sharp, but can miss a small source or count it twice. So
// it takes only the light up to a ceiling, and what is above that is scattered into the cube whole.
CubeMap cubeFromLatLong(const Image& image, int side) {
    constexpr double kCeilingOverMean = 16;
    const auto ceiling = static_cast<float>(kCeilingOverMean * meanRadiance(image));
    CubeMap cube(side, [&](const vec3& direction) { return interpolate(image, direction, ceiling); });
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (const vec3 radiance = latLongTexel(image, x, y); maxComponent(radiance) > ceiling) {
                scatterTexel(cube, {x, y}, image.size(), glm::max(radiance - ceiling, 0.0F));
            }
        }
    }
    return cube;
}

} // namespace shadelab
