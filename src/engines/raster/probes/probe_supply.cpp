#include "engines/raster/probes/probe_supply.h"

#include "engines/engine_list.h"
#include "engines/engine_support.h"

namespace shadelab::raster {
namespace {

/// All that the probes depend on: what the truth's light does, with the lights where they stand.
Shot subjectOf(const Shot& shot) {
    Shot subject = shot;
    subject.settings = truthOf(shot.settings);
    const Camera camera = resolveCamera(*shot.scene, shot.settings);
    for (Light& light : subject.settings.lighting.lights) {
        light = inWorld(light, camera);
    }
    subject.settings.engine = {};
    subject.settings.indirect.probeCount = shot.settings.indirect.probeCount;
    subject.settings.relief.mode = Relief::None;
    subject.settings.environment.fog = FogMode::Off;
    subject.settings.output.view = View::Shaded;
    subject.detail = 1;
    subject.probes = nullptr;
    return cacheKey(std::move(subject), Affects::Lighting);
}

std::shared_ptr<const LightProbes> bakeByTracing(const Shot& subject, Progress& progress) {
    return engineOf(truthOf(subject.settings)).create({})->probesFor(subject, progress);
}

} // namespace

bool wantsProbes(const Shot& shot) {
    const Settings& settings = shot.settings;
    return settings.indirect.bounce == Bounce::Probes && engineOf(settings).usesOpenGl &&
           showsLight(settings.output.view) && !settings.overlays.isLayer && shot.scene->triangleCount() > 0;
}

std::shared_ptr<const LightProbes> ProbeSupply::find(const Shot& shot) {
    for (std::shared_ptr<ProbeBake>* bake : {&baking_, &finished_}) {
        if (*bake && (*bake)->subject().scene->frame() != shot.scene->frame()) {
            bake->reset();
        }
    }
    if (!wantsProbes(shot)) {
        baking_ = shot.settings.indirect.bounce == Bounce::Probes ? baking_ : nullptr;
        return nullptr;
    }
    const Shot subject = subjectOf(shot);
    // The first bake goes on, or a scene that keeps moving would never have any.
    if (std::shared_ptr<ProbeBake> own = bakes_.find(subject); own || finished_) {
        baking_ = std::move(own);
    }
    return collect(subject, {});
}

std::shared_ptr<const LightProbes> ProbeSupply::await(const Shot& shot, std::chrono::milliseconds patience) {
    const Shot subject = subjectOf(shot);
    if (!baking_) {
        baking_ = bakes_.find(subject);
        baking_ = baking_ ? baking_ : bakes_.start(subject, bakeByTracing);
    }
    return collect(subject, patience);
}

std::shared_ptr<const LightProbes> ProbeSupply::collect(const Shot& subject,
                                                        std::chrono::milliseconds patience) {
    if (const std::shared_ptr<ProbeBake> bake = std::move(baking_)) {
        (bake->result(patience) ? finished_ : baking_) = bake; // One that throws is dropped.
    }
    return finished_ && finished_->subject() == subject ? finished_->result() : nullptr;
}

} // namespace shadelab::raster
