#pragma once

#include "io/ply/ply_table.h"
#include "io/raw_mesh.h"

namespace shadelab::ply {

/// The faces, strips and edges of the content, on these vertices. A face's subset is its texture's number.
RawMesh assemble(const Table& vertices, const Content& content);

} // namespace shadelab::ply
