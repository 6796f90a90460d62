#include "viewer/drawing/pixel_readings.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "measure/lighting/invalid_pixels.h"
#include "teach/grading/grade.h"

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
    checkShaders(view);
    gradeExercise(request, view, progress);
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
    std::erase_if(sides, [](const Shot& shot) { return !shot.brdf || shot.shader; });
    std::reverse(sides.begin(), sides.end()); // Side B's warnings come first.
    if (std::exchange(checkedBrdfs_, sides) != sides) {
        brdfWarnings_ = brdfWarnings(sides, view.gpu());
    }
}

void PixelReadings::checkShaders(ComparisonView& view) {
    std::vector<Shot> sides = view.shots();
    std::erase_if(sides, [](const Shot& shot) { return !shot.shader; });
    if (std::exchange(checkedShaders_, sides) == sides) {
        return;
    }
    shaderWarnings_.clear();
    for (const Shot& shot : sides) {
        std::vector<std::string> warnings = shaderWarnings(shot, view.gpu());
        const std::vector<ShaderControl>& controls = view.resources().programs(shot.shader).report().controls;
        // Two sides may share their parameters, of which each shader has only some.
        for (const auto& misfit : misfitParams(
                 *shot.shader, controls, sides.size() == 1 ? shot.settings.shader.params : ShaderParams())) {
            warnings.push_back(misfit.second);
        }
        for (const std::string& warning : warnings) {
            if (!contains(shaderWarnings_, warning)) {
                shaderWarnings_.push_back(warning);
            }
        }
    }
}

void PixelReadings::gradeExercise(const ViewRequest& request, ComparisonView& view, Progress& progress) {
    const std::optional<std::array<Shot, 2>>& exercise = request.content.exercise;
    if (graded_ == exercise) {
        return;
    }
    graded_.reset();
    exerciseFlip_.reset();
    try {
        OfflineRenderer renderer(view.gpu());
        std::array<std::vector<Image>, 2> pictures;
        for (size_t side = 0; exercise && side < pictures.size(); ++side) {
            progress.report("Checking the exercise", 0.5 * static_cast<double>(side));
            pictures[side] = drawGradedViews(renderer, (*exercise)[side]);
        }
        exerciseFlip_ = exercise ? std::optional(gradePictures(pictures[0], pictures[1]).flip) : std::nullopt;
    } catch (const InputError&) {
        exerciseFlip_.reset(); // The shader has a fault, which is shown already.
    }
    graded_ = exercise;
}

void PixelReadings::addTo(DrawnView& drawn, const ViewRequest& request) const {
    drawn.shaderWarnings = shaderWarnings_;
    drawn.exerciseFlip = graded_ == request.content.exercise ? exerciseFlip_ : std::nullopt;
    drawn.surfaces = surfacesOf_ == drawn.b.shot ? surfaces_ : nullptr;
    drawn.values = valuesOf_ == drawn.b.shot ? values_ : nullptr;
    drawn.probed = probed_;
    drawn.brdfWarnings = brdfWarnings_;
}

} // namespace shadelab
