#include "render/shading/mapping.h"

#include "image/resample.h"
#include "image/rip_map.h"
#include "render/part_maps.h"

namespace shadelab {

namespace {

int wrappedTexel(int index, int count, Wrap wrap) {
    if (wrap == Wrap::Clamp) {
        return glm::clamp(index, 0, count - 1);
    }
    const int period = wrap == Wrap::Mirror ? 2 * count : count;
    index = (index % period + period) % period;
    return index < count ? index : period - 1 - index;
}

/// Brings a coordinate into the first period of its wrap.
float reduced(float coordinate, Wrap wrap) {
    return wrap == Wrap::Repeat  ? glm::fract(coordinate)
           : wrap == Wrap::Clamp ? glm::clamp(coordinate, 0.0F, 1.0F)
                                 : 2 * glm::fract(coordinate / 2);
}

/// Of the part of the image that has this size, and this corner at its bottom left.
vec3 texel(const TextureMap& map, const Image& image, ivec2 at, ivec2 size, ivec2 corner = ivec2(0)) {
    const int x = corner.x + wrappedTexel(at.x, size.x, map.wrap[0]);
    const int y = corner.y + wrappedTexel(at.y, size.y, map.wrap[1]);
    return map.channelOf(image.linearAt(x, image.height() - 1 - y, map.texture->space()));
}

/// In texels, and small enough for an int.
vec2 texelPlace(const TextureMap& map, ivec2 size, vec2 uv) {
    const vec2 placed = map.transform.apply(uv);
    if (!(std::abs(placed.x) + std::abs(placed.y) < 1e30F)) {
        return vec2(0);
    }
    return vec2(reduced(placed.x, map.wrap[0]), reduced(placed.y, map.wrap[1])) * vec2(size);
}

vec3 readOneLevel(const TextureMap& map, size_t level, vec2 uv, bool isNearest) {
    const Image& image = level == 0 ? map.texture->image() : map.texture->mipmaps()[level - 1];
    const vec2 place = texelPlace(map, image.size(), uv);
    const auto read = [&](int x, int y) { return texel(map, image, {x, y}, image.size()); };
    return isNearest ? texel(map, image, glm::floor(place), image.size()) : blendTexels(place, read);
}

vec3 readRipMap(const TextureMap& map, const Chart& chart) {
    const Image& ripMap = map.texture->ripMap();
    const vec2 size = ripMap.size() / 2;
    const vec2 perX = map.transform.applyToStep(chart.uvPerX);
    const vec2 perY = map.transform.applyToStep(chart.uvPerY);
    const vec2 levels = glm::min(shared::ripLevels(size, perX, perY), glm::log2(size));
    const ivec2 lower = isFinite(vec3(levels, 0)) ? ivec2(levels) : ivec2(0);
    const auto read = [&](int right, int up) {
        const RipLevel level(ripMap, lower + ivec2(right, up));
        return blendTexels(texelPlace(map, level.size, chart.uv), [&](int x, int y) {
            return texel(map, ripMap, {x, y}, level.size, level.corner);
        });
    };
    return blendTexels(levels - vec2(lower) + 0.5F, read);
}

} // namespace

Charts generatedCharts(Mapping mapping, const vec3& position, const vec3& normal) {
    using namespace shared;
    switch (mapping) {
        case Mapping::Triplanar:
            return {triplanarChart(0, position, normal), triplanarChart(1, position, normal),
                    triplanarChart(2, position, normal)};
        case Mapping::Cylindrical: return {cylindricalChart(position)};
        case Mapping::Spherical: return {sphericalChart(position)};
        default: return {planarChart(position)};
    }
}

vec3 readLevel(const TextureMap& map, vec2 uv, float level, const Filtering& filtering) {
    if (!(level > 0) || filtering.mipmaps == Mipmaps::None) {
        return readOneLevel(map, 0, uv, level > 0 ? filtering.minifiesNearest : filtering.magnifiesNearest);
    }
    level = glm::min(filtering.mipmaps == Mipmaps::Nearest ? std::round(level) : level,
                     static_cast<float>(map.texture->mipmaps().size()));
    const auto lower = static_cast<size_t>(level);
    const float t = level - static_cast<float>(lower);
    const vec3 finer = readOneLevel(map, lower, uv, filtering.minifiesNearest);
    return t > 0 ? glm::mix(finer, readOneLevel(map, lower + 1, uv, filtering.minifiesNearest), t) : finer;
}

vec3 readMap(const TextureMap& map, const Chart& chart, TextureFilter filter) {
    const Image& image = map.texture->image();
    if (filter == TextureFilter::Ripmap) {
        return readRipMap(map, chart);
    }
    const auto inTexels = [&](const vec2& step) {
        return glm::length(map.transform.applyToStep(step) * vec2(image.size()));
    };
    const vec2 sides(inTexels(chart.uvPerX), inTexels(chart.uvPerY));
    const float longer = glm::max(sides.x, sides.y);
    if (filter != TextureFilter::Anisotropic || !(longer > 1)) {
        return readLevel(map, chart.uv, longer > 1 ? std::log2(longer) : 0, filteringOf(map, filter));
    }
    const float taps = shared::anisotropicTaps(sides);
    const vec2 along = sides.x > sides.y ? chart.uvPerX : chart.uvPerY;
    vec3 sum(0);
    for (int i = 0; i < static_cast<int>(taps); ++i) {
        sum += readLevel(map, chart.uv + along * ((static_cast<float>(i) + 0.5F) / taps - 0.5F),
                         std::log2(longer / taps));
    }
    return sum / taps;
}

} // namespace shadelab
