#include "document/last_drawn.h"

namespace shadelab {

namespace {

/// `work` with the techniques and the comparison of `other`.
Work withTechniquesOf(Work work, const Work& other) {
    copyTechniques(other.settings, work.settings);
    work.versus = other.versus;
    return work;
}

} // namespace

LastDrawn::State LastDrawn::stateOf(const Workspace& workspace) {
    return {workspace.work(), workspace.document() != nullptr ? workspace.document()->scene.get() : nullptr};
}

bool LastDrawn::isKnownToFail(const Workspace& workspace) {
    if (failed_ && failed_ != stateOf(workspace)) {
        failed_.reset();
    }
    return failed_.has_value();
}

bool LastDrawn::goBack(Workspace& workspace) {
    ++failuresInARow_;
    const State failing = stateOf(workspace);
    if (drawn_ && drawn_->scene == failing.scene) {
        Work& work = workspace.work();
        const Work drawn = withViewOf({drawn_->work.settings, drawn_->work.versus, work.lesson}, work);
        const Work withEditsKept = withTechniquesOf(work, drawn);
        if (withEditsKept == drawn) { // Undoing need not pass through the techniques that were given up.
            workspace.history().discardUntil(work = drawn);
        } else {
            workspace.history().record(work);
            work = withEditsKept != work ? withEditsKept : drawn;
        }
    }
    const bool wentBack = stateOf(workspace) != failing;
    failed_ = wentBack ? std::nullopt : std::optional(failing);
    return wentBack;
}

} // namespace shadelab
