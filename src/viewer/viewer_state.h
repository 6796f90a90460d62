#pragma once

#include "document/picture_export.h"
#include "document/workspace.h"
#include "teach/course.h"
#include "viewer/inspector/selection.h"
#include "viewer/interface_state.h"
#include "viewer/lighting/brdf_check.h"
#include "viewer/lighting/lobe_card.h"
#include "viewer/overlays/captures.h"
#include "viewer/overlays/choice_card.h"
#include "viewer/overlays/lesson_card.h"
#include "viewer/overlays/notices.h"
#include "viewer/overlays/probe_view.h"
#include "viewer/overlays/recovery_offer.h"
#include "viewer/overlays/timeline.h"
#include "viewer/panels/export_dialog.h"
#include "viewer/panels/sheet_dialog.h"
#include "viewer/platform/window.h"
#include "viewer/search/search_box.h"
#include "viewer/view/comparison_view.h"
#include "viewer/view/diagram_view.h"
#include "viewer/widgets/file_browser.h"

namespace shadelab {

/// What menus, keys and overlays read and change.
struct ViewerState {
    ViewerState(Window& ownWindow, Workspace& ownWorkspace, ComparisonView& ownComparison)
        : window(ownWindow), workspace(ownWorkspace),
          comparison(ownComparison), diagrams{DiagramView(comparison.resources(), Window::wake),
                                              DiagramView(comparison.resources(), Window::wake)} {}

    Window& window;
    Workspace& workspace;
    ComparisonView& comparison;
    std::array<DiagramView, 2> diagrams; ///< Side A's and side B's.
    /// What the controls edit: side B, or A if that is chosen. After each frame, their changes are taken to
    /// the work.
    Settings settings;
    InterfaceState state;
    Notices notices;
    FileBrowser browser;
    Captures captures;
    ExportDialog exportDialog;
    SheetDialog sheetDialog;
    ProbeView probe;
    Timeline timeline;
    Selection selection;
    Course course;
    LessonCard lessonCard;
    RecoveryOffer offer;
    BrdfCheck brdfCheck;
    LobeCard lobeCard;
    ChoiceCard choiceCard;
    SearchBox search;
    /// Draws for a file. It is run between frames, with its progress shown.
    std::function<void(const PictureExport&)> exportJob;
    Progress* exporting = nullptr; ///< That job's, while it runs.
    bool quitsAfterExport = false;
    std::optional<Camera> camera; ///< That of the settings; absent while nothing is open.
};

/// Makes side A what B is now, but for `edits`.
void pinAsA(ViewerState& viewer, const SettingEdits& edits);
/// Throws InputError.
void useImageAsA(ViewerState& viewer, const std::string& path);
void endComparison(ViewerState& viewer);

/// The settings that the controls show.
Settings editedSettings(const ViewerState& viewer);
/// Takes what the controls have changed since `before` to the side that it belongs on.
void takeEdits(ViewerState& viewer, const Settings& before);

/// Opens a course at the first lesson that has not been seen. Throws InputError if it has none.
void openCourse(ViewerState& viewer, Course course);
/// Opens or uses a file or a folder, as its kind suggests.
void takeDrop(ViewerState& viewer, const std::string& name);

/// Runs `act`, and shows any InputError in the window.
void reportingErrors(ViewerState& viewer, const std::function<void()>& act);

} // namespace shadelab
