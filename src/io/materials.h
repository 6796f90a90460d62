#pragma once

#include "io/load_context.h"
#include "io/mtl_parser.h"
#include "io/obj_assembler.h"

namespace shadelab {

/// Loads the drafts' images, each once and all in parallel, and settles what the drafts leave open or
/// contradictory. Images are looked for beside each draft's file and in `modelFolder`.
std::vector<Material> finishMaterials(std::vector<MaterialDraft> drafts, const fs::path& modelFolder,
                                      LoadContext& context);

/// One material for each of `used`, from the libraries that the OBJ at `objPath` names. A material that
/// cannot be found, and the one with no name, become `fallback`.
std::vector<Material> loadMaterials(const fs::path& objPath, std::span<const NameUse> libraries,
                                    std::span<const NameUse> used, const Material& fallback,
                                    LoadContext& context);

} // namespace shadelab
