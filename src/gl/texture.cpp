#include "gl/texture.h"

#include "gl/context.h"

#include <array>
#include <bit>

namespace shadelab::gl {

namespace {

/// Drivers pad three channels to four.
size_t bytesOfTexel(GLenum format) {
    switch (format) {
        case GL_R8: return 1;
        case GL_RG8:
        case GL_R16:
        case GL_R16F: return 2;
        case GL_RGB16:
        case GL_RGBA16:
        case GL_RGB16F:
        case GL_RGBA16F:
        case GL_RG32F: return 8;
        case GL_RGB32F:
        case GL_RGBA32F: return 16;
        default: return 4;
    }
}

size_t bytesOf(const TextureDesc& desc) {
    size_t texels = 0;
    for (int level = 0; level < desc.levels; ++level) {
        const ivec2 size = glm::max(desc.size >> level, 1);
        texels += static_cast<size_t>(size.x) * size.y;
    }
    return texels * bytesOfTexel(desc.format) * desc.samples *
           (desc.target == GL_TEXTURE_CUBE_MAP ? 6 : desc.layers);
}

} // namespace

Texture::Texture(const TextureDesc& desc) : desc_(desc), allocation_(bytesOf(desc)) {
    glBindTexture(desc.target, id());
    if (desc.target == GL_TEXTURE_2D_MULTISAMPLE) {
        glTexImage2DMultisample(desc.target, desc.samples, desc.format, desc.size.x, desc.size.y, GL_TRUE);
        return;
    }
    if (desc.target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY) {
        glTexImage3DMultisample(desc.target, desc.samples, desc.format, desc.size.x, desc.size.y, desc.layers,
                                GL_TRUE);
        return;
    }
    if (desc.format == GL_DEPTH24_STENCIL8) {
        glTexImage2D(desc.target, 0, GL_DEPTH24_STENCIL8, desc.size.x, desc.size.y, 0, GL_DEPTH_STENCIL,
                     GL_UNSIGNED_INT_24_8, nullptr);
        glTexParameteri(desc.target, GL_TEXTURE_MAX_LEVEL, 0);
        return;
    }
    const auto format = static_cast<GLint>(desc.format);
    const bool isDepth = desc.format == GL_DEPTH_COMPONENT24 || desc.format == GL_DEPTH_COMPONENT32F;
    const GLenum layout = isDepth ? GL_DEPTH_COMPONENT : GL_RGBA;
    for (int level = 0; level < desc.levels; ++level) {
        const ivec2 size = glm::max(desc.size >> level, 1);
        if (desc.target == GL_TEXTURE_2D_ARRAY) {
            glTexImage3D(desc.target, level, format, size.x, size.y, desc.layers, 0, layout, GL_FLOAT,
                         nullptr);
            continue;
        }
        const bool isCube = desc.target == GL_TEXTURE_CUBE_MAP;
        for (int face = 0; face < (isCube ? 6 : 1); ++face) {
            glTexImage2D(isCube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : desc.target, level, format, size.x,
                         size.y, 0, layout, GL_FLOAT, nullptr);
        }
    }
    glTexParameteri(desc.target, GL_TEXTURE_MAX_LEVEL, desc.levels - 1);
    glTexParameteri(desc.target, GL_TEXTURE_MIN_FILTER, GL_LINEAR); // For the panel, which binds no sampler.
}

void Texture::upload(const Image& image, int level, int layer) {
    glBindTexture(desc_.target, id());
    if (desc_.target == GL_TEXTURE_2D_ARRAY) {
        glTexSubImage3D(desc_.target, level, 0, 0, layer, image.width(), image.height(), 1,
                        pixelFormat(image), pixelType(image), image.bytes().data());
        return;
    }
    glTexSubImage2D(
        desc_.target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + layer : desc_.target, level, 0,
        0, image.width(), image.height(), pixelFormat(image), pixelType(image), image.bytes().data());
}

void Texture::readAsGrey(bool withAlpha) {
    const std::array<GLint, 4> swizzle = {GL_RED, GL_RED, GL_RED, withAlpha ? GL_GREEN : GL_ONE};
    glBindTexture(desc_.target, id());
    glTexParameteriv(desc_.target, GL_TEXTURE_SWIZZLE_RGBA, swizzle.data());
}

void Texture::copyFace(int face) {
    glBindTexture(desc_.target, id());
    glCopyTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, 0, 0, desc_.size.x, desc_.size.y);
}

void Texture::generateMipmaps() {
    glBindTexture(desc_.target, id());
    glGenerateMipmap(desc_.target);
}

int mipLevelCount(ivec2 size) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(glm::max(size.x, size.y))));
}

GLenum pixelFormat(const Image& image) {
    constexpr std::array<GLenum, 4> kFormats = {GL_RED, GL_RG, GL_RGB, GL_RGBA};
    return kFormats[image.channels() - 1];
}

GLenum pixelType(const Image& image) {
    constexpr std::array<GLenum, 3> kTypes = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT};
    return kTypes[static_cast<size_t>(image.type())];
}

Sampler::Sampler(const SamplerDesc& desc) {
    glSamplerParameteri(id(), GL_TEXTURE_MIN_FILTER, static_cast<GLint>(desc.minFilter));
    glSamplerParameteri(id(), GL_TEXTURE_MAG_FILTER, static_cast<GLint>(desc.magFilter));
    glSamplerParameteri(id(), GL_TEXTURE_WRAP_S, static_cast<GLint>(desc.wrapU));
    glSamplerParameteri(id(), GL_TEXTURE_WRAP_T, static_cast<GLint>(desc.wrapV));
    glSamplerParameteri(id(), GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
    if (desc.anisotropic && hasUsableAnisotropy()) {
        GLfloat most = 1;
        glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
        glSamplerParameterf(id(), GL_TEXTURE_MAX_ANISOTROPY_EXT, glm::min(most, 16.0F));
    }
    glSamplerParameterf(id(), GL_TEXTURE_LOD_BIAS, desc.levelBias);
    if (desc.comparesDepth) {
        glSamplerParameteri(id(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    }
}

} // namespace shadelab::gl
