#pragma once

#include "gl/program.h"
#include "gl/render_target.h"
#include "render/gpu/gpu_resources.h"

namespace shadelab::raster {

/// What deferred shading keeps of the nearest surface at each sample:
///
/// - its depth, as a float that runs evenly from the near plane to the far;
/// - its normal and its triangle's, and in a second layer any coat's normal and tangent, as 16-bit octahedral
///   vectors;
/// - the values that its group's GBufferLayout lists, four to a layer.
///
/// It shares the scene's depth buffer, whose stencil holds the number of the group.
class GBuffer {
public:
    struct Desc {
        int vectorLayers = 1;
        int valueLayers = 0;
        GLenum valueFormat = GL_RGBA16F;
    };

    /// Gives it the size, the samples and the depth buffer of the scene's target.
    void prepare(const gl::RenderTarget& scene, const Desc& desc);
    /// Makes it the target of draws.
    void bind() const;
    /// Sets each depth to the far plane's. Only a view of the buffer needs that, as lighting goes by the
    /// stencil.
    void clear() const;

    /// The samplers of shaders/deferred/g_buffer.glsl.
    void bindTextures(const gl::Program& program, GpuResources& resources) const;
    const Desc& desc() const { return desc_; }

private:
    Desc desc_;
    std::optional<gl::Texture> depths_;
    std::optional<gl::Texture> vectors_;
    std::optional<gl::Texture> values_;
    gl::Object<gl::Kind::Framebuffer> framebuffer_;
};

} // namespace shadelab::raster
