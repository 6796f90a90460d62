#include "gl/render_target.h"

#include "base/error.h"
#include "gl/context.h"
#include "gl/state.h"

namespace shadelab::gl {
namespace {

TextureDesc attachmentDesc(const RenderTargetDesc& desc, GLenum format) {
    if (const int largest = largestTextureSide(); desc.size.x > largest || desc.size.y > largest) {
        throw InputError("this graphics card cannot draw {}x{} pixels; the limit is {} a side", desc.size.x,
                         desc.size.y, largest);
    }
    return {.format = format,
            .size = desc.size,
            .target = static_cast<GLenum>(desc.samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D),
            .levels = desc.hasMipmaps && format == desc.color ? mipLevelCount(desc.size) : 1,
            .samples = desc.samples};
}

} // namespace

void checkFramebuffer(const char* doing, ivec2 size) {
    checkErrors(doing);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw GraphicsError("the graphics driver refused a framebuffer of {}x{} while {}; try a smaller size",
                            size.x, size.y, doing);
    }
}

RenderTarget::RenderTarget(const RenderTargetDesc& desc)
    : desc_(desc), color_(attachmentDesc(desc, desc.color)) {
    glBindFramebuffer(GL_FRAMEBUFFER, id());
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, color_.id(), 0);
    if (desc.depth != GL_NONE) {
        depth_.emplace(attachmentDesc(desc, desc.depth));
        glFramebufferTexture(GL_FRAMEBUFFER,
                             desc.depth == GL_DEPTH24_STENCIL8 ? GL_DEPTH_STENCIL_ATTACHMENT
                                                               : GL_DEPTH_ATTACHMENT,
                             depth_->id(), 0);
    }
    checkFramebuffer("making a framebuffer", desc.size);
}

void RenderTarget::bind() const {
    glBindFramebuffer(GL_FRAMEBUFFER, id());
    glViewport(0, 0, desc_.size.x, desc_.size.y);
}

void RenderTarget::clear(const vec4& color, float depth) const {
    bind();
    apply({.depthWrite = true}); // Clearing obeys the write masks.
    glClearDepth(depth);
    glClearColor(color.r, color.g, color.b, color.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

Image RenderTarget::read(int channels, SampleType type) const {
    return readFramebuffer(id(), desc_.size, channels, type);
}

Image readFramebuffer(GLuint framebuffer, ivec2 size, int channels, SampleType type) {
    Image image(size, channels, type);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    glReadPixels(0, 0, image.width(), image.height(), pixelFormat(image), pixelType(image),
                 image.bytes().data());
    checkErrors("drawing the picture");
    image.flipVertically();
    return image;
}

Image RenderTarget::readDepths() const {
    const ivec2 size = desc_.size;
    if (desc_.samples > 1) {
        const RenderTarget resolved({.size = size, .color = desc_.color, .depth = desc_.depth});
        resolveTo(resolved, GL_DEPTH_BUFFER_BIT);
        return resolved.readDepths();
    }
    Image depths(size, 1, SampleType::Float);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, id());
    glReadPixels(0, 0, size.x, size.y, GL_DEPTH_COMPONENT, GL_FLOAT, depths.bytes().data());
    checkErrors("reading the depths");
    depths.flipVertically();
    return depths;
}

void RenderTarget::blitTo(GLuint framebuffer, ivec2 corner, ivec2 size) const {
    apply({});
    glBindFramebuffer(GL_READ_FRAMEBUFFER, id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    glBlitFramebuffer(0, 0, desc_.size.x, desc_.size.y, corner.x, corner.y, corner.x + size.x,
                      corner.y + size.y, GL_COLOR_BUFFER_BIT, size == desc_.size ? GL_NEAREST : GL_LINEAR);
}

void RenderTarget::resolveTo(const RenderTarget& other, GLbitfield buffers) const {
    const ivec2 size = desc_.size;
    apply({.depthWrite = true});
    glBindFramebuffer(GL_READ_FRAMEBUFFER, id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, other.id());
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, buffers, GL_NEAREST);
}

void RenderTarget::write(Image image) {
    image.flipVertically();
    color_.upload(image);
}

LayeredTarget::LayeredTarget(GLenum format, int side, int layers)
    : texture_({.format = format, .size = ivec2(side), .target = GL_TEXTURE_2D_ARRAY, .layers = layers}) {
    checkErrors("making shadow maps");
    bind(0);
    checkFramebuffer("making shadow maps", ivec2(side));
}

void LayeredTarget::bind(int layer) const {
    const bool isDepth = texture_.desc().format == GL_DEPTH_COMPONENT32F;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    glFramebufferTextureLayer(GL_FRAMEBUFFER, isDepth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                              texture_.id(), 0, layer);
    glDrawBuffer(isDepth ? GL_NONE : GL_COLOR_ATTACHMENT0);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, texture_.desc().size.x, texture_.desc().size.y);
}

RenderTarget& ensure(std::optional<RenderTarget>& role, const RenderTargetDesc& desc) {
    return role && role->desc() == desc ? *role : role.emplace(desc);
}

} // namespace shadelab::gl
