#include "measure/choice/survey.h"

#include "base/algorithm.h"
#include "gl/context.h"
#include "image/metrics.h"
#include "render/gpu/gpu_resources.h"

#include <numeric>

namespace shadelab {
namespace {

MeasurementPlan forOpenGl(MeasurementPlan plan) {
    plan.settings = withoutOwnSamples(plan.settings);
    plan.settings.engine.id = standInEngine();
    return plan;
}

bool hasEnoughTimes(const std::vector<double>& times) {
    const double total = std::accumulate(times.begin(), times.end(), 0.0);
    return times.size() >= 15 || total >= (times.size() >= 3 ? 150 : 900);
}

} // namespace

Survey::Survey(const GpuProvider& gpu, ShotSource makeShot, MeasurementPlan plan, double budgetMs,
               const Wake& wake)
    : gpu_(gpu), makeShot_(std::move(makeShot)), plan_(forOpenGl(std::move(plan))),
      times_(timesFor(plan_.isMoving)),
      search_(plan_.settings, *makeShot_(withoutUnusedSamples(plan_.settings)).scene, budgetMs),
      engines_(gpu), measuring_(wake) {
    beginNext();
}

void Survey::beginNext() {
    const double leftMs = 1000 * times_.search - sinceTruth_.milliseconds();
    // The last one may run over the time, but not by much.
    std::optional<SettingEdits> edits = leftMs > 0 ? search_.next(variants_, leftMs + 5000) : std::nullopt;
    if (!edits && leftMs + 1000 * times_.ablations > 0) {
        edits = search_.nextAblation(variants_);
    }
    current_.reset();
    if (edits) {
        const JudgedFrames frames(makeShot_, withoutUnusedSamples(withEdits(plan_.settings, *edits)),
                                  plan_.isMoving);
        std::vector<Shot> shots = frames.shots(makeShot_);
        current_ = Trial{.variant = {.edits = *edits}, .shots = std::move(shots)};
    }
    lookForMore();
}

void Survey::lookForMore() {
    hasMoreToTry_ = isDone() && search_.next(variants_, 1000 * times_.search);
}

void Survey::setBudget(double milliseconds) {
    if (milliseconds != search_.budgetMs()) {
        search_.setBudget(milliseconds);
        lookForMore();
    }
}

void Survey::goOn() {
    sinceTruth_ = {};
    beginNext();
}

void Survey::step() {
    if (isDone() || isWaiting()) {
        return;
    }
    if (!measuring_.isDone()) {
        Engine& engine = *engines_.get(plan_.settings.engine.id);
        current_->warmed < current_->shots.size() ? warmUp(*current_, engine) : drawFrame(*current_, engine);
        return;
    }
    const Measured measured = measuring_.take();
    if (std::exchange(truth_, measured.truth) == nullptr) {
        sinceTruth_ = {};
    }
    current_->variant.error = measured.error;
    variants_.push_back(std::move(current_->variant));
    dropPictures();
    beginNext();
}

void Survey::dropPictures() {
    for (Variant& variant : std::span(variants_).subspan(1)) {
        if (!isEfficient(variant, variants_)) {
            variant.picture = {};
        }
    }
}

/// A bake takes many steps, each of which waits only briefly.
void Survey::warmUp(Trial& trial, Engine& engine) {
    Progress unwatched;
    Shot& shot = trial.shots[trial.warmed];
    std::shared_ptr<const LightProbes>& probes = probes_[trial.warmed / 2];
    const bool readsProbes = shot.settings.indirect.bounce == Bounce::Probes;
    shot.probes = readsProbes ? probes : nullptr;
    if (trial.warmed == 0 || (readsProbes && !probes)) {
        if (!trial.job) {
            trial.job = engine.start(shot, {.showsEachStep = true}, unwatched);
        }
        trial.job->advance(unwatched);
        if (trial.job->status().isPreview) {
            return;
        }
        trial.job.reset();
        if (readsProbes) {
            shot.probes = probes = engine.probesFor(shot, unwatched);
        }
    }
    ++trial.warmed;
}

void Survey::drawFrame(Trial& trial, Engine& engine) {
    Progress unwatched;
    const bool isFilming = trial.drawn < trial.shots.size();
    Shot& shot = trial.shots[trial.drawn % trial.shots.size()];
    if (!trial.job) {
        shot.continuesHistory = shot.continuesHistory || !isFilming;
        trial.job = engine.start(shot, {}, unwatched);
        trial.jobMs = 0;
    }
    // A frame of TAA costs only itself, and not those before it.
    if (trial.jobMs == 0 || !accumulates(shot.settings)) {
        engine.forgetLight();
        trial.jobMs = 0;
        trial.setUpBefore = gpu_().setUpCount();
    }
    glFinish();
    const Stopwatch clock;
    trial.job->advance(unwatched);
    glFinish();
    trial.jobMs += clock.milliseconds();
    if (!trial.job->isDone()) {
        return;
    }
    if (!isFilming || gpu_().setUpCount() == trial.setUpBefore) {
        trial.times.push_back(trial.jobMs);
    }
    if (isFilming) {
        trial.footage.push_back(asDisplayed(trial.job->picture()));
    }
    trial.variant.bakeMs = trial.job->status().counts.bakeMs;
    trial.job.reset();
    if (++trial.drawn % trial.shots.size() == 0 && hasEnoughTimes(trial.times)) {
        trial.variant.cost = summarize(trial.times);
        trial.variant.memoryBytes = engine.releaseGpuMemory();
        trial.variant.picture = trial.footage.front();
        startMeasuring(std::move(trial.footage));
    }
}

void Survey::startMeasuring(Footage footage) {
    if (!truth_) {
        const JudgedFrames frames(makeShot_, withoutUnusedSamples(plan_.settings), plan_.isMoving);
        truthsShots_ = mapToVector(
            frames.settings(), [&](const Settings& frame) { return makeShot_(referenceFor(frame, plan_)); });
        sinceTruth_ = {};
    }
    measuring_.start([truth = truth_, shots = truthsShots_, footage = std::move(footage),
                      seconds = plan_.truthSeconds](Progress& progress) mutable {
        if (!truth) {
            OfflineRenderer tracer(
                {}, [&](const OfflineRenderer::Work& work, bool /*usesOpenGl*/) { work(progress); });
            // Later variants may be far nearer than this one.
            truth = std::make_shared<const std::vector<Reference>>(
                drawReferences(tracer, shots, std::array{&std::as_const(footage)}, seconds, 3));
        }
        return Measured{truth, errorOf(footage, *truth, shots.front().settings)};
    });
}

double Survey::fractionDone() const {
    const double ofTruth = plan_.truthSeconds / (plan_.truthSeconds + times_.search + times_.ablations);
    const double seconds = sinceTruth_.milliseconds() / 1000;
    return truth_ ? ofTruth + (1 - ofTruth) * glm::min(seconds / (times_.search + times_.ablations), 1.0)
                  : ofTruth * (isWaiting() ? glm::min(seconds / plan_.truthSeconds, 1.0) : 0);
}

} // namespace shadelab
