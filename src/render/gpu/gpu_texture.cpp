#include "render/gpu/gpu_texture.h"

#include "gl/context.h"
#include "image/resample.h"

#include <array>

namespace shadelab {
namespace {

/// OpenGL decodes sRGB only from 8-bit RGB, so other colour images are converted to what it can filter.
Image inUploadableForm(const Image& image, ColorSpace space) {
    if (space == ColorSpace::Srgb && image.type() == SampleType::Short) {
        return convert(image, image.channels(), SampleType::Float, space);
    }
    if (space == ColorSpace::Srgb && image.type() == SampleType::Byte && image.channels() < 3) {
        return convert(image, image.channels() + 2, SampleType::Byte, space);
    }
    return image;
}

GLenum internalFormat(const Image& image, ColorSpace space) {
    using ByChannels = std::array<GLenum, 4>;
    constexpr std::array<ByChannels, 3> kFormats = {{
        {GL_R8, GL_RG8, GL_RGBA8, GL_RGBA8},
        {GL_R16, GL_RG16, GL_RGBA16, GL_RGBA16},
        {GL_R32F, GL_RG16F, GL_RGBA16F, GL_RGBA16F},
    }};
    const bool isSrgb = space == ColorSpace::Srgb && image.type() == SampleType::Byte;
    return isSrgb ? GL_SRGB8_ALPHA8 : kFormats[static_cast<size_t>(image.type())][image.channels() - 1];
}

gl::Texture uploadLevels(const Image& image, ColorSpace space, bool withMipmaps) {
    const ivec2 size = fitWithin(image.size(), gl::largestTextureSide());
    Image level = size == image.size() ? inUploadableForm(image, space)
                                       : inUploadableForm(shrink(image, size, space), space);
    level.flipVertically();

    gl::Texture texture({.format = internalFormat(level, space),
                         .size = size,
                         .levels = withMipmaps ? gl::mipLevelCount(size) : 1});
    if (level.channels() < 3) {
        texture.readAsGrey(level.hasAlpha());
    }
    // Drivers differ in how glGenerateMipmap treats sRGB and odd sizes.
    texture.upload(level);
    for (int i = 1; i < texture.desc().levels; ++i) {
        level = shrink(level, nextMipSize(level.size()), space);
        texture.upload(level, i);
    }
    gl::checkErrors("loading a texture");
    return texture;
}

} // namespace

gl::Texture uploadWithMipmaps(const Image& image, ColorSpace space) {
    return uploadLevels(image, space, true);
}

gl::Texture uploadOneLevel(const Image& image, ColorSpace space) {
    return uploadLevels(image, space, false);
}

gl::Texture uploadCube(std::span<const CubeMap> levels) {
    gl::Texture texture({.format = gl::formatForLight(levels[0].brightest()),
                         .size = ivec2(levels[0].side()),
                         .target = GL_TEXTURE_CUBE_MAP,
                         .levels = static_cast<int>(levels.size())});
    for (int level = 0; level < texture.desc().levels; ++level) {
        for (int face = 0; face < 6; ++face) {
            texture.upload(levels[level].face(face), level, face);
        }
    }
    gl::checkErrors("loading the environment");
    return texture;
}

} // namespace shadelab
