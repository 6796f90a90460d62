#include "scene/rig.h"

#include "scene/pose.h"

#include <set>

namespace shadelab {

namespace {

/// Calls `visit(file, placeOfItsParent)` for each file whose nodes have ids.
template <typename AnyNode, typename Visit>
void forEachFile(AnyNode& node, const Visit& visit, const NodePlace& parent = {}) {
    if (node.animations) {
        visit(node, parent);
        return;
    }
    for (AnyNode& child : node.children) {
        forEachFile(child, visit, parent.ofChild(node));
    }
}

void addBones(const Node& node, const NodePlace& parent, std::optional<dvec3> above,
              const std::set<uint32_t>& joints, std::vector<Bone>& bones) {
    const NodePlace place = parent.ofChild(node);
    if (joints.contains(node.id)) {
        bones.push_back({place.toWorld[3], above});
        above = bones.back().joint;
    }
    for (const Node& child : node.children) {
        addBones(child, place, above, joints, bones);
    }
}

std::span<const MorphTarget> targetsOf(const Node& node) {
    return node.deformer ? std::span(node.deformer->motion->targets) : std::span<const MorphTarget>();
}

} // namespace

std::vector<Bone> bonesOf(const Scene& scene) {
    std::vector<Bone> bones;
    forEachFile(scene.root(), [&](const Node& file, const NodePlace& parent) {
        std::set<uint32_t> joints;
        forEachNode(file, [&](const Node& node, const NodePlace&) {
            for (size_t i = 0; node.deformer && i < node.deformer->joints.size(); ++i) {
                joints.insert(node.deformer->joints[i].node);
            }
        });
        addBones(file, parent, std::nullopt, joints, bones);
    });
    return bones;
}

std::vector<MorphWeight> morphTargetsOf(const Scene& scene) {
    std::vector<MorphWeight> found;
    std::set<std::string_view> names;
    forEachNode(scene.root(), [&](const Node& node, const NodePlace&) {
        for (size_t i = 0; i < targetsOf(node).size(); ++i) {
            if (const std::string& name = targetsOf(node)[i].name; names.insert(name).second) {
                found.push_back({name, i < node.weights.size() ? node.weights[i] : 0});
            }
        }
    });
    return found;
}

Scene withMorphWeights(const Scene& scene, const std::map<std::string, double>& weights) {
    Node root = scene.root();
    forEachFile(root, [&](Node& file, const NodePlace&) {
        forEachNode(file, [&](Node& node, const NodePlace&) {
            node.weights.resize(std::max(node.weights.size(), targetsOf(node).size()));
            for (size_t i = 0; i < targetsOf(node).size(); ++i) {
                if (const auto given = weights.find(targetsOf(node)[i].name); given != weights.end()) {
                    node.weights[i] = static_cast<float>(given->second);
                }
            }
        });
        deformMeshes(file);
    });
    return scene.withRoot(std::move(root));
}

} // namespace shadelab
