#include "base/parallel.h"
#include "image/resample.h"
#include "io/image/image_file.h"
#include "tools/generators.h"
#include "tools/noise.h"

#include <algorithm>
#include <fmt/format.h>
#include <stb_image_write.h>

namespace shadelab::generate {

namespace {

using glm::mix;
using glm::smoothstep;

constexpr int kSide = 1024;
/// The normal maps show the height maps at the default relief-depth.
constexpr float kDepth = 0.02F;

struct Texel {
    vec3 color; ///< Linear.
    float height;
    float specular;
};

Texel brick(vec2 uv) {
    constexpr ivec2 kBricks(3, 8);
    const vec2 wobbled = uv + 0.002F * vec2(fractal(uv, 12, 4, 1), fractal(uv, 12, 4, 9));
    const auto row = static_cast<int>(std::floor(wobbled.y * kBricks.y));
    const vec2 grid(wobbled.x * kBricks.x + 0.5F * static_cast<float>(row & 1), wobbled.y * kBricks.y);
    const ivec2 id = wrapped(ivec2(glm::floor(grid)), kBricks);
    const vec2 local = (glm::fract(grid) - 0.5F) / vec2(kBricks);
    // The distance inside a rounded rectangle, less what has chipped away.
    const vec2 past = glm::abs(local) - (0.5F / vec2(kBricks) - 0.017F);
    const float chips = 0.008F * smoothstep(0.35F, 0.9F, fractal(uv, 14, 3, 20));
    const float inside =
        0.011F - glm::length(glm::max(past, 0.0F)) - glm::min(glm::max(past.x, past.y), 0.0F) - chips;
    const float isBrick = smoothstep(0.0F, 0.003F, inside);

    const float grit = fractal(uv, 96, 3, 30, 0.7F);
    const float pits = smoothstep(0.62F, 0.95F, fractal(uv, 48, 2, 40));
    const float face = 0.8F + 0.12F * hashed(id, 1) + 0.5F * local.x * (hashed(id, 2) - 0.5F) +
                       0.025F * fractal(uv, 10, 4, 50) - 0.05F * pits;
    vec3 clay = mix(vec3(0.26F, 0.06F, 0.03F), vec3(0.5F, 0.19F, 0.08F), hashed(id, 3)) *
                (0.75F + 0.35F * hashed(id, 4));
    clay = mix(clay, vec3(0.12F, 0.06F, 0.05F),
               0.5F * smoothstep(0.2F, 1.1F, fractal(uv + hashed(id, 5), 5, 5, 60, 0.6F)));
    const vec3 mortar = vec3(0.42F, 0.38F, 0.32F) * (0.9F + 0.15F * fractal(uv, 8, 3, 70));
    return {mix(mortar, clay * (1 - 0.3F * pits), isBrick) * (1 + 0.13F * grit),
            mix(0.15F, face, smoothstep(-0.003F, 0.012F, inside)) + 0.007F * grit,
            0.03F + 0.2F * isBrick * (1 - pits)};
}

Texel cobblestone(vec2 uv) {
    constexpr int kStones = 6;
    const vec2 point =
        (uv + 0.006F * vec2(fractal(uv, 6, 3, 3), fractal(uv, 6, 3, 7))) * static_cast<float>(kStones);
    std::array<std::pair<vec2, ivec2>, 25> sites;
    for (int i = 0; i < 25; ++i) {
        const ivec2 cell = ivec2(glm::floor(point)) + ivec2(i % 5 - 2, i / 5 - 2);
        const ivec2 id = wrapped(cell, ivec2(kStones));
        sites[i] = {vec2(cell) + vec2(0.5F * static_cast<float>(id.y & 1), 0.15F) +
                        0.62F * vec2(hashed(id, 1), hashed(id, 2)),
                    id};
    }
    const auto own = *std::min_element(sites.begin(), sites.end(), [&](const auto& a, const auto& b) {
        return glm::distance(a.first, point) < glm::distance(b.first, point);
    });
    // A soft minimum of the distances to the Voronoi cell's sides rounds the stone's corners.
    float closeness = 0;
    for (const auto& other : sites) {
        if (other.first != own.first) {
            closeness += std::exp(-16 * glm::dot(0.5F * (own.first + other.first) - point,
                                                 glm::normalize(other.first - own.first)));
        }
    }
    const float inside = -std::log(closeness) / 16 - 0.012F;
    const float isStone = smoothstep(0.0F, 0.025F, inside);
    const float dome = 1 - std::exp(-9 * glm::max(inside, 0.0F));

    const float grit = fractal(uv, 80, 3, 11, 0.75F);
    const float mottle = fractal(uv + hashed(own.second, 6), 10, 4, 21, 0.6F);
    const vec3 stone = mix(vec3(0.2F, 0.21F, 0.235F), vec3(0.36F, 0.3F, 0.23F), hashed(own.second, 3)) *
                       (0.65F + 0.6F * hashed(own.second, 4)) * (1 + 0.16F * mottle);
    const vec3 sand = mix(vec3(0.11F, 0.09F, 0.065F), vec3(0.06F, 0.08F, 0.03F),
                          smoothstep(0.0F, 0.6F, fractal(uv, 4, 3, 31)));
    return {mix(sand, stone * (0.7F + 0.3F * dome), isStone) * (1 + 0.14F * grit),
            0.06F + dome * (0.72F + 0.18F * hashed(own.second, 5) + 0.02F * mottle) + 0.006F * grit,
            0.02F + 0.4F * dome * dome};
}

Texel metalPlate(vec2 uv) {
    const vec2 fromEdge = 0.5F - glm::abs(uv - 0.5F);
    const float edge = glm::min(fromEdge.x, fromEdge.y);
    // Lozenges that lean one way and the other, inside a riveted border.
    const vec2 grid = (uv - 0.08F) / 0.84F * 8.0F;
    const vec2 local = glm::fract(grid) - 0.5F;
    const float lean = (static_cast<int>(std::floor(grid.x) + std::floor(grid.y)) & 1) == 0 ? 1 : -1;
    const vec2 along = vec2(local.x + lean * local.y, local.x - lean * local.y) * std::sqrt(0.5F);
    const float tread =
        edge > 0.08F ? smoothstep(0.0F, 0.09F, 0.14F * (1 - along.x * along.x / 0.3F) - std::abs(along.y))
                     : 0;
    const float spacing = 0.92F / 6;
    const vec2 toRivet = glm::round((uv - 0.04F) / spacing) * spacing + 0.04F - uv;
    const float rivet = edge < 0.08F ? smoothstep(0.021F, 0.004F, glm::length(toRivet)) : 0;
    const float plate = smoothstep(0.001F, 0.008F, edge);

    const float brushed = noise(uv, {6, 400}, 5) + noise(uv, {20, 200}, 6);
    const float rust =
        smoothstep(0.55F, 1.15F, fractal(uv, 4, 7, 15, 0.68F) + 0.7F * smoothstep(0.04F, 0.0F, edge)) *
        (1 - tread);
    const vec3 steel = vec3(0.22F, 0.235F, 0.26F) *
                       (1 + 0.05F * brushed + 0.1F * fractal(uv, 3, 4, 25) + 0.5F * tread + 0.4F * rivet);
    return {mix(steel, vec3(0.2F, 0.075F, 0.025F), rust) * (0.3F + 0.7F * plate),
            plate * (0.55F + 0.33F * tread + 0.44F * rivet) + 0.012F * rust * fractal(uv, 64, 2, 35),
            plate * (0.8F + 0.07F * brushed) * (1 - 0.9F * rust)};
}

void writeJpeg(const fs::path& path, const Image& image) {
    std::string bytes;
    const auto append = [](void* target, void* data, int size) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(data), size);
    };
    constexpr int kQuality = 92; // Above 90, colour keeps its full resolution, which normals need.
    stbi_write_jpg_to_func(append, &bytes, image.width(), image.height(), image.channels(),
                           image.bytes().data(), kQuality);
    writeFile(path, bytes);
}

void writeSet(const fs::path& folder, std::string_view name, Texel (*material)(vec2)) {
    Image colors(ivec2(kSide), 3, SampleType::Byte);
    Image speculars = colors;
    Image normals = colors;
    Image heights(ivec2(kSide), 1, SampleType::Short);
    parallelFor(kSide * kSide, 4096, [&](int i) {
        const ivec2 at(i % kSide, i / kSide);
        const Texel texel = material((vec2(at.x, kSide - 1 - at.y) + 0.5F) / static_cast<float>(kSide));
        colors.setLinear(at.x, at.y, vec4(texel.color, 1), ColorSpace::Srgb);
        speculars.setLinear(at.x, at.y, vec4(texel.specular), ColorSpace::Srgb);
        heights.set(at.x, at.y, vec4(texel.height));
    });
    parallelFor(kSide * kSide, 4096, [&](int i) {
        const auto height = [&](int x, int y) {
            const ivec2 at = wrapped({i % kSide + x, i / kSide + y}, ivec2(kSide));
            return heights.at(at.x, at.y).r;
        };
        const vec2 slope =
            vec2(height(1, 0) - height(-1, 0), height(0, -1) - height(0, 1)) * (kDepth * kSide / 2);
        normals.set(i % kSide, i / kSide, vec4(glm::normalize(vec3(-slope, 1)) * 0.5F + 0.5F, 1));
    });
    writeJpeg(folder / fmt::format("{}-diffuse.jpg", name), colors);
    writeJpeg(folder / fmt::format("{}-normal.jpg", name), normals);
    writeJpeg(folder / fmt::format("{}-specular.jpg", name),
              shrink(speculars, ivec2(kSide / 2), ColorSpace::Srgb));
    writeFile(folder / fmt::format("{}-height.png", name),
              encodePng(shrink(heights, ivec2(kSide / 2), ColorSpace::Linear)));
}

} // namespace

void textures(const fs::path& folder) {
    fs::create_directories(folder);
    writeSet(folder, "brick", brick);
    writeSet(folder, "cobblestone", cobblestone);
    writeSet(folder, "metal-plate", metalPlate);
}

} // namespace shadelab::generate
