#include "scene/edits/materials.h"

#include <algorithm>
#include <set>

namespace shadelab {

Scene withMaterialEdits(const Scene& scene, std::span<const MaterialEdit> edits,
                        const TextureSource& textures) {
    const auto isEdited = [&](const Material& material) {
        return std::any_of(edits.begin(), edits.end(),
                           [&](const MaterialEdit& edit) { return edit.appliesTo(material.name); });
    };
    std::vector<InstanceGroup> groups = scene.groups();
    for (InstanceGroup& group : groups) {
        const std::span<const Material> own = materialsOf(group);
        if (group.isGuide || std::none_of(own.begin(), own.end(), isEdited)) {
            continue;
        }
        std::vector<Material> edited;
        for (const Material& material : own) {
            edited.push_back(withMaterialEdits(material, edits, textures));
        }
        if (group.material) {
            group.material = std::make_shared<const Material>(std::move(edited.front()));
        } else {
            group.model = std::make_shared<const Model>(group.model, std::move(edited));
        }
    }
    return scene.withGroups(std::move(groups));
}

std::vector<const Material*> allMaterials(const Scene& scene) {
    std::vector<const Material*> materials;
    std::set<const void*> listed;
    for (const InstanceGroup& group : scene.groups()) {
        for (const Material& material : materialsOf(group)) {
            const void* identity =
                material.origin ? static_cast<const void*>(material.origin.get()) : &material;
            if (!group.isGuide && listed.insert(identity).second) {
                materials.push_back(&material);
            }
        }
    }
    return materials;
}

std::vector<const Material*> materialsByName(const Scene& scene) {
    std::vector<const Material*> materials;
    std::set<std::string_view> names;
    for (const InstanceGroup& group : scene.groups()) {
        for (const Material& material : materialsOf(group)) {
            if (!group.isGuide && names.insert(material.name).second) {
                materials.push_back(&material);
            }
        }
    }
    return materials;
}

std::vector<std::string_view> materialNames(const Scene& scene) {
    std::vector<std::string_view> names;
    std::set<std::string_view> listed;
    const auto add = [&](const Material& material) {
        if (listed.insert(material.name).second) {
            names.emplace_back(material.name);
        }
    };
    for (const Material* material : materialsByName(scene)) {
        add(*material);
    }
    forEachNode(scene.root(), [&](const Node& node, const NodePlace& place) {
        for (size_t i = 0; node.variantMaterials && i < node.variantMaterials->size(); ++i) {
            add(*(*node.variantMaterials)[i].material);
        }
        if (node.model && !place.showsModel()) {
            std::for_each(node.model->materials().begin(), node.model->materials().end(), add);
        }
    });
    return names;
}

} // namespace shadelab
