#include "engines/raster/screen/taa_pass.h"

#include "engines/raster/output.h"
#include "gl/state.h"

namespace shadelab::raster {

dvec2 TaaPass::nextShift() const {
    // No two share a row or a column.
    constexpr std::array<int, kFrames> kColumns = {4, 3, 6, 2, 1, 0, 5, 7};
    constexpr std::array<int, kFrames> kRows = {2, 5, 4, 1, 6, 3, 7, 0};
    return (dvec2(kColumns[frames_ % kFrames], kRows[frames_ % kFrames]) + 0.5) / double{kFrames} - 0.5;
}

const gl::RenderTarget& TaaPass::add(Frame& frame, const gl::RenderTarget& hdrTarget, bool staysLinear) {
    const TaaHistory mode = frame.settings.post.taaHistory;
    frame.motion = mode != TaaHistory::Blend ? &motion_.draw(frame, hdrTarget) : nullptr;
    const gl::PassTimer::Scope scope = frame.timer.pass("taa");
    const gl::RenderTarget& target =
        gl::ensure(history_[frames_ % 2], {hdrTarget.desc().size, hdrTarget.desc().color});
    target.bind();
    gl::apply({});
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "taa.frag"};
    desc.defines.flag("CLAMPS", mode == TaaHistory::Clamp).constant("REPROJECTS", frame.motion != nullptr);
    OutputKey(frame.settings, {.tones = true, .staysLinear = staysLinear}).define(desc.defines);
    const gl::Program& program = frame.resources.programs().use(desc);
    bindOutput(program, frame);
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    program.bind("uSource", hdrTarget.color(), nearest);
    program.bind("uDepths", hdrTarget.depth(), nearest);
    program.bind("uHistory", (frames_ > 0 ? *history_[1 - frames_ % 2] : hdrTarget).color(),
                 frame.resources.sampler({}));
    if (frame.motion != nullptr) {
        program.bind("uMotion", *frame.motion, nearest);
    }
    program.set("uShareOfNew", 1 / static_cast<float>(std::min<uint64_t>(++frames_, kFrames)));
    frame.drawScreen();
    return target;
}

} // namespace shadelab::raster
