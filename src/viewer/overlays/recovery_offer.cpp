#include "viewer/overlays/recovery_offer.h"

#include "base/unicode.h"
#include "viewer/menus/action.h"
#include "viewer/viewer_state.h"

#include <GLFW/glfw3.h>

namespace shadelab {

using ui::em;

void RecoveryOffer::consider(ViewerState& viewer, bool isFirst, bool isResumed) {
    const Workspace& workspace = viewer.workspace;
    const std::vector<RecoveryCopy>& copies = workspace.copies();
    const std::vector<std::string>& dismissed = viewer.state.preferences->dismissedCopies;
    const std::string source = absoluteSource(workspace.document()->source);
    const auto own = std::find_if(copies.begin(), copies.end(),
                                  [&](const RecoveryCopy& copy) { return copy.source == source; });
    const auto isNew = [&](auto copy) {
        return !isResumed && copy != copies.end() &&
               std::count(dismissed.begin(), dismissed.end(), absoluteSource(toString(copy->path))) == 0;
    };
    // Trying a lesson's buttons is not work to be reminded of.
    const bool isBuiltInLesson = source.starts_with("lesson:");
    const bool offersLatest =
        isFirst && isNew(copies.begin()) && !copies.front().source.starts_with("lesson:");
    copy_ = isNew(own) && (isFirst || !isBuiltInLesson) ? std::optional(*own)
            : offersLatest                              ? std::optional(copies.front())
                                                        : std::nullopt;
    offersWayBack_ = !workspace.earlier().empty() && workspace.earlier().front().isModified();
    if (offersWayBack_ && workspace.earlier().front().source.starts_with("lesson:")) {
        offersWayBack_ = false;
        viewer.notices.toast(
            fmt::format("{} goes back to the lesson as you left it", Shortcut{GLFW_KEY_B, true}.name()));
    }
}

float RecoveryOffer::draw(ViewerState& viewer, const ui::Rect& area) {
    if ((!copy_ && !offersWayBack_) || !viewer.state.showPanel) {
        return 0;
    }
    Workspace& workspace = viewer.workspace;
    const std::string name =
        printable(copy_ ? toString(toPath(copy_->source).filename()) : workspace.earlier().front().name);
    const ui::Scope card = ui::card("offer", {area.center().x, area.max.y - em(0.6F)}, {0.5F, 1},
                                    glm::min(em(40), area.size().x - em(1.2F)));
    if (ui::accentButton(copy_ ? "Restore" : "Go back",
                         "Opens it as it was left. What is open now is kept too.")) {
        reportingErrors(viewer, [&] {
            copy_ ? workspace.resume(*copy_) : workspace.resume(workspace.earlier().front());
        });
    }
    ImGui::SameLine();
    const bool discards = copy_ && ui::button("Discard", "Deletes those changes for good.");
    ImGui::SameLine();
    const std::string words = copy_ ? fmt::format("Unsaved changes to {}, from {}", name, describeAge(*copy_))
                                    : fmt::format("Your unsaved changes to {} are kept", name);
    ui::text(ui::elided(words, ImGui::GetContentRegionAvail().x - em(1.4F)));
    const bool closed = ui::closeButton("Hides this; File > Unsaved work still has it.");
    if (discards) {
        workspace.discard(*copy_);
    } else if (closed && copy_) {
        viewer.state.preferences.noteDismissed(copy_->path);
    }
    if (discards || closed) {
        *this = {};
    }
    return ImGui::GetWindowHeight() + em(0.2F);
}

} // namespace shadelab
