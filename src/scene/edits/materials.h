#pragma once

#include "material/edit.h"
#include "scene/scene.h"

namespace shadelab {

/// The scene with the edits applied to each of its materials.
Scene withMaterialEdits(const Scene& scene, std::span<const MaterialEdit> edits,
                        const TextureSource& textures);

/// Each once, in the file's order, though some may share a name.
std::vector<const Material*> allMaterials(const Scene& scene);

/// The first material of each name, in the file's order.
std::vector<const Material*> materialsByName(const Scene& scene);

/// Each once, with those of its variants and of the parts that are hidden for now.
std::vector<std::string_view> materialNames(const Scene& scene);

} // namespace shadelab
