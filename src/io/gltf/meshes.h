#pragma once

#include "base/lru_cache.h"
#include "io/gltf/accessor.h"
#include "scene/deformation.h"

namespace shadelab::gltf {

/// A mesh as it is stored, with what may change its shape.
struct StoredMesh {
    std::shared_ptr<const Model> model;         ///< Null if it has nothing to draw.
    std::shared_ptr<const VertexMotion> motion; ///< Null if it has neither joints nor morph targets.
};

/// Thousands of primitives in a row may share their vertices' accessors.
using AccessorCache = LruCache<size_t, Values>;

/// `materials` are those of readMaterials(). Throws InputError.
StoredMesh readMesh(Asset& asset, AccessorCache& cache, const Json& mesh,
                    const std::vector<Material>& materials);

} // namespace shadelab::gltf
