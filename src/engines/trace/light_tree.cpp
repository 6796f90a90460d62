#include "engines/trace/light_tree.h"

#include "base/algorithm.h"

namespace shadelab::trace {

LightTree::LightTree(std::span<const PlacedLight> lights) {
    std::vector<const PlacedLight*> all =
        mapToVector(lights, [](const PlacedLight& light) { return &light; });
    build(all);
}

uint32_t LightTree::build(std::span<const PlacedLight*> lights) {
    constexpr double kEndless = 1e18;
    Bounds places;
    Node node{.light = static_cast<uint32_t>(lights.front()->number)};
    for (const PlacedLight* light : lights) {
        const dvec3 position = light->hasPosition() ? light->position : dvec3(0);
        const double range = light->isBounded() ? light->range : kEndless;
        places.add(position);
        node.range = glm::max(node.range, static_cast<float>(range));
        const dvec3 attenuation = light->hasPosition() ? light->attenuation : dvec3(1, 0, 0);
        const double rate = attenuation.y + attenuation.z;
        if (rate > 0) {
            node.fading += static_cast<float>(maxComponent(light->color) / rate);
            node.core = static_cast<float>(glm::min<double>(node.core, attenuation.x / rate));
        } else {
            node.steady += static_cast<float>(maxComponent(light->color) / attenuation.x);
        }
    }
    node.center = places.center();
    node.halfSize = places.extent() / 2.0;
    const auto index = static_cast<uint32_t>(nodes_.size());
    nodes_.push_back(node);
    if (lights.size() == 1) {
        return index;
    }
    // Those that shine everywhere part from the others first, as a node has one range.
    auto middle = std::partition(lights.begin(), lights.end(), std::mem_fn(&Light::isBounded));
    if (middle == lights.begin() || middle == lights.end()) {
        middle = std::partition(lights.begin(), lights.end(), std::mem_fn(&Light::hasPosition));
    }
    if (middle == lights.begin() || middle == lights.end()) {
        const dvec3 extent = places.extent();
        const int axis = extent.x == maxComponent(extent) ? 0 : extent.y > extent.z ? 1 : 2;
        middle = lights.begin() + static_cast<ptrdiff_t>(lights.size() / 2);
        std::nth_element(lights.begin(), middle, lights.end(),
                         byKey([&](const PlacedLight* light) { return light->position[axis]; }));
    }
    build(lights.first(middle - lights.begin()));
    const uint32_t second = build(lights.subspan(middle - lights.begin()));
    nodes_[index].second = second;
    return index;
}

/// It is 0 only where none of the node's lights arrives.
float LightTree::importance(uint32_t index, const vec3& point) const {
    const Node& node = nodes_[index];
    const vec3 offset = glm::abs(point - node.center);
    const vec3 gap = glm::max(offset - node.halfSize, 0.0F) / node.range;
    const float window = 1 - glm::dot(gap, gap);
    if (window <= 0) {
        return 0;
    }
    // The share of the box that is in range, along each axis.
    const vec3 overlap =
        glm::min(node.halfSize, offset + node.range) - glm::max(-node.halfSize, offset - node.range);
    const vec3 share = (overlap + 1e-6F) / (2.0F * node.halfSize + 1e-6F);
    const float distance2 = glm::max(glm::dot(offset, offset), glm::dot(node.halfSize, node.halfSize));
    return window * share.x * share.y * share.z *
           (node.steady + node.fading / (distance2 + node.core + 1e-9F));
}

std::optional<LightTree::Choice> LightTree::descend(uint32_t node, const vec3& point, float number) const {
    float weight = 1;
    while (nodes_[node].second != 0) {
        const float first = importance(node + 1, point);
        const float total = first + importance(nodes_[node].second, point);
        if (!(total > 0)) {
            return std::nullopt;
        }
        const bool takesFirst = number < first / total;
        const float chance = takesFirst ? first / total : 1 - first / total;
        number = glm::min((takesFirst ? number : number - first / total) / chance, 0.9999999F);
        weight /= chance;
        node = takesFirst ? node + 1 : nodes_[node].second;
    }
    return Choice{nodes_[node].light, weight};
}

LightTree::Choices LightTree::choose(const vec3& point, Random& random) const {
    // The cut through the tree grows where it matters most, and drops what does not reach the point.
    struct Branch {
        uint32_t node;
        float urge; ///< To be split; 0 for a leaf.
    };
    std::array<Branch, kMostMainLights> cut{};
    size_t size = 0;
    const auto add = [&](uint32_t node) {
        if (const float own = importance(node, point); own > 0) {
            cut[size++] = {node, nodes_[node].second == 0 ? 0 : own};
        }
    };
    add(0);
    constexpr int kMostSplits = 48;
    for (int splits = 0; splits < kMostSplits && size > 0 && size < cut.size(); ++splits) {
        Branch& branch =
            *std::max_element(cut.begin(), cut.begin() + static_cast<ptrdiff_t>(size), byKey(&Branch::urge));
        if (branch.urge == 0) {
            break;
        }
        const uint32_t parent = std::exchange(branch, Branch(cut[--size])).node;
        add(parent + 1);
        add(nodes_[parent].second);
    }
    Choices choices;
    for (const Branch& branch : std::span(cut).first(size)) {
        if (const std::optional<Choice> choice =
                descend(branch.node, point, branch.urge > 0 ? random.next() : 0)) {
            choices.list[choices.count++] = *choice;
        }
    }
    return choices;
}

} // namespace shadelab::trace
