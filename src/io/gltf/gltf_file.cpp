// Khronos Group 2021, "glTF 2.0 Specification".

#include "io/gltf/gltf_file.h"

#include "io/gltf/animation/animations.h"
#include "io/gltf/export/original.h"
#include "io/gltf/extensions.h"
#include "io/gltf/materials.h"
#include "io/gltf/nodes.h"
#include "io/gltf/stage/exposure.h"
#include "io/gltf/variants.h"
#include "io/originals.h"
#include "io/readers.h"
#include "scene/outlines.h"
#include "scene/pose.h"

namespace shadelab {

namespace {

/// Of the meshes that show at rest, or failing those of all.
Bounds checkedBounds(const Node& file) {
    Bounds shown;
    Bounds all;
    forEachNode(file, [&](const Node& node, const NodePlace& place) {
        const Bounds own =
            node.model ? node.model->polygons().bounds.transformed(place.modelToWorld) : Bounds();
        if (node.model && !(glm::length(own.min) + glm::length(own.max) < 1e30)) {
            throw InputError("the node '{}' lies beyond 1e30; check its transform", node.name);
        }
        all.add(own);
        shown.add(place.showsModel() ? own : Bounds());
    });
    if (all.empty()) {
        throw InputError("its scene has no mesh to draw; export it with one");
    }
    return shown.empty() ? all : shown;
}

void warnOfSurplusLights(const Node& file, const gltf::Asset& asset) {
    size_t count = 0;
    forEachNode(file, [&](const Node& node, const NodePlace& place) {
        count += node.light && place.isVisible ? 1 : 0;
    });
    if (count > kMostLights) {
        asset.context().warnings.add(asset.where(),
                                     "it has {} lights; the limit is {}, and the first ones are used", count,
                                     kMostLights);
    }
}

Node readAsset(gltf::Asset& asset, gltf::MaterialReader materialReader) {
    gltf::checkExtensions(asset);
    const std::vector<Material> materials = materialReader(asset);
    Node file;
    file.children = gltf::readScene(asset, materials);
    std::vector<Animation> animations = gltf::readAnimations(asset, materials);
    deformMeshes(file);
    warnOfSurplusLights(file, asset);
    gltf::exposeLights(file, animations, checkedBounds(file), asset);
    markOutlines(file);
    file.animations = std::make_shared<const std::vector<Animation>>(std::move(animations));
    if (std::vector<std::string> names = gltf::readVariantNames(asset); !names.empty()) {
        file.variantNames = std::make_shared<const std::vector<std::string>>(std::move(names));
    }
    if (Originals* originals = asset.context().originals) {
        originals->files.emplace(file.animations, std::make_shared<const gltf::Original>(asset, materials));
    }
    Node root;
    root.children.push_back(std::move(file));
    return root;
}

} // namespace

Node readGltf(const fs::path& path, LoadContext& context) {
    return gltf::readTree(path, context.readModel(path), context, gltf::readMaterials);
}

Node gltf::readTree(const fs::path& path, std::string bytes, LoadContext& context,
                    MaterialReader materialReader) {
    const std::string name = toString(path);
    try {
        Asset asset(path, std::move(bytes), context);
        return readAsset(asset, materialReader);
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
