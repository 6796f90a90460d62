#include "io/gltf/export/glb_writer.h"

#include "io/gltf/export/file_edits.h"
#include "io/gltf/export/light_writer.h"
#include "io/gltf/export/mesh_writer.h"
#include "io/gltf/package/merge.h"
#include "io/gltf/package/repairs.h"
#include "io/gltf/package/sweep.h"
#include "material/normal_maps.h"
#include "material/physically_based.h"

namespace shadelab {

namespace gltf {
namespace {

/// Gives materials the user's changes, and puts them into terms that glTF has.
class MaterialFinisher {
public:
    MaterialFinisher(const GlbContent& content, Losses& losses) : content_(content), losses_(losses) {}

    Material finish(const Material& own, double modelSize) {
        Material material = content_.edit(own);
        material.name = own.name;
        for (const std::string_view loss : lossesOfConversion(material)) {
            losses_.add(std::string(loss), material.name);
        }
        finishRelief(material);
        return toPhysicallyBased(std::move(material), static_cast<float>(modelSize / 2));
    }

private:
    void finishRelief(Material& material) {
        TextureMap& normals = material.maps[MapRole::Normal];
        if (normals && content_.settings.materials.normalY == NormalY::Down) {
            normals.texture = derived(normals, 0, [&] { return withGreenFlipped(normals.texture->image()); });
        }
        const TextureMap heights = material.maps[MapRole::Height];
        if (heights) {
            losses_.add(normals ? "glTF has no height maps, so only the normal map beside one was kept"
                                : "glTF has no height maps, so a normal map was made from one",
                        material.name);
        }
        if (heights && !normals) {
            const float depth = static_cast<float>(content_.settings.relief.depth) * heights.strength;
            normals = {.texture = derived(heights, depth, [&] { return normalsOfHeights(heights, depth); }),
                       .transform = heights.transform,
                       .wrap = heights.wrap};
        }
    }

    /// Materials that share a map share what is made from it.
    std::shared_ptr<const Texture> derived(const TextureMap& map, float depth,
                                           const std::function<Image()>& make) {
        std::shared_ptr<const Texture>& texture = derived_[{map.texture, depth}];
        return texture = texture ? texture
                                 : std::make_shared<const Texture>(map.texture->path(),
                                                                   std::make_shared<const Image>(make()),
                                                                   ColorSpace::Linear);
    }

    const GlbContent& content_;
    Losses& losses_;
    std::map<std::pair<std::shared_ptr<const Texture>, float>, std::shared_ptr<const Texture>> derived_;
};

class GlbWriter {
public:
    explicit GlbWriter(const GlbContent& content) : content_(content) {
        for (const InstanceGroup& group : content.scene.groups()) {
            for (const Instance& instance : group.isGuide ? std::span<const Instance>() : group.instances) {
                groups_[instance.node] = &group;
            }
        }
    }

    ExportedFile write() {
        const Node& root = content_.scene.root();
        const bool isLoneFile = !root.model && root.children.size() == 1 && root.children[0].animations;
        std::vector<ItemId> kept;
        Leftovers leftovers = Leftovers::Removed;
        if (isLoneFile) {
            const Original& original = originalOf(root.children[0]);
            package_ = editedFile(root.children[0], nullptr);
            kept = original.loose;
            leftovers = original.unknownExtensions.empty() ? Leftovers::Removed : Leftovers::Emptied;
        } else {
            package_.json["scene"] =
                package_.add("scenes", {{"name", root.name}, {"nodes", contentOf(root, nullptr)}});
        }
        finishScene();
        splitShearedNodes(package_);
        fillMissingUvSets(package_);
        if (contains(content_.shown, false)) {
            dropUnusedVertices(package_);
            if (package_.json["scenes"].size() > 1) {
                losses_.add("parts were hidden only in the open scene; the file's others are written whole");
            }
        }
        sweep(package_, kept, leftovers);
        sign();
        return {package_.toGlb(), losses_.lines()};
    }

private:
    const Original& originalOf(const Node& file) const {
        return *content_.originals.files.at(file.animations);
    }

    /// Its "scene" is the one that was opened.
    Package editedFile(const Node& file, const Material* override) {
        const Original& original = originalOf(file);
        const auto [entry, isNew] = files_.try_emplace({&original, override}, original.package);
        if (isNew) {
            MaterialWriter writer(entry->second, content_.originals, losses_);
            editMaterials(entry->second, original, writer, [&](const Material& own) {
                return finisher_.finish(override != nullptr ? *override : own,
                                        content_.scene.bounds().radius());
            });
            chooseVariant(entry->second, content_.settings.materials.variant);
        }
        Package package = entry->second;
        const size_t scene = sceneOf(package, file);
        package.json["scene"] = scene;
        setMorphWeights(package, file, content_.settings.animation.morphs);
        hideNodes(package, file, [&] { return content_.shown[nextPart_++]; });
        return package;
    }

    std::vector<size_t> addFile(const Node& file, const Material* override) {
        Package part = editedFile(file, override);
        part.json["scenes"] = Json::array({part.json["scenes"][natural(part.json, "scene")]});
        for (const std::string& name : originalOf(file).unknownExtensions) {
            forEachExtensionSet(part.json, [&](Json& extensions) { extensions.erase(name); });
            losses_.add(
                "extensions that shadelab does not know are kept only when their file is exported by itself",
                name);
        }
        if (const std::string notice = text(part.json["asset"], "copyright"); !notice.empty()) {
            copyrights_.insert(notice);
        }
        sweep(part, {}, Leftovers::Removed);
        return merger_.add(std::move(part));
    }

    /// The nodes for a node's model and its children.
    std::vector<size_t> contentOf(const Node& node, const Material* override) {
        if (node.animations) {
            return addFile(node, override);
        }
        std::vector<size_t> children = node.model ? addParts(node) : std::vector<size_t>();
        for (const Node& child : node.children) {
            std::vector<size_t> below = contentOf(child, child.material ? child.material.get() : override);
            if (child.animations) {
                children.insert(children.end(), below.begin(), below.end());
            } else if (!below.empty()) {
                children.push_back(addGroup(child, below));
            }
        }
        return children;
    }

    size_t addGroup(const Node& node, const std::vector<size_t>& children) {
        if (node.billboard != Billboard::Off) {
            losses_.add("glTF has no billboards, so these stand still", node.name);
        }
        const Json own = {{"translation", toJson(node.translation)},
                          {"rotation", {node.rotation.x, node.rotation.y, node.rotation.z, node.rotation.w}},
                          {"scale", toJson(node.scale)}};
        // A model of one part needs no node besides that part's.
        if (Json& only = package_.json["nodes"][children.front()];
            node.model && node.children.empty() && node.model->polygons().parts.size() == 1 &&
            only.contains("mesh") && only["name"] == node.name && !only.contains("translation")) {
            only.update(own);
            return children.front();
        }
        const size_t number = package_.add("nodes", {{"name", node.name}, {"children", children}});
        package_.json["nodes"][number].update(own);
        return number;
    }

    /// Those that belong to one object lie below a node of its name.
    std::vector<size_t> addParts(const Node& node) {
        nextPart_ += node.model->polygons().parts.size();
        if (!groups_.contains(&node)) {
            return {};
        }
        const InstanceGroup& group = *groups_.at(&node);
        if (!group.model->polygons().boundsWithStrays.empty()) {
            losses_.add("a stray speck is exported too, and a camera that frames the GLB will stand far off",
                        node.name);
        }
        const std::vector<Json>& nodes = partNodesOf(group);
        std::vector<size_t> tops;
        std::map<std::string, size_t> objects;
        for (size_t i = 0; i < nodes.size(); ++i) {
            if (nodes[i].is_null()) {
                continue;
            }
            const MeshPart& part = group.model->polygons().parts[i];
            const size_t number = package_.add("nodes", nodes[i]);
            package_.json["nodes"][number]["name"] = part.name.empty() ? node.name : part.name;
            if (!part.parent.empty() && !objects.contains(part.parent)) {
                tops.push_back(objects[part.parent] = package_.add("nodes", {{"name", part.parent}}));
            }
            part.parent.empty() ? tops.push_back(number)
                                : package_.json["nodes"][objects[part.parent]]["children"].push_back(number);
        }
        return tops;
    }

    const std::vector<Json>& partNodesOf(const InstanceGroup& group) {
        const auto [entry, isNew] = partNodes_.try_emplace({group.model.get(), group.material.get()});
        if (isNew) {
            const GeometrySettings& geometry = content_.settings.geometry;
            const MeshOptions options{.normals = geometry.normals,
                                      .creaseDegrees = geometry.creaseAngle,
                                      .weights = geometry.normalWeights};
            const auto numberOf = [&](uint32_t material, bool hasUvs) {
                return materialNumber(materialsOf(group)[group.material ? 0 : material], *group.model,
                                      hasUvs);
            };
            entry->second = addMeshesOf(*group.model, options, numberOf, package_);
        }
        return entry->second;
    }

    size_t materialNumber(const Material& own, const Model& model, bool hasUvs) {
        const auto [entry, isNew] = materials_.try_emplace({&own, hasUvs});
        if (isNew) {
            Material material = finisher_.finish(own, model.polygons().bounds.radius());
            if (!hasUvs && anyOf(material.maps, [](const TextureMap& map) { return !!map; })) {
                losses_.add("glTF shows no map on faces without uvs, so those got its mean colour",
                            material.name);
                material.color *= material.maps[MapRole::Diffuse].mean();
                material.emission *= material.maps[MapRole::Emissive].mean();
                material.maps = {};
            }
            const Json json = writer_.describe(material);
            entry->second = findIndex(package_.json["materials"], json);
            if (entry->second == package_.json["materials"].size()) {
                package_.add("materials", json);
            }
        }
        return entry->second;
    }

    /// Adds the user's lights, and stands a model that has +Z up on glTF's +Y.
    void finishScene() {
        const size_t scene = natural(package_.json, "scene");
        auto roots = list(package_.json["scenes"][scene], "nodes").get<std::vector<size_t>>();
        if (content_.lights) {
            const std::vector<size_t> lights =
                replaceLights(package_, *content_.lights, content_.scene.bounds(), losses_);
            roots.insert(roots.end(), lights.begin(), lights.end());
        }
        if (const UpAxis up = content_.settings.geometry.upAxis; up != UpAxis::Y) {
            roots = {package_.add(
                "nodes", {{"matrix", toJson(dmat4(glm::transpose(upright(up))))}, {"children", roots}})};
            // A node that another scene shares may have no parent.
            package_.json["scenes"] = Json::array({package_.json["scenes"][scene]});
            package_.json["scene"] = 0;
        }
        package_.json["scenes"][natural(package_.json, "scene")]["nodes"] = roots;
    }

    /// The first program's name is kept, as readers go by it for the strength of lights.
    void sign() {
        Json& asset = package_.json["asset"];
        const std::string first = text(asset, "generator");
        asset["generator"] = first.empty() || first == kImporter ? "shadelab"
                             : first.starts_with("shadelab")     ? first
                                                                 : "shadelab, from " + first;
        asset["version"] = "2.0";
        if (!copyrights_.empty()) {
            asset["copyright"] = fmt::format("{}", fmt::join(copyrights_, "; "));
        }
    }

    const GlbContent& content_;
    Package package_;
    Losses losses_;
    MaterialFinisher finisher_{content_, losses_};
    MaterialWriter writer_{package_, content_.originals, losses_};
    Merger merger_{package_};
    size_t nextPart_ = 0;
    std::map<const Node*, const InstanceGroup*> groups_;
    std::map<std::pair<const Original*, const Material*>, Package> files_;
    std::map<std::pair<const Model*, const Material*>, std::vector<Json>> partNodes_;
    std::map<std::pair<const Material*, bool>, size_t> materials_;
    std::set<std::string> copyrights_;
};

} // namespace
} // namespace gltf

ExportedFile encodeGlb(const GlbContent& content) {
    try {
        return gltf::GlbWriter(content).write();
    } catch (const Json::exception& error) {
        const std::string_view cause = error.what();
        throw InputError("a part of it that is not drawn is no valid glTF ({})",
                         cause.substr(cause.find(' ') + 1));
    }
}

} // namespace shadelab
