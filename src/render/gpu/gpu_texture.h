#pragma once

#include "gl/texture.h"
#include "image/sphere/cube_map.h"
#include "material/texture.h"

namespace shadelab {

using TextureList = std::vector<std::shared_ptr<const Texture>>;

/// An image larger than the graphics card allows is scaled down.
ivec2 uploadedSize(const Image& image);

/// A texture with all its mipmaps, which are averaged in linear light. The image's bottom row is at v = 0.
/// It is halved for as long as the GPU has no memory for it.
gl::Texture uploadWithMipmaps(const Image& image, ColorSpace space, Weighting weighting = Weighting::Even);

/// The same without mipmaps.
gl::Texture uploadOneLevel(const Image& image, ColorSpace space);

/// An array with each texture and its mipmaps in the corner of a layer, for lib/packed_maps.glsl. Texels are
/// as their images store them, so the shader decodes sRGB.
gl::Texture uploadPacked(const TextureList& textures);

/// A cube map with one mipmap for each of `levels`.
gl::Texture uploadCube(std::span<const CubeMap> levels);

} // namespace shadelab
