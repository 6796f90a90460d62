#pragma once

#include "io/gltf/asset.h"
#include "scene/scene.h"

namespace shadelab::gltf {

/// Those of KHR_materials_variants. One without a name is called by its number.
std::vector<std::string> readVariantNames(const Asset& asset);

/// Reads which materials the primitives have in each variant.
class VariantReader {
public:
    /// The number of a material for each variant that gives one.
    using Mappings = std::map<size_t, size_t>;

    VariantReader(Asset& asset, const std::vector<Material>& materials)
        : asset_(asset), materials_(materials) {}

    /// Throws InputError.
    Mappings mappingsOf(const Json& primitive) const;
    /// Appends what the mappings put in the place of a model's material number `replaced`.
    void append(const Mappings& mappings, size_t replaced, std::vector<VariantMaterial>& out);

private:
    Asset& asset_;
    const std::vector<Material>& materials_;
    std::map<size_t, std::shared_ptr<const Material>> shared_; ///< So that each is held once.
};

} // namespace shadelab::gltf
