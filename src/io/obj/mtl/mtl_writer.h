#pragma once

#include "material/material.h"

#include <span>

namespace shadelab {

/// Writes a material library. A map that is no file of its own, as one inside a glTF or a ZIP, is saved
/// beside it under a new name. Returns a sentence on what MTL cannot hold and what was renamed, or nothing if
/// all was kept. Throws InputError.
std::string writeMtl(const fs::path& path, std::span<const Material> materials);

} // namespace shadelab
