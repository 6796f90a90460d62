#include "engines/trace/radiosity/radiosity_job.h"

namespace shadelab::trace {

void RadiosityJob::advance(Progress& progress) {
    if (solution_->isSolved()) {
        isTracing_ = true;
        tracer_.advance(progress);
        return;
    }
    const std::lock_guard lock(solution_->mutex());
    progress.report("Solving", solution_->fractionDone());
    if (!solution_->isSolved()) {
        solution_->advance();
    }
}

Image RadiosityJob::picture(Encoding encoding) const {
    if (isTracing_) {
        return tracer_.picture(encoding);
    }
    Shot rough = shot_;
    rough.settings.engine.samples = 1;
    Tracer preview(rough, {world_, solution_});
    Progress unwatched;
    const std::lock_guard lock(solution_->mutex());
    preview.advance(unwatched);
    return preview.picture(encoding);
}

RenderStatus RadiosityJob::state() const {
    if (isTracing_) {
        return tracer_.state();
    }
    const std::lock_guard lock(solution_->mutex());
    return {.status = solution_->status(), .isPreview = true};
}

} // namespace shadelab::trace
