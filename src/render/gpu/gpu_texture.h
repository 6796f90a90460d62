#pragma once

#include "gl/texture.h"
#include "image/sphere/cube_map.h"

namespace shadelab {

/// A texture with all its mipmaps, which are averaged in linear light. The image's bottom row is at v = 0.
/// An image larger than the graphics card allows is scaled down.
gl::Texture uploadWithMipmaps(const Image& image, ColorSpace space);

/// The same without mipmaps.
gl::Texture uploadOneLevel(const Image& image, ColorSpace space);

/// A cube map with one mipmap for each of `levels`.
gl::Texture uploadCube(std::span<const CubeMap> levels);

} // namespace shadelab
