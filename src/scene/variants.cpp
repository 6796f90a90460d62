#include "scene/variants.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "settings/settings.h"

namespace shadelab {

namespace {

/// Gives the nodes of one file their materials. Those that shared a model go on sharing one.
class VariantApplier {
public:
    explicit VariantApplier(size_t variant) : variant_(variant) {}

    void apply(Node& node) {
        if (!node.variantMaterials) {
            return;
        }
        if (node.model) {
            node.model = changed(node.model, *node.variantMaterials);
        }
        if (node.deformer) {
            Deformer deformer = *node.deformer;
            deformer.stored = changed(deformer.stored, *node.variantMaterials);
            node.deformer = std::make_shared<const Deformer>(std::move(deformer));
        }
    }

private:
    std::shared_ptr<const Model> changed(const std::shared_ptr<const Model>& model,
                                         std::span<const VariantMaterial> choices) {
        std::shared_ptr<const Model>& result = models_[model];
        if (!result) {
            std::vector<Material> materials = model->materials();
            for (const VariantMaterial& choice : choices) {
                if (choice.variant == variant_) {
                    materials[choice.replaced] = *choice.material;
                }
            }
            result = std::make_shared<const Model>(model, std::move(materials));
        }
        return result;
    }

    size_t variant_;
    std::map<std::shared_ptr<const Model>, std::shared_ptr<const Model>> models_;
};

} // namespace

bool hasVariant(const Scene& scene, const std::string& name) {
    return name == MaterialSettings::kNoVariant || findByNameOrNumber(scene.variants(), name);
}

Scene inVariant(const Scene& scene, const std::string& name) {
    if (name == MaterialSettings::kNoVariant) {
        return scene;
    }
    const std::vector<std::string>& names = scene.variants();
    const std::optional<size_t> number = findByNameOrNumber(names, name);
    if (!number) {
        throw InputError("there is no material variant '{}'; {}", name,
                         names.empty() ? "the file has none"
                                       : "choose from " + join({names.begin(), names.end()}, ", "));
    }
    Node root = scene.root();
    std::map<const void*, VariantApplier> appliers; // By file, as a scene may place one many times.
    forEachNode(root, [&](Node& file, const NodePlace&) {
        if (const auto& own = file.variantNames) {
            // Variants may share a name, and then only their numbers tell them apart.
            const size_t variant = *own == names ? *number : findIndex(*own, names[*number]);
            VariantApplier& applier = appliers.try_emplace(own.get(), variant).first->second;
            forEachNode(file, [&](Node& node, const NodePlace&) { applier.apply(node); });
        }
    });
    return scene.withRoot(std::move(root));
}

} // namespace shadelab
