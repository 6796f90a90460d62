#pragma once

#include "geometry/polygons/polygon_mesh.h"
#include "io/load_context.h"
#include "io/obj/mtl/mtl_parser.h"

namespace shadelab {

/// Where a material's maps are sets of UDIM tiles, gives the faces in each tile a copy of it with that tile's
/// images.
void splitUdimTiles(PolygonMesh& mesh, std::vector<MaterialDraft>& drafts, const fs::path& modelFolder,
                    LoadContext& context);

/// The name itself, and if it stands for UDIM tiles, those of the first ten rows that are in the folder.
std::vector<std::string> tileNames(const std::string& name, const fs::path& folder);

} // namespace shadelab
