#pragma once

#include "scene/scene.h"

namespace shadelab {

/// True for "none", and for the name or the number of one of the scene's material variants.
bool hasVariant(const Scene& scene, const std::string& name);

/// The scene with the materials of that variant, in each of its files that has it. Throws InputError.
Scene inVariant(const Scene& scene, const std::string& name);

} // namespace shadelab
