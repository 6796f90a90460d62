#include "image/cube_map.h"

#include "base/parallel.h"
#include "image/resample.h"

#include <cstring>

namespace shadelab {

CubeMap::CubeMap(int side, const std::function<vec3(const vec3&)>& radiance) {
    faces_.fill(Image(ivec2(side), 3, SampleType::Float));
    parallelFor(6 * side, 8, [&](int row) {
        const int face = row / side;
        const int y = row % side;
        for (int x = 0; x < side; ++x) {
            const vec3 point = pointOf({face, (vec2(x, y) + 0.5F) / static_cast<float>(side)});
            faces_[face].set(x, y, vec4(radiance(glm::normalize(point)), 1));
        }
    });
}

vec3 CubeMap::texel(int face, int x, int y) const {
    vec3 color;
    std::memcpy(&color, &faces_[face].bytes()[(static_cast<size_t>(y) * side() + x) * sizeof(color)],
                sizeof(color));
    return color;
}

vec3 CubeMap::sample(const vec3& direction) const {
    const Place place = placeOf(direction);
    const auto size = static_cast<float>(side());
    return blendTexels(place.st * size, [&](int x, int y) {
        if (x >= 0 && y >= 0 && x < side() && y < side()) {
            return texel(place.face, x, y);
        }
        const Place beyond = placeOf(pointOf({place.face, (vec2(x, y) + 0.5F) / size}));
        const ivec2 at = glm::clamp(ivec2(beyond.st * size), 0, side() - 1);
        return texel(beyond.face, at.x, at.y);
    });
}

CubeMap CubeMap::halved() const {
    std::array<Image, 6> faces;
    for (size_t i = 0; i < faces.size(); ++i) {
        faces[i] = shrink(faces_[i], nextMipSize(faces_[i].size()), ColorSpace::Linear);
    }
    return CubeMap(std::move(faces));
}

CubeMap::Place CubeMap::placeOf(const vec3& direction) {
    const vec3& d = direction;
    const vec3 size = glm::abs(d);
    const auto on = [](int face, float s, float t, float major) {
        return Place{face, major > 0 ? glm::clamp(vec2(s, t) / major * 0.5F + 0.5F, 0.0F, 1.0F) : vec2(0.5F)};
    };
    if (size.x >= size.y && size.x >= size.z) {
        return d.x > 0 ? on(0, -d.z, -d.y, size.x) : on(1, d.z, -d.y, size.x);
    }
    if (size.y >= size.z) {
        return d.y > 0 ? on(2, d.x, d.z, size.y) : on(3, d.x, -d.z, size.y);
    }
    return d.z > 0 ? on(4, d.x, -d.y, size.z) : on(5, -d.x, -d.y, size.z);
}

vec3 CubeMap::pointOf(const Place& place) {
    const vec2 p = place.st * 2.0F - 1.0F;
    switch (place.face) {
        case 0: return {1, -p.y, -p.x};
        case 1: return {-1, -p.y, p.x};
        case 2: return {p.x, 1, p.y};
        case 3: return {p.x, -1, -p.y};
        case 4: return {p.x, -p.y, 1};
        default: return {-p.x, -p.y, -1};
    }
}

float CubeMap::solidAngle(int x, int y) const {
    const auto size = static_cast<float>(side());
    const float distance = glm::length(pointOf({0, (vec2(x, y) + 0.5F) / size}));
    return 4 / (size * size * distance * distance * distance);
}

vec3 sampleLevels(std::span<const CubeMap> levels, const vec3& direction, float level) {
    level = glm::clamp(level, 0.0F, static_cast<float>(levels.size() - 1));
    const auto lower = static_cast<size_t>(level);
    const float t = level - static_cast<float>(lower);
    const vec3 color = levels[lower].sample(direction);
    return t > 0 ? glm::mix(color, levels[lower + 1].sample(direction), t) : color;
}

vec3 latLongDirection(vec2 uv) {
    const float longitude = (uv.x - 0.5F) * 2 * kPiF;
    const float fromTop = uv.y * kPiF;
    return {std::sin(fromTop) * std::sin(longitude), std::cos(fromTop),
            -std::sin(fromTop) * std::cos(longitude)};
}

vec3 sampleLatLong(const Image& image, const vec3& direction, ColorSpace space) {
    const vec2 uv(std::atan2(direction.x, -direction.z) / (2 * kPiF) + 0.5F,
                  std::acos(glm::clamp(direction.y, -1.0F, 1.0F)) / kPiF);
    return blendTexels(uv * vec2(image.size()), [&](int x, int y) {
        return vec3(
            image.linearAt((x + image.width()) % image.width(), glm::clamp(y, 0, image.height() - 1), space));
    });
}

} // namespace shadelab
