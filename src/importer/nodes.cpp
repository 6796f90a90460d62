#include "base/error.h"
#include "base/limits.h"
#include "importer/conversion.h"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <set>

namespace shadelab::importer {
namespace {

/// assimp spreads an FBX node's transform over a chain of nodes, with names such as
/// "Hip_$AssimpFbx$_PreRotation".
constexpr std::string_view kLinkMark = "_$AssimpFbx$_";

std::string_view ownerOf(std::string_view link) {
    return link.substr(0, link.find(kLinkMark));
}

/// glTF animates only nodes that have no matrix.
void setTransform(Json& node, const dmat4& matrix, bool isAnimated) {
    if (!isAnimated) {
        if (matrix != dmat4(1)) {
            node["matrix"] = gltf::toJson(matrix);
        }
        return;
    }
    dmat3 axes(matrix);
    const dvec3 scale = dvec3(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])) *
                        (glm::determinant(axes) < 0 ? -1.0 : 1.0);
    for (int i = 0; i < 3; ++i) {
        axes[i] = scale[i] != 0 ? axes[i] / scale[i] : dmat3(1)[i];
    }
    const glm::dquat rotation = glm::normalize(glm::quat_cast(axes));
    node["translation"] = gltf::toJson(dvec3(matrix[3]));
    node["rotation"] = {rotation.x, rotation.y, rotation.z, rotation.w};
    node["scale"] = gltf::toJson(scale);
}

class NodeWriter {
public:
    explicit NodeWriter(Conversion& conversion) : conversion_(conversion), package_(conversion.package) {
        for (const aiAnimation* animation :
             std::span(conversion.scene.mAnimations, conversion.scene.mNumAnimations)) {
            for (const aiNodeAnim* channel : std::span(animation->mChannels, animation->mNumChannels)) {
                const std::string_view name = channel->mNodeName.C_Str();
                animated_.insert(name);
                if (ownerOf(name) != name) {
                    ownersOfAnimatedLinks_.insert(ownerOf(name));
                }
            }
        }
    }

    size_t add(const aiNode& node, const dmat4& transform, int depth) {
        if (depth > limits::kSceneDepth) {
            throw InputError("its nodes nest too deeply; the limit is a depth of {}", limits::kSceneDepth);
        }
        const std::string name = node.mName.C_Str();
        if (isFoldedLink(node)) {
            return add(*node.mChildren[0], transform * toMatrix(node.mChildren[0]->mTransformation), depth);
        }
        // The root and the links are none of the author's, and get no line in the list of parts.
        const bool isNamed = ownerOf(name) == name && (node.mParent != nullptr || node.mNumMeshes > 0);
        Json json = isNamed ? Json{{"name", name}} : Json::object();
        setTransform(json, transform, animated_.contains(name));
        const size_t number = package_.add("nodes", std::move(json));
        conversion_.nodesByName.try_emplace(name, number);
        if (node.mNumMeshes > 0) {
            withMeshes.emplace_back(&node, number);
        }
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) {
            const size_t childNumber = add(*child, toMatrix(child->mTransformation), depth + 1);
            package_.json["nodes"][number]["children"].push_back(childNumber);
        }
        return number;
    }

    std::vector<std::pair<const aiNode*, size_t>> withMeshes;

private:
    /// A track of the owner itself stands for the whole chain, which must then become one node.
    bool isFoldedLink(const aiNode& node) const {
        const std::string_view name = node.mName.C_Str();
        return ownerOf(name) != name && node.mNumChildren == 1 &&
               !ownersOfAnimatedLinks_.contains(ownerOf(name)) &&
               ownerOf(node.mChildren[0]->mName.C_Str()) == ownerOf(name);
    }

    Conversion& conversion_;
    gltf::Package& package_;
    std::set<std::string_view> animated_;
    std::set<std::string_view> ownersOfAnimatedLinks_;
};

/// It gets a node of its own, which looks along -Z.
void addCamera(const aiCamera& camera, size_t parent, gltf::Package& package) {
    const dvec3 eye = toVector(camera.mPosition);
    const dmat4 place =
        glm::inverse(glm::lookAt(eye, eye + dvec3(toVector(camera.mLookAt)), dvec3(toVector(camera.mUp))));
    const double aspect = camera.mAspect > 0 ? camera.mAspect : 16.0 / 9;
    const double yfov = 2 * std::atan(std::tan(camera.mHorizontalFOV / 2) / aspect);
    if (!std::isfinite(glm::determinant(place)) || !(yfov > 0)) {
        return;
    }
    const Json lens = {{"yfov", yfov}, {"aspectRatio", aspect}, {"znear", 0.01}};
    const size_t number = package.add(
        "cameras", {{"name", camera.mName.C_Str()}, {"type", "perspective"}, {"perspective", lens}});
    const size_t node = package.add("nodes", {{"camera", number}, {"matrix", gltf::toJson(place)}});
    package.json["nodes"][parent]["children"].push_back(node);
}

} // namespace

void addNodes(Conversion& conversion) {
    const aiScene& scene = conversion.scene;
    Json& nodes = conversion.package.json["nodes"];
    NodeWriter writer(conversion);
    const size_t root = writer.add(*scene.mRootNode, rootTransformOf(conversion), 0);
    conversion.package.add("scenes", {{"nodes", Json::array({root})}});

    std::map<std::vector<unsigned>, Json> shared;
    for (const auto& [node, number] : writer.withMeshes) {
        const auto [mesh, isNew] = shared.try_emplace({node->mMeshes, node->mMeshes + node->mNumMeshes});
        if (isNew || mesh->second.is_null()) {
            addMesh(conversion, *node, number);
            mesh->second = nodes[number].contains("skin") ? Json() : nodes[number].value("mesh", Json());
        } else {
            nodes[number]["mesh"] = mesh->second;
        }
    }
    for (const aiCamera* camera : std::span(scene.mCameras, scene.mNumCameras)) {
        if (const auto parent = conversion.nodesByName.find(camera->mName.C_Str());
            parent != conversion.nodesByName.end()) {
            addCamera(*camera, parent->second, conversion.package);
        }
    }
}

} // namespace shadelab::importer
