#pragma once

#include "io/obj/obj_assembler.h"

namespace shadelab {

/// Takes the geometry out of `obj` and makes it sound: checks every index, drops what cannot be drawn
/// and the vertices that nothing uses, and mends normals and colours. Warns of each repair.
PolygonMesh repairGeometry(RawObj& obj, std::string_view fileName, Warnings& warnings);

} // namespace shadelab
