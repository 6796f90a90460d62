#include "engines/raster/probes/probe_pass.h"

#include "gl/state.h"

namespace shadelab::raster {

void ProbePass::draw(Frame& frame) {
    const gl::PassTimer::Scope scope = frame.timer.pass("probes");
    if (uploaded_ != frame.shot.probes) {
        const LightProbes& probes = *frame.shot.probes;
        tiles_.emplace(gl::TextureDesc{GL_RGBA16F, probes.tiles.size()}).upload(probes.tiles);
        reflectionMaps_.emplace(gl::TextureDesc{GL_RGBA16F, probes.reflectionMaps.size()})
            .upload(probes.reflectionMaps);
        uploaded_ = frame.shot.probes;
    }
    frame.indirect.probes = {&*tiles_, &*reflectionMaps_};
    // The depth test leaves out the background.
    const gl::RenderTarget& normals = *frame.indirect.normals;
    gl::ensure(onScreen_, {frame.size, GL_RGBA32F, normals.desc().depth}).clear(vec4(0));
    normals.resolveTo(*onScreen_, GL_DEPTH_BUFFER_BIT);
    onScreen_->bind();
    gl::apply({.depthTest = GL_GREATER});
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "indirect/probe_light.frag"};
    desc.defines.set("PROBES", 1)
        .constant("TESTS_PROBE_VISIBILITY", frame.settings.indirect.testsProbeVisibility);
    const gl::Program& program = frame.resources.programs().use(desc);
    bindNormals(program, frame);
    bindProbes(program, frame);
    frame.drawScreen();
    frame.indirect.probes.onScreen = &onScreen_->color();
}

void bindProbes(const gl::Program& program, Frame& frame) {
    const LightProbes& probes = *frame.shot.probes;
    const ProbeTextures& textures = frame.indirect.probes;
    program.bind("uProbeTiles", *textures.tiles, frame.resources.sampler({}));
    program.bind("uReflectionMaps", *textures.reflectionMaps, frame.resources.sampler({}));
    if (textures.onScreen != nullptr) {
        const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
        program.bind("uProbesOnScreen", *textures.onScreen, nearest);
        program.bind("uProbeDepths", frame.indirect.normals->depth(), nearest);
    }
    program.set("uProbeOrigin", vec4(probes.grid.origin, probes.grid.spacing));
    program.set("uProbeCounts", vec3(probes.grid.counts));
    program.set("uProbeTexels", 1.0F / vec4(probes.tiles.size(), probes.reflectionMaps.size()));
    program.set("uProbeScale", probes.scale);
    std::array<vec4, 3 * LightProbes::kMostReflections> rooms{};
    for (size_t i = 0; i < probes.reflections.size(); ++i) {
        const ReflectionProbe& probe = probes.reflections[i];
        rooms[3 * i] = vec4(probe.position, 0);
        rooms[3 * i + 1] = vec4(probe.low, 0);
        rooms[3 * i + 2] = vec4(probe.high, 0);
    }
    program.set("uReflectionRooms", rooms);
}

} // namespace shadelab::raster
