#include "document/last_drawn.h"

namespace shadelab {

LastDrawn::State LastDrawn::stateOf(const Workspace& workspace) {
    return {workspace.work(), workspace.document() != nullptr ? workspace.document()->scene.get() : nullptr};
}

bool LastDrawn::goBack(Workspace& workspace) {
    ++failuresInARow_;
    const State failing = stateOf(workspace);
    if (drawn_ && drawn_->scene == failing.scene) {
        Work& work = workspace.work();
        work = withViewOf({drawn_->work.settings, drawn_->work.versus, work.lesson}, work);
        workspace.history().discardUntil(work);
    }
    const bool wentBack = stateOf(workspace) != failing;
    failed_ = wentBack ? std::nullopt : std::optional(failing);
    return wentBack;
}

} // namespace shadelab
