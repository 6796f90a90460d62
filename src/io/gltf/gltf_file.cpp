// Khronos Group 2021, "glTF 2.0 Specification".

#include "io/gltf/animations.h"
#include "io/gltf/extensions.h"
#include "io/gltf/nodes.h"
#include "io/readers.h"
#include "scene/pose.h"

namespace shadelab {

namespace {

template <typename Visit>
void forEachNode(Node& node, const dmat4& parentToWorld, const Visit& visit) {
    const dmat4 toWorld = parentToWorld * node.transform();
    visit(node, toWorld);
    for (Node& child : node.children) {
        forEachNode(child, toWorld, visit);
    }
}

Bounds checkedBounds(Node& root) {
    Bounds bounds;
    forEachNode(root, dmat4(1), [&](const Node& node, const dmat4& toWorld) {
        const Bounds own = node.model ? node.model->polygons().bounds.transformed(toWorld) : Bounds();
        if (node.model && !(glm::length(own.min) + glm::length(own.max) < 1e30)) {
            throw InputError("the node '{}' lies beyond 1e30; check its transform", node.name);
        }
        bounds.add(own);
    });
    if (bounds.empty()) {
        throw InputError("its scene has no mesh to draw; export it with one");
    }
    return bounds;
}

/// Blender writes 683 lumens for each watt, which is meant for a camera that adapts.
void dimBlindingLights(Node& root, const Bounds& bounds, const gltf::Asset& asset) {
    constexpr double kBlinding = 30;
    double brightest = 0;
    size_t count = 0;
    forEachNode(root, dmat4(1), [&](const Node& node, const dmat4& toWorld) {
        const double distance = glm::max(glm::distance(dvec3(toWorld[3]), bounds.center()), bounds.radius());
        brightest = node.light
                        ? glm::max(brightest, maxComponent(node.light->color) /
                                                  (node.light->hasPosition() ? distance * distance : 1))
                        : brightest;
        count += node.light ? 1 : 0;
    });
    if (count > kMostLights) {
        asset.context().warnings.add(asset.where(),
                                     "it has {} lights; the limit is {}, and the first ones are used", count,
                                     kMostLights);
    }
    if (brightest <= kBlinding) {
        return;
    }
    const double divisor = glm::max(683.0, brightest / 3);
    asset.context().warnings.add(asset.where(), "its lights would blind, and were divided by {:.0f}",
                                 divisor);
    forEachNode(root, dmat4(1), [&](Node& node, const dmat4&) {
        if (node.light) {
            Light light = *node.light;
            light.color /= divisor;
            node.light = std::make_shared<const Light>(light);
        }
    });
}

Node readAsset(const fs::path& path, LoadContext& context) {
    gltf::Asset asset(path, context);
    gltf::checkExtensions(asset);
    Node file;
    file.children = gltf::readScene(asset);
    file.animations = std::make_shared<const std::vector<Animation>>(gltf::readAnimations(asset));
    deformMeshes(file);
    dimBlindingLights(file, checkedBounds(file), asset);
    Node root;
    root.children.push_back(std::move(file));
    return root;
}

} // namespace

Node readGltf(const fs::path& path, LoadContext& context) {
    const std::string name = toString(path);
    try {
        return readAsset(path, context);
    } catch (const InputError& error) {
        throw InputError("{}{}", std::string_view(error.what()).starts_with(name) ? "" : name + ": ",
                         error.what());
    } catch (const Json::exception& error) {
        const std::string_view cause = error.what();
        throw InputError("{}: this is not valid glTF ({}); export it again", name,
                         cause.substr(cause.find(' ') + 1));
    }
}

} // namespace shadelab
