#include "document/recovery.h"

namespace shadelab {

Recovery::State Recovery::stateOf(const Workspace& workspace) {
    return {workspace.settings, workspace.pinned,
            workspace.document() != nullptr ? workspace.document()->scene.get() : nullptr};
}

bool Recovery::goBack(Workspace& workspace) {
    ++failuresInARow_;
    const State failing = stateOf(workspace);
    if (drawn_ && drawn_->scene == failing.scene) {
        workspace.settings = withViewpoint(drawn_->settings, workspace.settings);
        workspace.pinned = drawn_->pinned;
        workspace.history.discardUntil(workspace.settings);
    }
    const bool wentBack = stateOf(workspace) != failing;
    failed_ = wentBack ? std::nullopt : std::optional(failing);
    return wentBack;
}

} // namespace shadelab
