#include "engines/raster/passes/scene_copy.h"

#include "gl/state.h"

namespace shadelab::raster {

void SceneCopy::begin(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target,
                      bool withDepths) {
    if (!withDepths) {
        depths_.reset();
        return;
    }
    const gl::RenderTargetDesc& desc = target.desc();
    gl::ensure(colors_, {.size = desc.size, .color = desc.color, .depth = desc.depth, .hasMipmaps = true});
    target.resolveTo(*colors_, GL_DEPTH_BUFFER_BIT);
    gl::ensure(depths_, {.size = desc.size, .color = GL_R32F, .hasMipmaps = true}).bind();
    gl::apply({});
    frame.resources.programs()
        .use({.vertex = "screen.vert", .fragment = "copy.frag"})
        .bind("uSource", colors_->depth(), frame.resources.sampler({.minFilter = GL_NEAREST}));
    frame.resources.drawScreen();
    depths_->generateMipmaps();

    const Camera& camera = viewpoint.camera;
    const bool isSimulated = frame.depthFormat && viewpoint.purpose == Viewpoint::Purpose::Picture;
    depthRatio_ =
        camera.isParallel() || isSimulated ? 1 : static_cast<float>(camera.nearPlane / camera.farPlane);
}

SceneBehindGlass SceneCopy::take(const gl::RenderTarget& target) {
    if (!depths_) {
        gl::ensure(colors_, {target.desc().size, target.desc().color});
    }
    target.resolveTo(*colors_, GL_COLOR_BUFFER_BIT);
    if (depths_) {
        colors_->generateMipmaps();
    }
    return {&colors_->color(), depths_ ? &depths_->color() : nullptr, depthRatio_};
}

} // namespace shadelab::raster
