#pragma once

#include "material/texture.h"

#include <optional>

namespace shadelab {

/// The slot that an image was most likely made for, going by its name and then by its pixels. Nothing means
/// that it is an environment, as a folder always is. Throws InputError.
std::optional<MapRole> guessMapRole(const fs::path& path);

} // namespace shadelab
