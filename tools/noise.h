#pragma once

#include "base/math.h"

namespace shadelab::generate {

/// From 0 to 1, and the same for the same arguments.
inline float hashed(ivec2 cell, int seed) {
    uint32_t h = static_cast<uint32_t>(cell.x) * 0x9E3779B1U ^ static_cast<uint32_t>(cell.y) * 0x85EBCA77U ^
                 static_cast<uint32_t>(seed) * 0xC2B2AE3DU;
    h = (h ^ h >> 16) * 0x7FEB352DU;
    h = (h ^ h >> 15) * 0x846CA68BU;
    return static_cast<float>((h ^ h >> 16) >> 8) / static_cast<float>(1 << 24);
}

inline ivec2 wrapped(ivec2 cell, ivec2 period) {
    return (cell % period + period) % period;
}

/// Gradient noise from about -1 to 1, with `cells` to each unit, after which it repeats.
inline float noise(vec2 uv, ivec2 cells, int seed) {
    const vec2 point = uv * vec2(cells);
    const vec2 f = glm::fract(point);
    const vec2 t = f * f * f * (f * (f * 6.0F - 15.0F) + 10.0F);
    const auto corner = [&](int x, int y) {
        const float angle = 2 * kPiF * hashed(wrapped(ivec2(glm::floor(point)) + ivec2(x, y), cells), seed);
        return glm::dot(vec2(std::cos(angle), std::sin(angle)), f - vec2(x, y));
    };
    return 1.5F * glm::mix(glm::mix(corner(0, 0), corner(1, 0), t.x),
                           glm::mix(corner(0, 1), corner(1, 1), t.x), t.y);
}

/// Octaves of noise, each twice as fine as the last and `falloff` times as strong.
inline float fractal(vec2 uv, int cells, int octaves, int seed, float falloff = 0.5F) {
    float sum = 0;
    float strength = 1;
    for (int i = 0; i < octaves; ++i, strength *= falloff) {
        sum += strength * noise(uv, ivec2(cells << i), seed + i);
    }
    return sum;
}

} // namespace shadelab::generate
