#pragma once

#include "base/math.h"

#include <vector>

namespace shadelab::trace {

/// Four numbers for each direction, in an octahedral map whose outermost texels lie on the square's edge.
class SphereMap {
public:
    SphereMap() = default;
    explicit SphereMap(int side) : side_(side), texels_(static_cast<size_t>(side) * side) {}

    int side() const { return side_; }
    int size() const { return side_ * side_; }
    /// Row by row.
    vec4& operator[](int index) { return texels_[index]; }
    const vec4& operator[](int index) const { return texels_[index]; }

    vec3 directionOf(int index) const {
        const vec2 v = 2.0F * vec2(index % side_, index / side_) / static_cast<float>(side_ - 1) - 1.0F;
        const float z = 1 - std::abs(v.x) - std::abs(v.y);
        return glm::normalize(vec3(z < 0 ? foldedOut(v) : v, z));
    }

    /// Bilinear.
    vec4 at(const vec3& direction) const {
        const vec2 v =
            vec2(direction) / (std::abs(direction.x) + std::abs(direction.y) + std::abs(direction.z));
        const vec2 place =
            ((direction.z < 0 ? foldedOut(v) : v) * 0.5F + 0.5F) * static_cast<float>(side_ - 1);
        const ivec2 low = glm::clamp(ivec2(place), 0, side_ - 2);
        const vec2 share = place - vec2(low);
        const vec4* first = &texels_[low.y * side_ + low.x];
        return glm::mix(glm::mix(first[0], first[1], share.x),
                        glm::mix(first[side_], first[side_ + 1], share.x), share.y);
    }

private:
    static vec2 foldedOut(vec2 v) {
        return (1.0F - glm::abs(vec2(v.y, v.x))) * (2.0F * glm::step(0.0F, v) - 1.0F);
    }

    int side_ = 0;
    std::vector<vec4> texels_;
};

} // namespace shadelab::trace
