#include "engines/raster/passes/occlusion_pass.h"

#include "engines/raster/item_drawer.h"

namespace shadelab::raster {

void OcclusionPass::drawGeometry(Frame& frame, const Viewpoint& viewpoint) {
    const gl::PassTimer::Scope scope = frame.timer.pass("depth and normals");
    gl::ensure(geometry_, {viewpoint.size, GL_RGBA16F, GL_DEPTH_COMPONENT32F}).clear(vec4(0));
    ItemDrawer drawer(frame, viewpoint);
    drawer.variant.fragment = "normals.frag";
    drawer.draw(drawer.select([](const DrawItem& item) { return item.meetsLight() && !item.isSeeThrough(); }),
                {.depthTest = GL_LEQUAL, .depthWrite = true});
}

const gl::Texture& OcclusionPass::draw(Frame& frame) {
    const Viewpoint viewpoint = Viewpoint::of(frame);
    uniforms_.bind(frame, viewpoint);
    drawGeometry(frame, viewpoint);

    const gl::PassTimer::Scope scope = frame.timer.pass("occlusion");
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    const auto begin = [&](std::string_view fragment, size_t target) -> const gl::Program& {
        gl::ensure(occlusion_[target], {viewpoint.size, GL_RG32F}).bind();
        gl::apply({});
        const gl::Program& program =
            frame.resources.programs().use({.vertex = "screen.vert", .fragment = fragment});
        program.bind("uDepths", geometry_->depth(), nearest);
        program.bind("uNormals", geometry_->color(), nearest);
        program.set("uClipToScene", mat4(glm::inverse(viewpoint.viewProjection)));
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
