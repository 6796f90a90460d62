#pragma once

#include "gl/texture.h"

namespace shadelab::raster {

/// A texture with all its mipmaps, which are averaged in linear light. The image's bottom row is at v = 0.
/// An image larger than the graphics card allows is scaled down.
gl::Texture uploadWithMipmaps(const Image& image, ColorSpace space);

} // namespace shadelab::raster
