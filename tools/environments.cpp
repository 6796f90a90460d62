#include "base/parallel.h"
#include "image/sphere/lat_long.h"
#include "io/image/exr_file.h"
#include "tools/generators.h"
#include "tools/noise.h"

namespace shadelab::generate {

namespace {

using glm::mix;
using glm::smoothstep;

/// How much of a light that faces the centre from `towards` is seen along `d`. `half` is its size at
/// distance 1.
float softBox(const vec3& d, const vec3& towards, vec2 half) {
    const vec3 axis = glm::normalize(towards);
    const vec3 right = glm::normalize(glm::cross(vec3(0, 1, 0), axis));
    const float ahead = glm::dot(d, axis);
    const vec2 at = vec2(glm::dot(d, right), glm::dot(d, glm::cross(axis, right))) / glm::max(ahead, 1e-3F);
    const float outside = glm::length(glm::max(glm::abs(at) - half + 0.04F, 0.0F)) - 0.04F;
    return ahead > 0 ? smoothstep(0.012F, -0.012F, outside) * (1 - 0.25F * glm::dot(at / half, at / half))
                     : 0;
}

vec3 studio(const vec3& d) {
    const vec3 wall = vec3(0.1F, 0.105F, 0.12F) * (0.35F + 1.3F * std::exp(-5 * d.y) + 0.35F * d.x * d.z);
    const vec3 floor = vec3(0.21F, 0.2F, 0.195F) * (0.2F + 1.1F * smoothstep(0.0F, 0.8F, -d.y));
    const vec3 light = (d.y > 0 ? mix(floor, wall, smoothstep(0.0F, 0.02F, d.y)) : floor) +
                       vec3(3.6F, 3.4F, 3.1F) * softBox(d, {-0.35F, 0.7F, 0.75F}, {0.36F, 0.28F}) +
                       vec3(1.5F, 1.7F, 2.1F) * softBox(d, {1, 0.3F, 0.25F}, {0.17F, 0.36F}) +
                       vec3(3) * softBox(d, {-0.9F, 0.4F, -0.45F}, {0.07F, 0.42F}) +
                       vec3(2.6F, 2.3F, 1.9F) * softBox(d, {0.35F, 0.5F, -1}, {0.36F, 0.1F}) +
                       vec3(1.5F) * softBox(d, {0.1F, 1, -0.25F}, {0.3F, 0.22F});
    return 0.7F * light;
}

/// The showcase's light comes from here too.
const vec3 kSun = glm::normalize(vec3(-0.76F, 0.5F, 0.42F));

vec3 cloudySky(const vec3& d) {
    const float up = glm::max(d.y, 0.0F);
    const float nearSun = glm::max(glm::dot(d, kSun), 0.0F);
    vec3 sky = mix(vec3(0.07F, 0.17F, 0.46F), vec3(0.62F, 0.64F, 0.66F), std::exp(-7 * up));
    sky += vec3(0.5F, 0.4F, 0.26F) * (0.5F * std::pow(nearSun, 8.0F) + 3 * std::pow(nearSun, 200.0F));
    // A layer of cloud, darker where more of it lies towards the sun.
    const vec2 onLayer = vec2(d.x, d.z) / (up + 0.16F) / 16.0F;
    const float density = fractal(onLayer, 14, 6, 4, 0.55F);
    const float lit =
        smoothstep(-0.35F, 0.3F, density - fractal(onLayer + 0.008F * vec2(kSun.x, kSun.z), 14, 4, 4, 0.55F));
    const vec3 cloud = mix(vec3(0.45F, 0.48F, 0.56F), vec3(1.15F, 1.06F, 0.95F), lit);
    sky = mix(sky, cloud, smoothstep(0.12F, 0.6F, density) * smoothstep(0.01F, 0.14F, up));
    return sky + vec3(60, 52, 40) * smoothstep(0.9994F, 0.9997F, nearSun);
}

vec3 outdoors(const vec3& d) {
    const float turn = std::atan2(d.x, d.z) / (2 * kPiF) + 0.5F;
    const vec3 haze(0.4F, 0.47F, 0.55F);
    vec3 color = cloudySky(d);
    for (int ridge = 0; ridge < 3; ++ridge) { // From the furthest.
        const auto nearness = static_cast<float>(ridge);
        const float crest =
            0.05F - 0.02F * nearness +
            (0.034F - 0.009F * nearness) * fractal({turn, 0.37F}, 9 + 2 * ridge, 6, 10 * ridge);
        const vec3 hill = mix(haze, vec3(0.07F, 0.11F, 0.07F),
                              0.35F + 0.22F * nearness - 2 * glm::clamp(crest - d.y, 0.0F, 0.05F));
        color = mix(color, hill, smoothstep(0.002F, -0.002F, d.y - crest));
    }
    const vec2 onGround = vec2(d.x, d.z) / (glm::max(-d.y, 0.0F) + 0.03F) / 64.0F;
    const vec3 meadow = mix(vec3(0.07F, 0.1F, 0.03F), vec3(0.19F, 0.16F, 0.07F),
                            smoothstep(-0.7F, 0.8F, fractal(onGround, 24, 5, 50, 0.55F)));
    return mix(color, mix(meadow, haze, 0.3F * std::exp(14 * glm::min(d.y, 0.0F))),
               smoothstep(-0.012F, -0.03F, d.y));
}

void writeLatLong(const fs::path& path, int width, vec3 (*radiance)(const vec3&)) {
    Image image({width, width / 2}, 3, SampleType::Float);
    parallelFor(image.height(), 8, [&](int y) {
        for (int x = 0; x < width; ++x) {
            image.set(x, y, vec4(radiance(latLongDirection((vec2(x, y) + 0.5F) / vec2(image.size()))), 1));
        }
    });
    writeFile(path, encodeExr(image, ExrQuality::Small));
}

} // namespace

void environments(const fs::path& folder) {
    fs::create_directories(folder);
    writeLatLong(folder / "studio.exr", 1024, studio);
    writeLatLong(folder / "sky.exr", 2048, outdoors);
}

} // namespace shadelab::generate
