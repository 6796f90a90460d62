#include "io/gltf/export/file_edits.h"

#include "base/text.h"

namespace shadelab::gltf {

namespace {

void eraseFromList(Json& owner, const char* key, const std::set<size_t>& numbers) {
    auto kept = list(owner, key).get<std::vector<size_t>>();
    std::erase_if(kept, [&](size_t number) { return numbers.contains(number); });
    kept.empty() ? void(owner.erase(key)) : void(owner[key] = kept);
}

class NodeHider {
public:
    NodeHider(Package& package, const std::function<bool()>& isShown) : package_(package), isShown_(isShown) {
        for (const Json& skin : package.json["skins"]) {
            joints_.insert(skin["joints"].begin(), skin["joints"].end());
            joints_.insert(natural(skin, "skeleton", kNoIndex));
        }
    }

    /// Returns true if hiding has left nothing of the node, which is then added to `removed`.
    bool visit(const Node& node) {
        Json& json = package_.json["nodes"][node.id];
        bool hasLost = node.model && !isShown_();
        std::vector<bool> copies;
        for (const Node& child : node.children) {
            if (child.isCopy) {
                copies.push_back(!child.model || isShown_());
            }
        }
        if (contains(copies, false)) {
            hasLost = !contains(copies, true);
            keepCopies(json, copies);
        }
        if (hasLost) {
            for (const char* key : {"mesh", "skin", "weights"}) {
                json.erase(key);
            }
            removeExtension(json, kInstancingExtension);
            removeExtension(json, "MSFT_lod");
        }
        for (const Node& child : node.children) {
            hasLost |= !child.isCopy && visit(child);
        }
        eraseFromList(json, "children", removed);
        const bool isEmpty =
            !json.contains("mesh") && !json.contains("children") && !json.contains("camera") && !node.light;
        return hasLost && isEmpty && !joints_.contains(node.id) && removed.insert(node.id).second;
    }

    std::set<size_t> removed;

private:
    void keepCopies(Json& node, const std::vector<bool>& isKept) {
        for (Json& accessor : node["extensions"][kInstancingExtension]["attributes"]) {
            const std::vector<float> all = package_.floatsOf(accessor.get<size_t>());
            const size_t width = std::max<size_t>(all.size() / isKept.size(), 1);
            std::vector<float> kept;
            for (size_t i = 0; i < std::min(all.size(), width * isKept.size()); ++i) {
                if (isKept[i / width]) {
                    kept.push_back(all[i]);
                }
            }
            accessor = package_.add("accessors", package_.storeFloats(kept, width));
        }
    }

    Package& package_;
    const std::function<bool()>& isShown_;
    std::set<size_t> joints_;
};

/// The numbers of the nodes at the top of a file. In a library of meshes, each mesh counts as one.
std::vector<size_t> rootsOf(const Node& file) {
    return mapToVector(file.children, [&](const Node& node) {
        return node.id != kNoIndex ? node.id : static_cast<size_t>(&node - file.children.data());
    });
}

/// True if nothing of a material's own values shows after the edit, as under a preset.
bool isReplaced(Material own, const Material& edited, const std::function<Material(const Material&)>& edit) {
    own.emission += 1;
    own.color /= 2;
    return edit(own) == edited;
}

/// An edit wins over an animation of the same value. `before` is null for a material that was replaced.
void dropEditedChannels(Package& package, size_t material, const Json* before) {
    const std::string start = fmt::format("/materials/{}/", material);
    const Json& after = package.json["materials"][material];
    const auto isEdited = [&](const Json& channel) {
        const std::string pointer = text(extension(channel.at("target"), "KHR_animation_pointer"), "pointer");
        if (!pointer.starts_with(start)) {
            return false;
        }
        const Json::json_pointer place(pointer.substr(start.size() - 1));
        return before == nullptr || !after.contains(place.parent_pointer()) ||
               before->value(place, Json()) != after.value(place, Json());
    };
    for (Json& animation : package.json["animations"]) {
        std::erase_if(animation["channels"].get_ref<Json::array_t&>(), isEdited);
    }
}

} // namespace

void editMaterials(Package& package, const Original& original, MaterialWriter& writer,
                   const std::function<Material(const Material&)>& edit) {
    for (size_t i = 0; i + 1 < original.materials.size(); ++i) {
        const MaterialWriter::Unedited unedited{original.package.json["materials"][i], original.materials[i]};
        if (const Material edited = edit(unedited.material);
            original.isConverted || edited != unedited.material) {
            package.json["materials"][i] =
                writer.describe(edited, original.isConverted ? nullptr : &unedited);
            dropEditedChannels(package, i,
                               isReplaced(unedited.material, edited, edit)
                                   ? nullptr
                                   : &original.package.json["materials"][i]);
        }
    }
    const Material& fallback = original.materials.back();
    std::optional<Json> number;
    forEachPrimitive(package, [&](Json& primitive) {
        if (!primitive.contains("material") && !number) {
            const Material edited = edit(fallback);
            number = edited != fallback ? Json(package.add("materials", writer.describe(edited))) : Json();
        }
        if (number && !number->is_null()) {
            primitive.emplace("material", Json(*number));
        }
    });
}

void chooseVariant(Package& package, const std::string& name) {
    const std::optional<size_t> variant = findByNameOrNumber(
        mapToVector(package.json["variants"], [](const Json& item) { return text(item, "name"); }), name);
    forEachPrimitive(package, [&](Json& primitive) {
        const Json mappings = list(extension(primitive, kVariantsExtension), "mappings");
        if (const Json* mapping = findIf(mappings, [&](const Json& some) {
                return variant && contains(list(some, "variants"), *variant);
            })) {
            primitive["material"] = mapping->at("material");
        }
    });
}

void setMorphWeights(Package& package, const Node& file, const std::map<std::string, double>& weights) {
    forEachNode(file, [&](const Node& node, const NodePlace&) {
        if (!node.deformer || node.id == kNoIndex) {
            return;
        }
        const std::vector<MorphTarget>& targets = node.deformer->motion->targets;
        std::vector<float> own = node.weights;
        own.resize(targets.size());
        for (size_t i = 0; i < targets.size(); ++i) {
            if (const auto weight = weights.find(targets[i].name); weight != weights.end()) {
                own[i] = static_cast<float>(weight->second);
                package.json["nodes"][node.id]["weights"] = own;
            }
        }
    });
}

size_t sceneOf(Package& package, const Node& file) {
    const Json& scenes = package.json["scenes"];
    const Json roots = rootsOf(file);
    const size_t usual = natural(package.json, "scene", 0);
    if (usual < scenes.size() && list(scenes[usual], "nodes") == roots) {
        return usual;
    }
    if (const Json* scene = findIf(scenes, [&](const Json& some) { return list(some, "nodes") == roots; })) {
        return scene - &scenes.front();
    }
    for (size_t mesh = package.json["nodes"].size(); mesh < roots.size(); ++mesh) {
        package.add("nodes", {{"mesh", mesh}});
    }
    return package.add("scenes", {{"nodes", roots}});
}

void hideNodes(Package& package, const Node& file, const std::function<bool()>& isShown) {
    NodeHider hider(package, isShown);
    const std::vector<size_t> roots = rootsOf(file);
    for (size_t i = 0; i < roots.size(); ++i) {
        Node root = file.children[i];
        root.id = static_cast<uint32_t>(roots[i]);
        hider.visit(root);
    }
    for (Json& scene : package.json["scenes"]) {
        eraseFromList(scene, "nodes", hider.removed);
    }
}

} // namespace shadelab::gltf
