#pragma once

#include "io/load_context.h"
#include "io/obj/mtl/mtl_parser.h"

namespace shadelab {

/// Loads the drafts' images, each once and all in parallel, and settles what the drafts leave open or
/// contradictory. Images are looked for beside each draft's file and in `modelFolder`.
std::vector<Material> finishMaterials(std::vector<MaterialDraft> drafts, const fs::path& modelFolder,
                                      LoadContext& context);

} // namespace shadelab
