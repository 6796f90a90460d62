#include "engines/raster/deferred/g_buffer.h"

#include "engines/raster/deferred/g_buffer_layout.h"
#include "gl/state.h"

namespace shadelab::raster {

namespace {

// The outputs of deferred/store.frag.
constexpr int kFirstVectorOutput = 1;
constexpr int kFirstValueOutput = 3;
constexpr int kOutputCount = kFirstValueOutput + GBufferLayout::kMostValueLayers;

void ensureTexture(std::optional<gl::Texture>& texture, const gl::TextureDesc& desc) {
    if (desc.layers == 0) {
        texture.reset();
    } else if (!texture || texture->desc() != desc) {
        texture.emplace(desc);
    }
}

} // namespace

void GBuffer::prepare(const gl::RenderTarget& scene, const Desc& desc) {
    desc_ = desc;
    const ivec2 size = scene.desc().size;
    const int samples = scene.desc().samples;
    const GLenum array = samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE_ARRAY : GL_TEXTURE_2D_ARRAY;
    ensureTexture(depths_, {GL_R32F, size, scene.color().desc().target, 1, 1, samples});
    ensureTexture(vectors_, {GL_RGBA16, size, array, 1, desc.vectorLayers, samples});
    ensureTexture(values_, {desc.valueFormat, size, array, 1, desc.valueLayers, samples});

    bind();
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, scene.depth().id(), 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, depths_->id(), 0);
    std::array<GLenum, kOutputCount> outputs{GL_COLOR_ATTACHMENT0};
    for (int output = kFirstVectorOutput; output < kOutputCount; ++output) {
        const std::optional<gl::Texture>& texture = output < kFirstValueOutput ? vectors_ : values_;
        const int layer = output - (output < kFirstValueOutput ? kFirstVectorOutput : kFirstValueOutput);
        const bool isUsed = texture && layer < texture->desc().layers;
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + output, isUsed ? texture->id() : 0,
                                  0, layer);
        outputs[output] = isUsed ? GL_COLOR_ATTACHMENT0 + output : GL_NONE;
    }
    glDrawBuffers(values_ ? kFirstValueOutput + desc.valueLayers : kFirstVectorOutput + desc.vectorLayers,
                  outputs.data());
    gl::checkFramebuffer("making the G-buffer", size);
}

void GBuffer::bind() const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    glViewport(0, 0, depths_->desc().size.x, depths_->desc().size.y);
}

void GBuffer::clear() const {
    bind();
    gl::apply({});
    const vec4 furthest(1);
    glClearBufferfv(GL_COLOR, 0, &furthest.x);
}

void GBuffer::bindTextures(const gl::Program& program, GpuResources& resources) const {
    const gl::Sampler& nearest = resources.sampler({.minFilter = GL_NEAREST});
    program.bind("uGDepths", *depths_, nearest);
    program.bind("uGVectors", *vectors_, nearest);
    if (values_) {
        program.bind("uGValues", *values_, nearest);
    }
}

} // namespace shadelab::raster
