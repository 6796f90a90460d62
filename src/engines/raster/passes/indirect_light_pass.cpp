#include "engines/raster/passes/indirect_light_pass.h"

namespace shadelab::raster {

void SkyViewPass::draw(Frame& frame) {
    if (const IndirectLightKey key{cacheKey(frame.shot, Affects::Lighting), frame.step}; key_ != key) {
        const gl::PassTimer::Scope scope = frame.timer.pass("sky shadows");
        key_.reset();
        kept_ = shadows_.drawSky(frame);
        key_ = key;
    }
    frame.indirect.sky = kept_;
}

void BouncePass::draw(Frame& frame) {
    const FrameStep step = variesLight(frame) ? frame.step : FrameStep();
    if (const IndirectLightKey key{cacheKey(frame.shot, Affects::Lighting), step, frame.allLights(),
                                   frame.shadows.views};
        key_ != key) {
        const gl::PassTimer::Scope scope = frame.timer.pass("bounces");
        key_.reset();
        frame.indirect.emitters = kept_.emitters = emitters_.drawEmitters(frame);
        bundles_.draw(frame);
        kept_.bundles = frame.indirect.bundles;
        key_ = key;
    }
    frame.indirect.emitters = kept_.emitters;
    frame.indirect.bundles = kept_.bundles;
}

} // namespace shadelab::raster
