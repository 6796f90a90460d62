#include "render/shading/mapping.h"
#include "image/resample.h"

namespace shadelab {

namespace {

Chart planarChart(float weight, const vec3& p, const vec3& right, const vec3& up) {
    return {weight, vec2(glm::dot(p, right), glm::dot(p, up)) + 0.5F, right, up};
}

vec3 texel(const TextureMap& map, const Image& image, ivec2 at) {
    const ivec2 size = image.size();
    at = map.clamp ? glm::clamp(at, ivec2(0), size - 1) : (at % size + size) % size;
    return image.linearAt(at.x, size.y - 1 - at.y, map.texture->space());
}

/// In texels, and small enough for an int.
vec2 texelPlace(const TextureMap& map, const Image& image, vec2 uv) {
    const vec2 placed = uv * map.scale + map.offset;
    const bool usable = std::abs(placed.x) + std::abs(placed.y) < 1e30F;
    return !usable ? vec2(0)
                   : (map.clamp ? glm::clamp(placed, 0.0F, 1.0F) : glm::fract(placed)) * vec2(image.size());
}

vec3 bilinear(const TextureMap& map, size_t level, vec2 uv) {
    const Image& image = level == 0 ? map.texture->image() : map.texture->mipmaps()[level - 1];
    return blendTexels(texelPlace(map, image, uv), [&](int x, int y) { return texel(map, image, {x, y}); });
}

} // namespace

Charts generatedCharts(Mapping mapping, const vec3& position, const vec3& normal) {
    const vec3& p = position;
    if (mapping == Mapping::Triplanar) {
        vec3 weights = glm::max(glm::abs(normalizeOr(normal, vec3(0, 0, 1))) - 0.5F, 0.0F);
        weights *= weights / glm::dot(weights, weights);
        const vec3 side = glm::sign(normal);
        return {planarChart(weights.x, p, {0, 0, -side.x}, {0, 1, 0}),
                planarChart(weights.y, p, {1, 0, 0}, {0, 0, -side.y}),
                planarChart(weights.z, p, {side.z, 0, 0}, {0, 1, 0})};
    }
    Chart chart = planarChart(1, p, {1, 0, 0}, {0, 1, 0});
    const float fromAxis2 = glm::max(p.x * p.x + p.z * p.z, 1e-8F);
    if (mapping != Mapping::Planar) {
        chart.uv.x = std::atan2(p.x, p.z) / (2 * kPiF) + 0.5F;
        chart.uGradient = vec3(p.z, 0, -p.x) / (2 * kPiF * fromAxis2);
    }
    if (mapping == Mapping::Spherical) {
        chart.uv.y = std::atan2(p.y, std::sqrt(fromAxis2)) / kPiF + 0.5F;
        chart.vGradient =
            vec3(-p.x * p.y, fromAxis2, -p.z * p.y) / (kPiF * std::sqrt(fromAxis2) * (fromAxis2 + p.y * p.y));
    }
    return {chart};
}

vec3 readLevel(const TextureMap& map, vec2 uv, float level) {
    if (!(level > 0)) {
        return bilinear(map, 0, uv);
    }
    level = glm::min(level, static_cast<float>(map.texture->mipmaps().size()));
    const auto lower = static_cast<size_t>(level);
    const float t = level - static_cast<float>(lower);
    return t > 0 ? glm::mix(bilinear(map, lower, uv), bilinear(map, lower + 1, uv), t)
                 : bilinear(map, lower, uv);
}

vec3 readMap(const TextureMap& map, const Chart& chart, TextureFilter filter) {
    const Image& image = map.texture->image();
    if (filter == TextureFilter::Nearest) {
        return texel(map, image, glm::floor(texelPlace(map, image, chart.uv)));
    }
    const vec2 texels = vec2(image.size()) * map.scale;
    const vec2 sides(glm::length(chart.uvPerX * texels), glm::length(chart.uvPerY * texels));
    const float longer = glm::max(sides.x, sides.y);
    if (filter == TextureFilter::Bilinear || !(longer > 1)) {
        return bilinear(map, 0, chart.uv);
    }
    const float taps = filter == TextureFilter::Anisotropic
                           ? glm::min(16.0F, std::ceil(longer / glm::max(glm::min(sides.x, sides.y), 1.0F)))
                           : 1;
    const vec2 along = sides.x > sides.y ? chart.uvPerX : chart.uvPerY;
    vec3 sum(0);
    for (int i = 0; i < static_cast<int>(taps); ++i) {
        sum += readLevel(map, chart.uv + along * ((static_cast<float>(i) + 0.5F) / taps - 0.5F),
                         std::log2(longer / taps));
    }
    return sum / taps;
}

} // namespace shadelab
