#include "scene/pose.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "settings/settings.h"

#include <set>

namespace shadelab {

namespace {

using NodeMatrices = std::map<uint32_t, dmat4>;

void collectMatrices(const Node& node, const dmat4& parentToFile, NodeMatrices& matrices) {
    for (const Node& child : node.children) {
        collectMatrices(child, matrices[child.id] = parentToFile * child.transform(), matrices);
    }
}

void deformBelow(Node& node, const NodeMatrices& matrices) {
    if (node.deformer) {
        const std::vector<dmat4> joints = mapToVector(node.deformer->joints, [&](const Joint& joint) {
            return (matrices.contains(joint.node) ? matrices.at(joint.node) : dmat4(1)) * joint.inverseBind;
        });
        const std::shared_ptr<const Model> model = deformed(*node.deformer, node.weights, joints);
        node.model = node.model ? model : nullptr;
        for (Node& child : node.children) {
            child.model = child.isCopy ? model : child.model;
        }
    }
    for (Node& child : node.children) {
        deformBelow(child, matrices);
    }
}

void setWeights(const Track& track, const std::vector<float>& value, Node& node) {
    if (!track.morphTarget) {
        node.weights = value;
    } else if (node.deformer && *track.morphTarget < node.deformer->motion->targets.size()) {
        node.weights.resize(std::max(node.weights.size(), *track.morphTarget + 1));
        node.weights[*track.morphTarget] = value[0];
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
        case Track::Property::Weights: setWeights(track, value, node); return;
        case Track::Property::Visibility: node.isVisible = value[0] != 0; return;
        case Track::Property::Numbers: return;
    }
    node.matrix.reset();
}

template <typename Thing>
void animateShared(std::shared_ptr<const Thing>& thing, const std::map<size_t, Animator<Thing>>& animators,
                   size_t number, double time) {
    if (const auto found = animators.find(number); found != animators.end()) {
        Thing changed = *thing;
        found->second(changed, time);
        thing = std::make_shared<const Thing>(std::move(changed));
    }
}

void animate(Node& node, const Animation& animation, double time) {
    for (auto [entry, end] = animation.tracks.equal_range(node.id); entry != end; ++entry) {
        applyTrack(entry->second, time, node);
        node.isPosed = true;
    }
    if (node.light) {
        animateShared(node.light, animation.lights, node.lightNumber, time);
    }
    if (node.camera) {
        animateShared(node.camera, animation.cameras, node.camera->order, time);
    }
    for (Node& child : node.children) {
        animate(child, animation, time);
    }
}

std::shared_ptr<const Model> withMaterialsAt(const std::shared_ptr<const Model>& model,
                                             const Animation& animation, double time) {
    if (noneOf(model->materials(),
               [&](const Material& material) { return animation.materials.contains(material.origin); })) {
        return model;
    }
    std::vector<Material> materials = model->materials();
    for (Material& material : materials) {
        for (auto [entry, end] = animation.materials.equal_range(material.origin); entry != end; ++entry) {
            entry->second(material, time);
        }
    }
    return std::make_shared<const Model>(model, std::move(materials));
}

/// Nodes that shared a model go on sharing one, and so stay instances.
void animateMaterials(Node& file, const Animation& animation, double time) {
    std::map<std::shared_ptr<const Model>, std::shared_ptr<const Model>> changed;
    forEachNode(file, [&](Node& node, const NodePlace&) {
        if (node.model) {
            std::shared_ptr<const Model>& model = changed[node.model];
            node.model = model = model ? model : withMaterialsAt(node.model, animation, time);
        }
    });
}

/// Calls `visit(file, animation)` for each file that has an animation of that name or number.
template <typename AnyNode, typename Visit>
void forEachPlayingFile(AnyNode& node, const std::string& name, const Visit& visit) {
    if (!node.animations) {
        for (AnyNode& child : node.children) {
            forEachPlayingFile(child, name, visit);
        }
    } else if (const auto index = findByNameOrNumber(mapToVector(*node.animations, &Animation::name), name)) {
        visit(node, (*node.animations)[*index]);
    }
}

/// When a track shows most of a node that is hidden at rest, or scaled to nothing. Some exporters write a
/// tiny scale in place of 0.
std::optional<float> timeOfReveal(const Node& node, const Track& track) {
    constexpr double kTinyShare = 2e-3;
    const bool isScale = track.property == Track::Property::Scale;
    if (!isScale && (track.property != Track::Property::Visibility || node.isVisible)) {
        return std::nullopt;
    }
    const auto sizeAt = [&](float time) {
        const std::vector<float> value = track.at(time);
        return isScale ? maxComponent(glm::abs(vec3(value[0], value[1], value[2]))) : value[0];
    };
    const float time = maxBy(track.times, sizeAt);
    const double atRest = isScale ? maxComponent(glm::abs(node.scale)) : 0;
    return atRest < kTinyShare * sizeAt(time) ? std::optional(time) : std::nullopt;
}

std::vector<float> timesOfReveals(const Node& root, const std::string& name) {
    std::set<float> times;
    forEachPlayingFile(root, name, [&](const Node& file, const Animation& animation) {
        forEachNode(file, [&](const Node& node, const NodePlace&) {
            for (auto [entry, end] = animation.tracks.equal_range(node.id); entry != end; ++entry) {
                if (const std::optional<float> time = timeOfReveal(node, entry->second)) {
                    times.insert(*time);
                }
            }
        });
    });
    return {times.begin(), times.end()};
}

bool standsAlike(const Light& a, const Light& b) {
    return a.type == b.type && a.position == b.position && a.direction == b.direction &&
           a.followsCamera == b.followsCamera;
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
    forEachPlayingFile(root, animation, [&](Node& file, const Animation& own) {
        animate(file, own, time);
        deformMeshes(file);
        if (!own.materials.empty()) {
            animateMaterials(file, own, time);
        }
    });
    return scene.withRoot(std::move(root));
}

Scene framedForAnimation(const Scene& scene, const std::string& animation) {
    constexpr size_t kMostPoses = 16;
    const std::vector<float> times = timesOfReveals(scene.root(), animation);
    const size_t count = std::min(times.size(), kMostPoses);
    Bounds frame = scene.groups().empty() ? Bounds() : scene.frame();
    for (size_t i = 1; i <= count; ++i) {
        const Scene pose = posed(scene, animation, times[i * times.size() / count - 1]);
        frame.add(pose.groups().empty() ? Bounds() : pose.bounds());
    }
    return frame.empty() || frame == scene.frame() ? scene : scene.withFrame(frame);
}

std::vector<Light> lightsInPose(std::vector<Light> chosen, const Scene& from, const Scene& to) {
    if (chosen == from.lights()) {
        return to.lights();
    }
    // The file's lights still move with it when they have been recoloured, or stored by an earlier version.
    if (chosen.size() == to.lights().size() &&
        std::equal(chosen.begin(), chosen.end(), from.lights().begin(), from.lights().end(), standsAlike)) {
        for (size_t i = 0; i < chosen.size(); ++i) {
            chosen[i].position = to.lights()[i].position;
            chosen[i].direction = to.lights()[i].direction;
        }
    }
    return chosen;
}

} // namespace shadelab
