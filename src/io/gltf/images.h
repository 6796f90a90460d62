#pragma once

#include "io/gltf/asset.h"

#include <functional>

namespace shadelab::gltf {

/// Null where a texture has no image.
using TextureImages = std::vector<std::shared_ptr<const LoadedImage>>;

/// Notes the images that no mesh shows, under any of the file's variants.
void noteUnusedImages(const Asset& asset);

/// The image of each texture: the first of its sources that can be decoded. One that cannot is warned of.
/// `bytesOfCopies` is given the images when only their headers are read, and says how much memory will be
/// made from them. Throws InputError.
TextureImages loadTextureImages(Asset& asset,
                                const std::function<uint64_t(const TextureImages&)>& bytesOfCopies);

} // namespace shadelab::gltf
