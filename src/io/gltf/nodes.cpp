#include "io/gltf/nodes.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/gltf/accessor.h"
#include "io/gltf/meshes.h"
#include "io/gltf/stage/cameras.h"
#include "io/gltf/stage/lights.h"

#include <glm/gtc/type_ptr.hpp>

namespace shadelab::gltf {

namespace {

/// For each node its parent, or kNoIndex. The nodes must form trees.
std::vector<uint32_t> findParents(const Asset& asset) {
    const Json& nodes = list(asset.json(), "nodes");
    std::vector<uint32_t> parents(nodes.size(), kNoIndex);
    for (uint32_t i = 0; i < nodes.size(); ++i) {
        for (const Json& entry : list(nodes[i], "children")) {
            const size_t child = toNatural(entry, "children");
            asset.item("nodes", child);
            if (std::exchange(parents[child], i) != kNoIndex) {
                throw InputError("node {} has two parents, or is in a cycle; export the file again", child);
            }
        }
    }
    for (uint32_t i = 0; i < nodes.size(); ++i) {
        int depth = 0;
        for (uint32_t above = parents[i]; above != kNoIndex; above = parents[above]) {
            if (above == i || ++depth > limits::kSceneDepth) {
                throw InputError("node {} is in a cycle, or is nested too deeply; the limit is a depth of {}",
                                 i, limits::kSceneDepth);
            }
        }
    }
    return parents;
}

std::vector<size_t> chooseRoots(const Asset& asset) {
    const std::vector<uint32_t> parents = findParents(asset);
    std::vector<std::string> names;
    for (const Json& scene : list(asset.json(), "scenes")) {
        names.push_back(text(scene, "name", std::to_string(names.size())));
    }
    std::set<size_t> seen;
    std::vector<size_t> roots;
    for (size_t i = 0; names.empty() && i < parents.size(); ++i) {
        if (parents[i] == kNoIndex) {
            roots.push_back(i);
        }
    }
    if (!names.empty()) {
        const size_t usual = natural(asset.json(), "scene", 0);
        asset.item("scenes", usual);
        for (const Json& entry :
             list(asset.item("scenes", asset.context().choose(asset.path(), "scene", names, usual)),
                  "nodes")) {
            if (seen.insert(toNatural(entry, "nodes")).second) {
                roots.push_back(toNatural(entry, "nodes"));
            }
        }
    }
    return roots;
}

void readTransform(const Json& json, Node& node) {
    node.translation = vector(json, "translation", dvec3(0));
    node.rotation = rotationOf(vector(json, "rotation", dvec4(0, 0, 0, 1)));
    node.scale = invertibleScale(vector(json, "scale", dvec3(1)));
    if (list(json, "matrix").size() == 16) {
        node.matrix = glm::make_mat4(list(json, "matrix").get<std::vector<double>>().data());
    }
}

class TreeReader {
public:
    TreeReader(Asset& asset, const std::vector<Material>& materials)
        : asset_(asset), materials_(materials), variants_(asset, materials) {}

    Node read(size_t index) {
        const Json& json = asset_.item("nodes", index);
        countNodes(1);
        Node node{.name = text(json, "name"), .id = static_cast<uint32_t>(index)};
        readTransform(json, node);
        node.isVisible = member(extension(json, "KHR_node_visibility"), "visible") != false;
        if (json.contains("mesh")) {
            addMesh(json, natural(json, "mesh"), node);
        }
        if (json.contains("camera")) {
            const Json& camera = asset_.item("cameras", natural(json, "camera"));
            Lens lens{.name = text(camera, "name", node.name),
                      .nodeName = node.name,
                      .order = natural(json, "camera")};
            readProjection(camera, lens);
            node.camera = std::make_shared<const Lens>(std::move(lens));
        }
        if (const Json& light = extension(json, "KHR_lights_punctual"); !light.empty()) {
            node.light = std::make_shared<const Light>(lightOf(lightItem(asset_, natural(light, "light"))));
            node.lightNumber = static_cast<uint32_t>(natural(light, "light"));
        }
        for (const Json& child : list(json, "children")) {
            node.children.push_back(read(toNatural(child, "children")));
        }
        return node;
    }

    void addMesh(const Json& json, size_t index, Node& node) {
        const Json& mesh = asset_.item("meshes", index);
        if (!meshes_.contains(index)) {
            asset_.context().progress.report("Reading meshes",
                                             static_cast<double>(meshes_.size()) /
                                                 static_cast<double>(list(asset_.json(), "meshes").size()));
            meshes_[index] = readMesh(asset_, accessors_, mesh, materials_, variants_);
        }
        const StoredMesh& stored = meshes_[index];
        node.name = node.name.empty() ? text(mesh, "name", fmt::format("mesh {}", index)) : node.name;
        node.variantMaterials = stored.variantMaterials;
        if (hasExtension(json, "EXT_mesh_gpu_instancing")) {
            addInstances(member(extension(json, "EXT_mesh_gpu_instancing"), "attributes"), stored.model,
                         node);
        } else {
            node.model = stored.model;
        }
        if (stored.motion) {
            constexpr uint64_t kBytesPerVertex = 128;
            asset_.spend(kBytesPerVertex * stored.model->polygons().positions.size());
            node.weights = list(json.contains("weights") ? json : mesh, "weights").get<std::vector<float>>();
            node.deformer = std::make_shared<const Deformer>(
                Deformer{stored.model, stored.motion, readSkin(json, *stored.motion)});
        }
    }

private:
    void countNodes(size_t count) {
        constexpr uint64_t kBytesPerNode = 512;
        asset_.spend(kBytesPerNode * count);
        nodeCount_ += count;
        if (nodeCount_ > limits::kSceneNodes) {
            throw InputError("it has too many nodes; the limit is {}", withThousands(limits::kSceneNodes));
        }
    }

    void addInstances(const Json& attributes, const std::shared_ptr<const Model>& model, Node& node) {
        const auto values = [&](const char* name) {
            return attributes.contains(name) ? readValues(asset_, natural(attributes, name)) : Values();
        };
        const Values moves = values("TRANSLATION");
        const Values turns = values("ROTATION");
        const Values scales = values("SCALE");
        const size_t count = std::max({moves.count(), turns.count(), scales.count(), size_t{1}});
        countNodes(count);
        for (size_t i = 0; i < count; ++i) {
            Node& copy = node.children.emplace_back(Node{.name = node.name,
                                                         .model = model,
                                                         .isCopy = true,
                                                         .variantMaterials = node.variantMaterials});
            copy.translation = i < moves.count() ? dvec3(moves.at(i)) : copy.translation;
            copy.rotation = i < turns.count() ? rotationOf(turns.at(i)) : copy.rotation;
            copy.scale = i < scales.count() ? invertibleScale(scales.at(i)) : copy.scale;
        }
    }

    std::vector<Joint> readSkin(const Json& node, const VertexMotion& motion) {
        if (!node.contains("skin") || motion.influences.empty()) {
            return {};
        }
        const Json& skin = asset_.item("skins", natural(node, "skin"));
        const Values binds = skin.contains("inverseBindMatrices")
                                 ? readValues(asset_, natural(skin, "inverseBindMatrices"))
                                 : Values();
        std::vector<Joint> joints;
        for (const Json& entry : list(skin, "joints")) {
            const size_t at = 16 * joints.size();
            asset_.item("nodes", toNatural(entry, "joints"));
            joints.push_back(
                {static_cast<uint32_t>(toNatural(entry, "joints")),
                 at + 16 <= binds.numbers.size() ? dmat4(glm::make_mat4(&binds.numbers[at])) : dmat4(1)});
        }
        for (const Influence& influence : motion.influences) {
            if (influence.joint >= joints.size()) {
                throw InputError("a vertex follows joint {} of {}; export the file again", influence.joint,
                                 joints.size());
            }
        }
        return joints;
    }

    Asset& asset_;
    const std::vector<Material>& materials_;
    VariantReader variants_;
    AccessorCache accessors_{8};
    std::map<size_t, StoredMesh> meshes_;
    uint64_t nodeCount_ = 0;
};

} // namespace

std::vector<Node> readScene(Asset& asset, const std::vector<Material>& materials) {
    const std::vector<size_t> roots = chooseRoots(asset);
    TreeReader reader(asset, materials);
    std::vector<Node> nodes = mapToVector(roots, [&](size_t root) { return reader.read(root); });
    // A file without nodes is a library of meshes.
    for (size_t i = 0; list(asset.json(), "nodes").empty() && i < list(asset.json(), "meshes").size(); ++i) {
        reader.addMesh(Json::object(), i, nodes.emplace_back());
    }
    return nodes;
}

} // namespace shadelab::gltf
