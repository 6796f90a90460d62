#include "scene/pose.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "settings/settings.h"

namespace shadelab {

namespace {

using NodeMatrices = std::map<uint32_t, dmat4>;

void collectMatrices(const Node& node, const dmat4& parentToFile, NodeMatrices& matrices) {
    for (const Node& child : node.children) {
        collectMatrices(child, matrices[child.id] = parentToFile * child.transform(), matrices);
    }
}

void deformBelow(Node& node, const NodeMatrices& matrices) {
    const auto toFile = [&](uint32_t id) { return matrices.contains(id) ? matrices.at(id) : dmat4(1); };
    if (node.deformer && glm::determinant(toFile(node.id)) != 0) {
        // The joints alone place a skin, so its node's own transform is undone.
        const dmat4 toNode = glm::inverse(toFile(node.id));
        std::vector<dmat4> joints;
        for (const Joint& joint : node.deformer->joints) {
            joints.push_back(toNode * toFile(joint.node) * joint.inverseBind);
        }
        node.model = deformed(*node.deformer, node.weights, joints);
    }
    for (Node& child : node.children) {
        deformBelow(child, matrices);
    }
}

void applyTrack(const Track& track, double time, Node& node) {
    const std::vector<float> value = track.at(time);
    switch (track.property) {
        case Track::Property::Translation: node.translation = {value[0], value[1], value[2]}; break;
        case Track::Property::Rotation:
            node.rotation = rotationOf({value[0], value[1], value[2], value[3]});
            break;
        case Track::Property::Scale: node.scale = invertibleScale({value[0], value[1], value[2]}); break;
        case Track::Property::Weights: node.weights = value; return;
    }
    node.matrix.reset();
}

void animate(Node& node, const Animation& animation, double time) {
    for (auto [entry, end] = animation.tracks.equal_range(node.id); entry != end; ++entry) {
        applyTrack(entry->second, time, node);
    }
    for (Node& child : node.children) {
        animate(child, animation, time);
    }
}

void poseFiles(Node& node, const std::string& name, double time) {
    if (!node.animations) {
        for (Node& child : node.children) {
            poseFiles(child, name, time);
        }
        return;
    }
    const auto own = mapToVector(*node.animations, [](const Animation& animation) { return &animation; });
    if (const std::optional<size_t> index = findByNameOrNumber(namesOf(own), name)) {
        animate(node, *own[*index], time);
        deformMeshes(node);
    }
}

} // namespace

std::vector<std::string> namesOf(std::span<const Animation* const> animations) {
    return mapToVector(animations, &Animation::name);
}

void deformMeshes(Node& file) {
    NodeMatrices matrices;
    collectMatrices(file, dmat4(1), matrices);
    deformBelow(file, matrices);
}

const Animation* findAnimation(const Scene& scene, const std::string& name) {
    const std::vector<std::string> names = namesOf(scene.animations());
    if (const std::optional<size_t> index = findByNameOrNumber(names, name)) {
        return scene.animations()[*index];
    }
    if (name == AnimationSettings().name) {
        return nullptr;
    }
    throw InputError("there is no animation '{}'; {}", name,
                     names.empty() ? "the file has none" : adviseChoice(name, {names.begin(), names.end()}));
}

Scene posed(const Scene& scene, const std::string& animation, double time) {
    Node root = scene.root();
    poseFiles(root, animation, time);
    return scene.withRoot(std::move(root));
}

} // namespace shadelab
