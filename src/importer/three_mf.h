#pragma once

#include "io/gltf/package/package.h"

namespace shadelab::importer {

/// From a 3MF's bytes, with materials as addMaterials() writes them. assimp 5.2 drops colour groups and the
/// materials of single triangles, and reads no objects that lie in other parts of the archive.
gltf::Package convert3mf(std::string_view file);

} // namespace shadelab::importer
