#pragma once

#include "io/gltf/package/package.h"

namespace shadelab::importer {

/// One attribute of all the vertices of a mesh.
struct Column {
    std::string name;
    size_t width;
    std::vector<float> numbers;
    std::optional<size_t> morphTarget;
};

/// Joins the vertices that are alike in all columns, of which the first has the positions. `indices` has
/// `corners` for each element: 3 for triangles, 2 for lines and 1 for points.
Json primitiveOf(const std::vector<Column>& columns, std::vector<uint32_t> indices, size_t corners,
                 gltf::Package& package);

} // namespace shadelab::importer
