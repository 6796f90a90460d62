#include "engines/raster/passes/indirect_light_pass.h"

#include <algorithm>
#include <utility>

namespace shadelab::raster {
namespace {

/// Makes the pass or destroys it, and returns `isWanted`.
template <typename Pass>
bool keepIf(bool isWanted, std::unique_ptr<Pass>& pass) {
    if (isWanted != (pass != nullptr)) {
        pass = isWanted ? std::make_unique<Pass>() : nullptr;
    }
    return isWanted;
}

} // namespace

void IndirectLightPass::draw(Frame& frame) {
    const Settings& settings = frame.settings;
    const bool isLit = showsLight(settings.output.view) &&
                       std::any_of(frame.items.begin(), frame.items.end(), std::mem_fn(&Part::isLit));
    const bool occludes = settings.output.view == View::Occlusion || (isLit && hasLightToOcclude(settings));
    if (keepIf(occludes && settings.indirect.occlusion == AmbientOcclusion::Sampled, sky_)) {
        drawSky(frame);
    }
    if (keepIf(isLit && settings.indirect.bounce != Bounce::Off, bounces_)) {
        drawBounces(frame);
    }
    if (keepIf(occludes && isInScreenSpace(settings.indirect.occlusion), onScreen_)) {
        frame.indirect.screenOcclusion = &onScreen_->draw(frame);
    }
}

void IndirectLightPass::forget() {
    if (sky_) {
        sky_->key.reset();
    }
    if (bounces_) {
        bounces_->key.reset();
    }
}

void IndirectLightPass::drawSky(Frame& frame) {
    if (const Key key{cacheKey(frame.shot, Affects::Lighting), frame.step}; sky_->key != key) {
        const gl::PassTimer::Scope scope = frame.timer.pass("sky shadows");
        sky_->key.reset();
        kept_.sky = sky_->shadows.drawSky(frame);
        sky_->key = key;
    }
    frame.indirect.sky = kept_.sky;
}

void IndirectLightPass::drawBounces(Frame& frame) {
    const FrameStep step = variesLight(frame) ? frame.step : FrameStep();
    if (const Key key{cacheKey(frame.shot, Affects::Lighting), step, frame.lights, frame.shadows.views};
        bounces_->key != key) {
        const gl::PassTimer::Scope scope = frame.timer.pass("bounces");
        bounces_->key.reset();
        frame.indirect.emitters = kept_.emitters = bounces_->emitters.drawEmitters(frame);
        bounces_->bundles.draw(frame);
        kept_.bundles = frame.indirect.bundles;
        bounces_->key = key;
    }
    frame.indirect.emitters = kept_.emitters;
    frame.indirect.bundles = kept_.bundles;
}

} // namespace shadelab::raster
