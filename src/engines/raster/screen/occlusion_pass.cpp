#include "engines/raster/screen/occlusion_pass.h"

#include "gl/state.h"

namespace shadelab::raster {

const gl::Texture& OcclusionPass::draw(Frame& frame) {
    const gl::PassTimer::Scope scope = frame.timer.pass("occlusion");
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    const auto begin = [&](std::string_view fragment, size_t target) -> const gl::Program& {
        gl::ensure(occlusion_[target], {frame.size, GL_RG32F}).bind();
        gl::apply({});
        const gl::Program& program =
            frame.resources.programs().use({.vertex = "screen.vert", .fragment = fragment});
        bindNormals(program, frame);
        return program;
    };
    const gl::Program& search =
        begin(frame.settings.indirect.occlusion == AmbientOcclusion::Ssao ? "indirect/ssao.frag"
                                                                          : "indirect/gtao.frag",
              0);
    search.set("uRadius",
               static_cast<float>(occlusionRadius(frame.scene, frame.settings) / frame.scene.space().unit));
    search.set("uFrameNoise", frame.step.random(FrameStep::Series::Sky).pair());
    frame.drawScreen();
    for (const size_t source : {0, 1}) {
        const gl::Program& blur = begin("indirect/occlusion_blur.frag", 1 - source);
        blur.bind("uSource", occlusion_[source]->color(), nearest);
        blur.set("uStep", source == 0 ? vec2(1, 0) : vec2(0, 1));
        frame.drawScreen();
    }
    return occlusion_[0]->color();
}

} // namespace shadelab::raster
