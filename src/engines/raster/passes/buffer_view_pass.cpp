#include "engines/raster/passes/buffer_view_pass.h"

#include "engines/raster/deferred/g_buffer_layout.h"
#include "gl/state.h"

namespace shadelab::raster {

namespace {

/// Null if its pass has not run.
const gl::Texture* shownTexture(const Frame& frame) {
    switch (frame.settings.output.buffer) {
        case ShownBuffer::Probes: return frame.indirect.probes.onScreen;
        case ShownBuffer::Motion: return frame.motion;
        default: return frame.shownLight;
    }
}

} // namespace

void drawBufferView(Frame& frame, const gl::RenderTarget& scene, const GBuffer* gBuffer,
                    const gl::RenderTarget& picture) {
    const gl::PassTimer::Scope scope = frame.timer.pass("buffer view");
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "buffer_view.frag"};
    desc.defines.choose("BUFFER", currentChoice(frame.settings, "buffer").name)
        .set("G_BUFFER_SAMPLES", scene.desc().samples)
        .constant("IS_RAW", frame.encoding == Encoding::Linear);
    GBufferLayout::ofShownValues().define(desc.defines);
    const gl::Program& program = frame.resources.programs().use(desc);
    if (gBuffer != nullptr) {
        gBuffer->bindTextures(program, frame.resources);
    }
    if (frame.shadows.depths != nullptr) {
        program.bind("uShadowMaps", *frame.shadows.depths,
                     frame.resources.sampler({.minFilter = GL_NEAREST}));
    }
    program.set("uMapCount",
                frame.shadows.depths != nullptr ? static_cast<int>(frame.shadows.views.size()) : 0);
    const gl::Texture* shown = shownTexture(frame);
    if (shown != nullptr) {
        program.bind("uShown", *shown, frame.resources.sampler({}));
    }
    program.set("uHasShown", shown != nullptr ? 1 : 0);
    program.set("uExposure", exposureGain(frame.settings));
    const Camera& camera = frame.camera;
    program.bind("uDepthBuffer", scene.depth(), frame.resources.sampler({.minFilter = GL_NEAREST}));
    program.set("uDepthRatio",
                camera.isParallel() ? 1 : static_cast<float>(camera.nearPlane / camera.farPlane));
    program.set("uBufferSize", vec2(scene.desc().size));
    picture.bind();
    gl::apply({});
    frame.resources.drawScreen();
}

} // namespace shadelab::raster
