#pragma once

#include "io/obj/mtl/mtl_parser.h"

namespace shadelab {

/// From the comments that open a library, and those that open its OBJ, which alone give an old version.
Dialect dialectOf(std::string_view libraryText, std::string_view objHeader);

/// Rewrites a draft so that its values mean what docs/formats.md says, and mends those that nobody meant.
void translateDialect(MaterialDraft& draft, Warnings& warnings);

/// If the materials are all invisible, makes them opaque: their exporter has d or Tr the wrong way round.
void revealIfAllInvisible(std::span<MaterialDraft> drafts, Warnings& warnings);

} // namespace shadelab
