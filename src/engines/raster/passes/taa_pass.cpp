#include "engines/raster/passes/taa_pass.h"

#include "engines/raster/output.h"
#include "gl/state.h"

#include <utility>

namespace shadelab::raster {

dvec2 TaaPass::nextShift() const {
    // No two share a row or a column.
    constexpr std::array<int, kFrames> kColumns = {4, 3, 6, 2, 1, 0, 5, 7};
    constexpr std::array<int, kFrames> kRows = {2, 5, 4, 1, 6, 3, 7, 0};
    return (dvec2(kColumns[frames_ % kFrames], kRows[frames_ % kFrames]) + 0.5) / double{kFrames} - 0.5;
}

const gl::RenderTarget& TaaPass::add(Frame& frame, const gl::RenderTarget& hdrTarget, bool staysLinear) {
    const gl::PassTimer::Scope scope = frame.timer.pass("taa");
    const TaaHistory mode = frame.settings.post.taaHistory;
    const gl::RenderTarget& target =
        gl::ensure(history_[frames_ % 2], {hdrTarget.desc().size, hdrTarget.desc().color});
    target.bind();
    gl::apply({});
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "taa.frag"};
    desc.defines.flag("CLAMPS", mode == TaaHistory::Clamp);
    OutputKey(frame.settings, {.tones = true, .staysLinear = staysLinear}).define(desc.defines);
    const gl::Program& program = frame.resources.programs().use(desc);
    bindOutput(program, frame);
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    program.bind("uSource", hdrTarget.color(), nearest);
    program.bind("uDepths", hdrTarget.depth(), nearest);
    program.bind("uHistory", (frames_ > 0 ? *history_[1 - frames_ % 2] : hdrTarget).color(),
                 frame.resources.sampler({}));

    const dmat4 viewProjection = frame.camera.projectionMatrix() * frame.camera.viewMatrix();
    const dmat4 last = std::exchange(lastViewProjection_, viewProjection);
    program.set("uToLastFrame", frames_ == 0 || mode == TaaHistory::Blend
                                    ? mat4(1)
                                    : mat4(last * glm::inverse(viewProjection)));
    program.set("uNearOverFar", static_cast<float>(frame.depthFormat ? frame.depthFormat->nearOverFar : 1));
    program.set("uShareOfNew", 1 / static_cast<float>(std::min<uint64_t>(++frames_, kFrames)));
    frame.drawScreen();
    return target;
}

} // namespace shadelab::raster
