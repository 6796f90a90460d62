#pragma once

#include "gl/allocation.h"
#include "gl/object.h"
#include "image/image.h"

#include <compare>

namespace shadelab::gl {

struct TextureDesc {
    GLenum format = GL_RGBA8;
    ivec2 size{1};
    GLenum target = GL_TEXTURE_2D; ///< Or a cube map, a 2D array, or a multisample texture or array.
    int levels = 1;
    int layers = 1;
    int samples = 1;

    bool operator==(const TextureDesc&) const = default;
};

class Texture {
public:
    explicit Texture(const TextureDesc& desc);

    /// Fills a level of a 2D texture, of a cube's face or of an array's layer, from its corner. The image's
    /// first row goes to t = 0.
    void upload(const Image& image, int level = 0, int layer = 0);

    /// Makes one- and two-channel textures read as grey, and grey with alpha.
    void readAsGrey(bool withAlpha);

    /// Fills a face of a cube from the framebuffer that is bound.
    void copyFace(int face);
    void generateMipmaps();

    const TextureDesc& desc() const { return desc_; }
    GLuint id() const { return object_.id(); }

private:
    TextureDesc desc_;
    Object<Kind::Texture> object_;
    Allocation allocation_;
};

int mipLevelCount(ivec2 size);

/// Just under the largest half float.
constexpr float kBrightestHalf = 60000;

/// The smaller format that holds light as bright as this.
inline GLenum formatForLight(float brightest) {
    return brightest > kBrightestHalf ? GL_RGBA32F : GL_RGBA16F;
}

/// OpenGL's names for an image's layout.
GLenum pixelFormat(const Image& image);
GLenum pixelType(const Image& image);

struct SamplerDesc {
    GLenum minFilter = GL_LINEAR;
    GLenum wrapU = GL_CLAMP_TO_EDGE;
    GLenum wrapV = GL_CLAMP_TO_EDGE;
    bool anisotropic = false; ///< Without effect unless hasUsableAnisotropy().
    bool comparesDepth = false;
    float levelBias = 0;
    GLenum magFilter = minFilter == GL_NEAREST ? GL_NEAREST : GL_LINEAR;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the 0 that <=> is compared with.
    auto operator<=>(const SamplerDesc&) const = default;
};

class Sampler {
public:
    explicit Sampler(const SamplerDesc& desc);

    GLuint id() const { return object_.id(); }

private:
    Object<Kind::Sampler> object_;
};

} // namespace shadelab::gl
