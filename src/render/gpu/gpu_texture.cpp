#include "render/gpu/gpu_texture.h"

#include "base/error.h"
#include "gl/context.h"
#include "image/resample.h"

#include <array>

namespace shadelab {
namespace {

/// OpenGL decodes sRGB only from 8-bit RGB, so other colour images are converted to what it can filter.
Image inUploadableForm(Image image, ColorSpace space) {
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

Image fittedToCard(const Image& image, ColorSpace space, Weighting weighting) {
    const ivec2 size = uploadedSize(image);
    return size == image.size() ? image : shrink(image, size, space, weighting);
}

/// Drivers differ in how glGenerateMipmap treats sRGB and odd sizes.
void fillLevels(gl::Texture& texture, int layer, Image level, ColorSpace space, Weighting weighting) {
    level.flipVertically();
    texture.upload(level, 0, layer);
    for (int i = 1; i < texture.desc().levels && level.size() != ivec2(1); ++i) {
        level = shrink(level, nextMipSize(level.size()), space, weighting);
        texture.upload(level, i, layer);
    }
    gl::checkErrors("loading a texture");
}

gl::Texture uploadLevels(const Image& image, ColorSpace space, Weighting weighting, bool withMipmaps) {
    Image level = inUploadableForm(fittedToCard(image, space, weighting), space);
    gl::Texture texture({.format = internalFormat(level, space),
                         .size = level.size(),
                         .levels = withMipmaps ? gl::mipLevelCount(level.size()) : 1});
    if (level.channels() < 3) {
        texture.readAsGrey(level.hasAlpha());
    }
    gl::checkErrors("loading a texture");
    fillLevels(texture, 0, std::move(level), space, weighting);
    return texture;
}

} // namespace

ivec2 uploadedSize(const Image& image) {
    return fitWithin(image.size(), gl::largestTextureSide());
}

gl::Texture uploadWithMipmaps(const Image& image, ColorSpace space, Weighting weighting) {
    constexpr int kSmallestSide = 256;
    try {
        return uploadLevels(image, space, weighting, true);
    } catch (const OutOfGraphicsMemory&) {
        if (glm::max(image.width(), image.height()) <= kSmallestSide) {
            throw;
        }
    }
    return uploadWithMipmaps(shrink(image, nextMipSize(uploadedSize(image)), space, weighting), space,
                             weighting);
}

gl::Texture uploadOneLevel(const Image& image, ColorSpace space) {
    return uploadLevels(image, space, Weighting::Even, false);
}

gl::Texture uploadPacked(const TextureList& textures) {
    gl::TextureDesc desc{.target = GL_TEXTURE_2D_ARRAY, .layers = static_cast<int>(textures.size())};
    for (const std::shared_ptr<const Texture>& texture : textures) {
        desc.size = glm::max(desc.size, uploadedSize(texture->image()));
        desc.format = texture->image().type() == SampleType::Byte ? desc.format : GL_RGBA16F;
    }
    desc.levels = gl::mipLevelCount(desc.size);
    gl::Texture array(desc);
    for (int layer = 0; layer < desc.layers; ++layer) {
        const Texture& texture = *textures[layer];
        Image level = fittedToCard(texture.image(), texture.space(), texture.weighting());
        if (level.channels() < 3) {
            level = convert(level, level.channels() + 2, level.type(), texture.space());
        }
        fillLevels(array, layer, std::move(level), texture.space(), texture.weighting());
    }
    return array;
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
