#pragma once

#include "render/shading/placed_light.h"
#include "shading/sampling.h"

namespace shadelab::trace {

/// Chooses a few of many lights for a point, by the light that each is likely to give it. Yuksel 2019,
/// "Stochastic Lightcuts".
class LightTree {
public:
    struct Choice {
        uint32_t light;
        float weight; ///< 1 over the chance that it had.
    };

    struct Choices {
        std::array<Choice, kMostMainLights> list;
        size_t count = 0;

        const Choice* begin() const { return list.data(); }
        const Choice* end() const { return list.data() + count; }
    };

    /// There must be a light.
    explicit LightTree(std::span<const PlacedLight> lights);

    /// The weighted sum of any function of a light, over these, estimates its sum over all that reach the
    /// point.
    Choices choose(const vec3& point, Random& random) const;

private:
    struct Node {
        vec3 center{0}; ///< Of the box round its lights.
        vec3 halfSize{0};
        float range = 0;  ///< The longest.
        float steady = 0; ///< The brightness of those that do not fade with distance.
        float fading = 0; ///< That of the others is about this, over `core` plus the distance squared.
        float core = std::numeric_limits<float>::max();
        uint32_t second = 0; ///< The first child follows its parent. 0 for a leaf.
        uint32_t light = 0;
    };

    uint32_t build(std::span<const PlacedLight*> lights);
    float importance(uint32_t index, const vec3& point) const;
    std::optional<Choice> descend(uint32_t node, const vec3& point, float number) const;

    std::vector<Node> nodes_;
};

} // namespace shadelab::trace
