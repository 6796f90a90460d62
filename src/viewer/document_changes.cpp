#include "viewer/document_changes.h"

#include "viewer/lighting/brdf_controls.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

/// For a document that has just been opened.
void greet(ViewerState& viewer, const Document& document, bool playsDemos) {
    const bool isBuiltIn = isBuiltInSource(document.source);
    viewer.timeline.setPlaying(isBuiltIn && !document.lesson && playsDemos &&
                               !document.scene->animations().empty());

    viewer.lessonCard = {};
    viewer.state.side = Side::Auto;
    viewer.comparison.a().forgetTimes();
    viewer.comparison.b().forgetTimes();
    if (!isBuiltIn) {
        viewer.state.preferences.noteOpened(toPath(document.source));
    }
    const ivec2 size = withEdits({}, document.settings).output.size;
    viewer.sheetDialog.close();
    if (document.sheet) {
        viewer.lessonCard.close(viewer.workspace); // A lesson's text is about its two sides.
        viewer.sheetDialog.reopen(*document.sheet, size);
    } else if (document.isScreenshot()) {
        viewer.exportDialog.setPictureSize(size);
    }
    if (!document.lesson || document.isScreenshot()) {
        return;
    }
    viewer.state.page = Page::Shading; // Lessons speak of its controls, and of the probe.
    viewer.state.showPlot = viewer.state.showMagnifier = viewer.state.showLobes = false;
    viewer.state.preferences.noteSeen(absoluteSource(document.source));
    if (!viewer.course.find(document.source)) {
        viewer.course = isBuiltIn ? builtInCourse()
                                  : courseIn(toPath(absoluteSource(document.source)).parent_path(), false);
    }
}

} // namespace

bool takeDocumentChanges(ViewerState& viewer, bool playsDemos) {
    const bool isFirst = viewer.workspace.document() == nullptr;
    const Workspace::Changes changes = viewer.workspace.update();
    if (changes.opened || !changes.error.empty()) {
        viewer.notices.setError(changes.error);
    }
    if (!changes.opened) {
        return false;
    }
    viewer.camera.reset();
    if (!changes.isOwnSave) {
        viewer.choiceCard.setOpen(false);
    }
    viewer.probe.close();
    viewer.selection.setScene(viewer.workspace.document()->scene, changes.isReload);
    if (!changes.clashes.empty()) {
        viewer.notices.toast(
            fmt::format("The file has changed {} too. Yours stays, and saving keeps a copy of the file.",
                        fmt::join(changes.clashes, ", ")));
    }
    if (!changes.isReload) {
        greet(viewer, *viewer.workspace.document(), playsDemos);
        if (const std::optional<std::string> brdf = std::exchange(viewer.state.brdfForNextDocument, {})) {
            reportingErrors(viewer, [&] { useBrdf(viewer, *brdf); });
        }
        viewer.offer.consider(viewer, isFirst, changes.isResumed);
    }
    return true;
}

} // namespace shadelab
