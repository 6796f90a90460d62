#pragma once

#include "gl/texture.h"

#include <optional>

namespace shadelab::gl {

struct RenderTargetDesc {
    ivec2 size{1};
    GLenum color = GL_RGBA8;
    GLenum depth = GL_NONE;
    int samples = 1;
    bool hasMipmaps = false; ///< Of its colour.

    bool operator==(const RenderTargetDesc&) const = default;
};

/// A framebuffer with its own textures.
class RenderTarget {
public:
    /// Throws InputError for a size that the graphics card cannot draw.
    explicit RenderTarget(const RenderTargetDesc& desc);

    /// Makes it the target of draws, over its whole size.
    void bind() const;

    /// Binds it, and clears its colour, depth and stencil.
    void clear(const vec4& color, float depth = 1) const;

    /// The colour, top row first.
    Image read(int channels, SampleType type) const;

    /// In window space, top row first.
    Image readDepths() const;

    /// Copies the colour into another framebuffer, stretched over `size` pixels from `corner`.
    void blitTo(GLuint framebuffer, ivec2 corner, ivec2 size) const;

    /// Copies `buffers` into a target of the same size and formats that has one sample.
    void resolveTo(const RenderTarget& other, GLbitfield buffers) const;
    void generateMipmaps() { color_.generateMipmaps(); }

    /// Replaces the colour with an image of the same size, top row first.
    void write(Image image);

    const RenderTargetDesc& desc() const { return desc_; }
    const Texture& color() const { return color_; }
    const Texture& depth() const { return *depth_; }
    GLuint id() const { return framebuffer_.id(); }

private:
    RenderTargetDesc desc_;
    Texture color_;
    std::optional<Texture> depth_;
    Object<Kind::Framebuffer> framebuffer_;
};

/// Throws GraphicsError unless the bound framebuffer can be drawn into.
void checkFramebuffer(const char* doing, ivec2 size);

/// The colour of any framebuffer, top row first.
Image readFramebuffer(GLuint framebuffer, ivec2 size, int channels, SampleType type);

/// A framebuffer that draws into one layer at a time of an array of depths or colours.
class LayeredTarget {
public:
    LayeredTarget(GLenum format, int side, int layers);

    void bind(int layer) const;
    const Texture& texture() const { return texture_; }

private:
    Texture texture_;
    Object<Kind::Framebuffer> framebuffer_;
};

/// The target in `slot`, made anew if it does not match `desc`.
RenderTarget& ensure(std::optional<RenderTarget>& role, const RenderTargetDesc& desc);

} // namespace shadelab::gl
