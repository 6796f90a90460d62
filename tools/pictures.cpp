// Small images for the lessons on projectors and billboards.
#include "base/files.h"
#include "io/image/gif_file.h"
#include "io/image/image_file.h"
#include "tools/generators.h"
#include "tools/noise.h"

namespace shadelab::generate {

namespace {

/// `colorAt` is given points from (-1, -1) at the bottom left to (1, 1), and returns sRGB.
template <typename ColorAt>
Image painted(ivec2 size, int channels, const ColorAt& colorAt) {
    Image image(size, channels, SampleType::Byte);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            image.set(x, y, colorAt((vec2(x, size.y - 1 - y) + 0.5F) / vec2(size) * 2.0F - 1.0F));
        }
    }
    return image;
}

/// Rings of coloured panes in lead.
vec4 roseWindow(vec2 point) {
    constexpr std::array kGlass = {vec3(1, 0.85F, 0.35F), vec3(0.95F, 0.25F, 0.2F), vec3(0.25F, 0.5F, 1),
                                   vec3(0.35F, 0.85F, 0.5F), vec3(1, 0.95F, 0.85F)};
    const float rings = 4 * glm::length(point);
    const int ring = static_cast<int>(rings);
    const auto panes = static_cast<float>(6 * ring);
    const float along = (std::atan2(point.x, point.y) / (2 * kPiF) + 0.5F) * panes + 0.5F;
    const float toSpoke =
        ring == 0 ? 1 : (0.5F - std::abs(glm::fract(along) - 0.5F)) * 2 * kPiF * rings / panes;
    const float toLead = glm::min(toSpoke, std::abs(rings - glm::max(std::round(rings), 1.0F)));
    const vec3 glass = kGlass[(ring + static_cast<int>(along) % 2 * (ring > 0 ? 2 : 0)) % kGlass.size()];
    return {ring < 4 ? glass * glm::smoothstep(0.05F, 0.085F, toLead) : vec3(0), 1};
}

/// It comes round again as `phase` reaches 1.
vec4 flame(vec2 point, float phase) {
    const float up = (point.y + 1) / 2;
    const float flicker = fractal({point.x / 2, up - phase}, 3, 2, 7);
    const float width = 1.9F * std::sqrt(up) * std::pow(1 - up, 1.3F);
    const float heat =
        width - std::abs(point.x + 0.35F * up * flicker) + 0.3F * up * (1 - up) * flicker - 0.06F;
    const float band = std::floor(glm::clamp(9 * heat, 0.0F, 4.0F)) / 4;
    return heat > 0 ? vec4(1, 0.35F + 0.6F * band, 0.05F + 0.65F * band * band, 1) : vec4(0);
}

} // namespace

void pictures(const fs::path& folder) {
    constexpr int kFrames = 16;
    constexpr ivec2 kFlameSize(128, 192);
    writeFile(folder / "rose-window.png", encodePng(painted(ivec2(256), 3, roseWindow)));
    GifEncoder gif(kFlameSize, 0.06);
    for (int i = 0; i < kFrames; ++i) {
        gif.add(painted(kFlameSize, 4,
                        [&](vec2 point) { return flame(point, static_cast<float>(i) / kFrames); }));
    }
    writeFile(folder / "flame.gif", gif.finish());
}

} // namespace shadelab::generate
