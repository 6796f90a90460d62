#include "viewer/drawing/pixel_readings.h"

#include "base/error.h"
#include "measure/lighting/invalid_pixels.h"

namespace shadelab {

void PixelReadings::readSurfaces(const RenderView& view) {
    if (view.shot() != nullptr && std::exchange(surfacesOf_, *view.shot()) != *view.shot()) {
        surfaces_ = std::make_shared<const SurfaceMap>(view.surfaces());
    }
}

void PixelReadings::read(const ViewRequest& request, ComparisonView& view, Progress& progress) {
    probe(request, view);
    readValues(request.content.readsValues, view, progress);
    checkBrdfs(view);
}

void PixelReadings::probe(const ViewRequest& request, ComparisonView& view) {
    const std::optional<ProbeTarget>& target = request.content.probe;
    if (!target) {
        probed_.reset();
        return;
    }
    ProbedPixel probed{*target};
    try {
        RenderView& side = target->isOnSideA ? view.a() : view.b();
        Settings settings =
            probedSettings((target->isOnSideA ? request.content.a.value() : request.content.b).settings);
        settings.engine.samples = side.samples();
        probed.shot = request.makeShot(settings);
        if (probed_ && probed_->target == probed.target && probed_->shot == probed.shot) {
            return;
        }
        probed.probe =
            probePixel(*side.engines().get(probed.shot.settings.engine.id), probed.shot, target->pixel);
    } catch (const InputError&) {
        probed.probe.reset(); // The picture has shrunk past the pixel, or has a fault that is shown already.
    }
    probed_ = std::make_shared<const ProbedPixel>(std::move(probed));
}

void PixelReadings::readValues(bool isWanted, ComparisonView& view, Progress& progress) {
    const Shot& shot = *view.b().shot();
    if (!isWanted || !engineOf(shot.settings).usesOpenGl || !view.b().fault().empty()) {
        valuesOf_.reset();
        values_.reset();
        valueEngines_.reset();
    } else if (valuesOf_ != shot) {
        EnginePool& engines = valueEngines_ ? *valueEngines_ : valueEngines_.emplace(view.gpu());
        const std::unique_ptr<RenderJob> job =
            engines.get(shot.settings.engine.id)->start(shot, {.encoding = Encoding::Linear}, progress);
        job->finish(progress);
        values_ = std::make_shared<const Image>(job->picture());
        valuesOf_ = shot;
    }
}

void PixelReadings::checkBrdfs(ComparisonView& view) {
    std::vector<Shot> sides = view.shots();
    std::erase_if(sides, [](const Shot& shot) { return !shot.brdf; });
    std::reverse(sides.begin(), sides.end()); // Side B's warnings come first.
    if (std::exchange(checkedBrdfs_, sides) != sides) {
        brdfWarnings_ = brdfWarnings(sides, view.gpu());
    }
}

void PixelReadings::addTo(DrawnView& drawn) const {
    drawn.surfaces = surfacesOf_ == drawn.b.shot ? surfaces_ : nullptr;
    drawn.values = valuesOf_ == drawn.b.shot ? values_ : nullptr;
    drawn.probed = probed_;
    drawn.brdfWarnings = brdfWarnings_;
}

} // namespace shadelab
