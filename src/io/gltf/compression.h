#pragma once

#include "io/gltf/accessor.h"

namespace shadelab::gltf {

/// `packed` is a buffer view's EXT_meshopt_compression or KHR_meshopt_compression. Throws InputError.
std::string decodeMeshopt(const Json& packed, std::string_view bytes);

struct DracoMesh {
    std::vector<uint32_t> indices;
    std::map<std::string, Values> attributes;
};

/// For a primitive that has KHR_draco_mesh_compression. Throws InputError.
DracoMesh decodeDraco(Asset& asset, const Json& primitive);

} // namespace shadelab::gltf
