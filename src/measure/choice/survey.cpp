#include "measure/choice/survey.h"

#include "gl/context.h"
#include "image/metrics.h"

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
    : makeShot_(std::move(makeShot)), plan_(forOpenGl(std::move(plan))),
      search_(plan_.settings, *makeShot_(withoutUnusedSamples(plan_.settings)).scene, budgetMs),
      engines_(gpu), measuring_(wake) {
    beginNext();
}

void Survey::beginNext() {
    const double leftMs = 1000 * kSecondsForVariants - sinceTruth_.milliseconds();
    // The last one may run over the time, but not by much.
    const std::optional<SettingEdits> edits =
        leftMs > 0 ? search_.next(variants_, leftMs + 5000) : std::nullopt;
    current_.reset();
    if (edits) {
        current_ = Trial{.edits = *edits,
                         .shot = makeShot_(withoutUnusedSamples(withEdits(plan_.settings, *edits))),
                         .isWarm = false,
                         .jobMs = 0};
    }
    lookForMore();
}

void Survey::lookForMore() {
    hasMoreToTry_ = isDone() && search_.next(variants_, 1000 * kSecondsForVariants);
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
        drawFrame(*current_);
        return;
    }
    const Measured measured = measuring_.take();
    if (std::exchange(truth_, measured.truth) == nullptr) {
        sinceTruth_ = {};
    }
    variants_.push_back(
        {.edits = current_->edits, .cost = summarize(current_->times), .error = measured.error});
    beginNext();
}

void Survey::drawFrame(Trial& trial) {
    Engine& engine = *engines_.get(trial.shot.settings.engine.id);
    Progress unwatched;
    if (!trial.job) {
        engine.forgetLight();
        trial.job = engine.start(trial.shot, {}, unwatched);
        trial.jobMs = 0;
    }
    glFinish();
    const Stopwatch clock;
    trial.job->advance(unwatched);
    glFinish();
    // A frame of TAA costs only itself, and not those before it.
    trial.jobMs = clock.milliseconds() + (accumulates(trial.shot.settings) ? trial.jobMs : 0);
    if (!std::exchange(trial.isWarm, true)) {
        trial.job.reset();
    } else if (trial.job->isDone()) {
        trial.times.push_back(trial.jobMs);
        if (hasEnoughTimes(trial.times)) {
            startMeasuring(asDisplayed(trial.job->picture()));
        }
        trial.job.reset();
    }
}

void Survey::startMeasuring(Image picture) {
    const Shot shot = makeShot_(referenceFor(plan_.settings, plan_));
    measuring_.start([truth = truth_, shot, picture = std::move(picture),
                      seconds = plan_.truthSeconds](Progress& progress) mutable {
        if (!truth) {
            OfflineRenderer tracer(
                {}, [&](const OfflineRenderer::Work& work, bool /*usesOpenGl*/) { work(progress); });
            // Later variants may be far nearer than this one.
            truth = std::make_shared<const Reference>(
                drawReference(tracer, shot, std::array{&std::as_const(picture)}, seconds, 3));
        }
        return Measured{truth, errorOf(picture, *truth, shot.settings)};
    });
}

double Survey::fractionDone() const {
    const double ofTruth = kSecondsForTruth / (kSecondsForTruth + kSecondsForVariants);
    const Progress* tracing = measuring_.progress();
    return truth_ ? ofTruth + (1 - ofTruth) *
                                  glm::min(sinceTruth_.milliseconds() / (1000 * kSecondsForVariants), 1.0)
                  : ofTruth * (tracing != nullptr ? tracing->fraction() : 0);
}

} // namespace shadelab
