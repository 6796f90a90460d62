#include "engines/raster/screen/bloom_pass.h"

#include "gl/state.h"

namespace shadelab::raster {

void BloomPass::draw(Frame& frame, const gl::RenderTarget& hdrTarget) {
    const gl::PassTimer::Scope scope = frame.timer.pass("bloom");
    const auto run = [&](std::string_view fragment, const gl::RenderTarget& source,
                         const gl::RenderTarget& target, float share, float softness = 0) {
        target.bind();
        gl::apply({.blend = share < 1 ? gl::Blend::Mix : gl::Blend::Off, .mixedShare = share});
        gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = fragment};
        desc.defines.set("SAMPLES", source.desc().samples);
        const gl::Program& program = frame.resources.programs().use(desc);
        program.bind("uSource", source.color(), frame.resources.sampler({}));
        program.set("uFootprint", vec2(source.desc().size) / vec2(target.desc().size));
        program.set("uSoftness", softness);
        frame.drawScreen();
    };
    for (int i = 0; i < kBloomLevels; ++i) {
        gl::ensure(levels_[i], {bloomLevelSize(frame.settings.output.size, i), hdrTarget.desc().color});
        run("bloom/reduce.frag", i == 0 ? hdrTarget : *levels_[i - 1], *levels_[i], 1,
            bloomReductionSoftness(i));
    }
    for (int i = kBloomLevels - 1; i > 0; --i) {
        run("bloom/enlarge.frag", *levels_[i], *levels_[i - 1], shareOfCoarserLevels(i - 1));
    }
    if (frame.settings.output.buffer == ShownBuffer::Bloom) {
        frame.shownLight = &levels_[0]->color();
    }
    run("bloom/enlarge.frag", *levels_[0], hdrTarget, bloomShare(frame.settings));
}

} // namespace shadelab::raster
