#pragma once

#include "scene/scene.h"
#include "settings/material_edit.h"

namespace shadelab {

/// Reads an image, or one channel of it, for a role. Throws InputError.
using TextureSource =
    std::function<std::shared_ptr<const Texture>(const std::string& path, MapRole role, Channel channel)>;

/// The material as it would be if its MTL ended with the statements of those edits that apply to it. Without
/// `textures`, its maps stay as they are.
Material withMaterialEdits(Material material, std::span<const MaterialEdit> edits,
                           const TextureSource& textures = {});

/// The scene with that done to each of its materials.
Scene withMaterialEdits(const Scene& scene, std::span<const MaterialEdit> edits,
                        const TextureSource& textures);

/// Each once, in the file's order, though some may share a name.
std::vector<const Material*> allMaterials(const Scene& scene);

/// The first material of each name, in the file's order.
std::vector<const Material*> materialsByName(const Scene& scene);

} // namespace shadelab
