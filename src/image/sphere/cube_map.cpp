#include "image/sphere/cube_map.h"

#include "base/parallel.h"
#include "image/resample.h"

#include <algorithm>
#include <cstring>

namespace shadelab {

CubeMap::CubeMap(int side, const std::function<vec3(const vec3&)>& radiance) {
    faces_.fill(Image(ivec2(side), 3, SampleType::Float));
    parallelFor(6 * side, 8, [&](int row) {
        const int face = row / side;
        const int y = row % side;
        for (int x = 0; x < side; ++x) {
            setTexel(face, x, y, radiance(directionOf(face, x, y)));
        }
    });
}

vec3 CubeMap::texel(int face, int x, int y) const {
    vec3 color;
    std::memcpy(&color, &faces_[face].bytes()[(static_cast<size_t>(y) * side() + x) * sizeof(color)],
                sizeof(color));
    return color;
}

std::pair<int, ivec2> CubeMap::wrapped(int face, ivec2 at) const {
    if (at.x >= 0 && at.y >= 0 && at.x < side() && at.y < side()) {
        return {face, at};
    }
    const auto size = static_cast<float>(side());
    const Place beyond = placeOf(pointOf({face, (vec2(at) + 0.5F) / size}));
    return {beyond.face, glm::clamp(ivec2(beyond.st * size), 0, side() - 1)};
}

vec3 CubeMap::sample(const Place& place) const {
    return blendTexels(place.st * static_cast<float>(side()), [&](int x, int y) {
        const auto [face, at] = wrapped(place.face, {x, y});
        return texel(face, at.x, at.y);
    });
}

void CubeMap::add(const vec3& direction, const vec3& light) {
    const Place place = placeOf(direction);
    const vec2 point = place.st * static_cast<float>(side()) - 0.5F;
    for (const ivec2 step : {ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(1, 1)}) {
        const ivec2 corner = ivec2(glm::floor(point)) + step;
        const vec2 shares = 1.0F - glm::abs(point - vec2(corner));
        const auto [face, at] = wrapped(place.face, corner);
        setTexel(face, at.x, at.y,
                 texel(face, at.x, at.y) + light * (shares.x * shares.y / solidAngle(at.x, at.y)));
    }
}

CubeMap CubeMap::halved() const {
    std::array<Image, 6> faces;
    for (size_t i = 0; i < faces.size(); ++i) {
        faces[i] = shrink(faces_[i], nextMipSize(faces_[i].size()), ColorSpace::Linear);
    }
    return CubeMap(std::move(faces));
}

CubeMap CubeMap::halvedBySolidAngle() const {
    Image angles(ivec2(side()), 1, SampleType::Float);
    const std::span<float> weights = angles.floats();
    for (size_t i = 0; i < weights.size(); ++i) {
        weights[i] = solidAngle(static_cast<int>(i % side()), static_cast<int>(i / side()));
    }
    const Image halvedAngles = shrink(angles, nextMipSize(angles.size()), ColorSpace::Linear);
    std::array<Image, 6> faces;
    parallelFor(faces.size(), 1, [&](size_t face) {
        Image weighed = faces_[face];
        const std::span<float> fine = weighed.floats();
        for (size_t i = 0; i < fine.size(); ++i) {
            fine[i] *= weights[i / 3];
        }
        faces[face] = shrink(weighed, halvedAngles.size(), ColorSpace::Linear);
        const std::span<float> coarse = faces[face].floats();
        for (size_t i = 0; i < coarse.size(); ++i) {
            coarse[i] /= halvedAngles.floats()[i / 3];
        }
    });
    return CubeMap(std::move(faces));
}

float CubeMap::brightest() const {
    float most = 0;
    for (const Image& face : faces_) {
        most = glm::max(most, *std::max_element(face.floats().begin(), face.floats().end()));
    }
    return most;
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

vec3 CubeMap::directionOf(int face, int x, int y) const {
    return glm::normalize(pointOf({face, (vec2(x, y) + 0.5F) / static_cast<float>(side())}));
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

} // namespace shadelab
