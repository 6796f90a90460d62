#include "scene/animation.h"

#include "base/algorithm.h"

#include <algorithm>

namespace shadelab {

glm::dquat rotationOf(const dvec4& xyzw) {
    return glm::normalize(glm::dquat(xyzw.w, xyzw.x, xyzw.y, xyzw.z));
}

dvec3 invertibleScale(const dvec3& scale) {
    const dvec3 least(1e-5 * maxComponent(glm::abs(scale)));
    return glm::mix(scale, least, glm::lessThan(glm::abs(scale), least));
}

std::vector<float> Track::at(double time) const {
    const size_t count = width();
    const size_t after =
        std::upper_bound(times.begin(), times.end(), static_cast<float>(time)) - times.begin();
    const size_t from = std::max<size_t>(after, 1) - 1;
    const size_t to = std::min(after, times.size() - 1);
    const float span = times[to] - times[from];
    const float t = span > 0 && curve != Curve::Step ? (static_cast<float>(time) - times[from]) / span : 0;

    if (curve == Curve::Linear && property == Property::Rotation) {
        const auto key = [&](size_t i) {
            return rotationOf(
                {values[i * count], values[i * count + 1], values[i * count + 2], values[i * count + 3]});
        };
        const glm::quat turn = glm::slerp(key(from), key(to), double{t});
        return {turn.x, turn.y, turn.z, turn.w};
    }
    std::vector<float> result(count);
    for (size_t i = 0; i < count; ++i) {
        if (curve != Curve::Cubic) {
            result[i] = glm::mix(values[from * count + i], values[to * count + i], t);
            continue;
        }
        const auto part = [&](size_t key, size_t place) { return values[(3 * key + place) * count + i]; };
        result[i] = glm::mix(part(from, 1), part(to, 1), t * t * (3 - 2 * t)) +
                    span * t * (1 - t) * ((1 - t) * part(from, 2) - t * part(to, 0)); // Hermite's curve.
    }
    return result;
}

bool Animation::changesVisibility() const {
    return anyOf(tracks,
                 [](const auto& entry) { return entry.second.property == Track::Property::Visibility; });
}

} // namespace shadelab
