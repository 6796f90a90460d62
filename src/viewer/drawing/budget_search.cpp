#include "viewer/drawing/budget_search.h"

#include "base/algorithm.h"
#include "base/error.h"

namespace shadelab {

void BudgetSearch::update(const std::optional<BudgetRequest>& request, const ShotSource& makeShot,
                          bool mayDraw) {
    if (!request || (progress_ && progress_->number != request->number)) {
        survey_.reset();
        progress_.reset();
    }
    if (!request || (progress_ && !survey_)) {
        return;
    }
    BudgetProgress progress{.number = request->number, .extensions = request->extensions};
    try {
        advance(*request, makeShot, mayDraw);
        progress.given = survey_->given();
        progress.variants = mapToVector(survey_->variants(), [](const Variant& variant) {
            return Variant{.edits = variant.edits,
                           .cost = variant.cost,
                           .error = variant.error,
                           .memoryBytes = variant.memoryBytes,
                           .bakeMs = variant.bakeMs};
        });
        progress.stage = survey_->stage();
        progress.fractionDone = survey_->fractionDone();
        progress.isDone = survey_->isDone();
        progress.hasMoreToTry = survey_->hasMoreToTry();
    } catch (const InputError& error) {
        survey_.reset();
        progress.error = error.what();
    }
    progress_ = std::make_shared<const BudgetProgress>(std::move(progress));
}

void BudgetSearch::advance(const BudgetRequest& request, const ShotSource& makeShot, bool mayDraw) {
    if (!survey_) {
        const MeasurementPlan plan{request.settings, {}, againstTruth(), Survey::timesFor(false).truth};
        survey_ = std::make_unique<Survey>(gpu_, makeShot, plan, request.budgetMs, wake_);
    }
    survey_->setBudget(request.budgetMs);
    if (progress_ && progress_->extensions != request.extensions) {
        survey_->goOn();
    }
    if (mayDraw && !survey_->isDone()) {
        survey_->step();
    }
}

} // namespace shadelab
