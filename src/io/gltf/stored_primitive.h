#pragma once

#include "base/lru_cache.h"
#include "io/gltf/accessor.h"
#include "io/gltf/compression.h"

namespace shadelab::gltf {

/// Thousands of primitives in a row may share a sparse accessor, which has to be read whole.
using AccessorCache = LruCache<size_t, Values>;

/// The number in an attribute's name, such as TEXCOORD_2; 0 for any other attribute.
size_t uvSetOf(std::string_view attribute);

/// One primitive's data, less the vertices that it does not use: many may share one accessor. All of it
/// throws InputError.
class StoredPrimitive {
public:
    /// Of a list of triangles, those that repeat an index are dropped, and equal vertices may be merged.
    StoredPrimitive(Asset& asset, AccessorCache& cache, const Json& json, bool isTriangleList);

    Values positions() const { return attribute("POSITION"); }

    /// Empty if it has none of that name.
    Values attribute(const std::string& name) const;

    /// The same from its attributes or one of its morph targets.
    Values stored(const Json& owner, const std::string& name) const;

    std::vector<uint32_t> indices;
    size_t droppedTriangles = 0;

private:
    size_t countOf(size_t accessor) const;
    std::shared_ptr<const Values> whole(size_t accessor) const;
    void dropDegenerateTriangles();
    bool mergeEqualVertices();
    void keepUsedVertices(uint32_t least, uint32_t most);
    void requireAllVertices(size_t count) const;
    Values ofUsed(const Values& all) const;

    Asset& asset_;
    AccessorCache& cache_;
    const Json& json_;
    std::optional<DracoMesh> draco_;
    size_t storedCount_ = 0;
    std::vector<uint32_t> used_; ///< The file's number for each vertex.
};

} // namespace shadelab::gltf
