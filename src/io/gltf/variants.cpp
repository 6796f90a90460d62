#include "io/gltf/variants.h"

#include "io/gltf/package/package.h"

namespace shadelab::gltf {

std::vector<std::string> readVariantNames(const Asset& asset) {
    std::vector<std::string> names;
    for (const Json& variant : list(extension(asset.json(), kVariantsExtension), "variants")) {
        const std::string name = text(variant, "name");
        names.push_back(name.empty() ? std::to_string(names.size()) : name);
    }
    return names;
}

VariantReader::Mappings VariantReader::mappingsOf(const Json& primitive) const {
    const size_t count = list(extension(asset_.json(), kVariantsExtension), "variants").size();
    Mappings mappings;
    for (const Json& mapping : list(extension(primitive, kVariantsExtension), "mappings")) {
        const size_t material = natural(mapping, "material");
        asset_.item("materials", material);
        for (const Json& entry : list(mapping, "variants")) {
            const size_t variant = toNatural(entry, "variants");
            if (variant >= count) {
                throw InputError("a primitive names material variant {} of {}; export the file again",
                                 variant, count);
            }
            mappings.try_emplace(variant, material);
        }
    }
    return mappings;
}

void VariantReader::append(const Mappings& mappings, size_t replaced, std::vector<VariantMaterial>& out) {
    for (const auto& [variant, number] : mappings) {
        std::shared_ptr<const Material>& material = shared_[number];
        material = material ? material : std::make_shared<const Material>(materials_[number]);
        out.push_back({variant, replaced, material});
    }
}

} // namespace shadelab::gltf
