#pragma once

#include "io/load_context.h"
#include "io/obj/mtl/mtl_parser.h"
#include "io/obj/obj_assembler.h"

namespace shadelab {

/// The libraries to read, in order. The one under the OBJ's own name stands in for any that is missing.
std::vector<fs::path> locateLibraries(const fs::path& objPath, std::span<const NameUse> libraries,
                                      LoadContext& context);

/// One material for each of `used`, from the OBJ at `objPath` and the libraries that it names. A material
/// that cannot be found, and the one with no name, become `fallback`.
std::vector<MaterialDraft> findMaterials(const fs::path& objPath, const RawObj& obj,
                                         std::span<const NameUse> used, const Material& fallback,
                                         LoadContext& context);

} // namespace shadelab
