#pragma once

#include "io/gltf/stored_primitive.h"
#include "io/gltf/variants.h"

namespace shadelab::gltf {

/// A mesh as it is stored, with what may change its shape.
struct StoredMesh {
    std::shared_ptr<const Model> model;         ///< Null if it has nothing to draw.
    std::shared_ptr<const VertexMotion> motion; ///< Null if it has neither joints nor morph targets.
    std::shared_ptr<const std::vector<VariantMaterial>> variantMaterials; ///< Null if no variant changes it.
};

/// `materials` are those of readMaterials(). Throws InputError.
StoredMesh readMesh(Asset& asset, AccessorCache& cache, const Json& mesh,
                    const std::vector<Material>& materials, VariantReader& variants);

} // namespace shadelab::gltf
