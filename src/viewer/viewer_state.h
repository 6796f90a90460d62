#pragma once

#include "document/workspace.h"
#include "viewer/interface_state.h"
#include "viewer/overlays/captures.h"
#include "viewer/overlays/notices.h"
#include "viewer/overlays/probe_view.h"
#include "viewer/overlays/timeline.h"
#include "viewer/panels/export_dialog.h"
#include "viewer/platform/window.h"
#include "viewer/view/comparison_view.h"
#include "viewer/widgets/file_browser.h"

namespace shadelab {

/// What menus, keys and overlays read and change.
struct ViewerState {
    Window& window;
    Workspace& workspace;
    ComparisonView& comparison;
    InterfaceState state;
    Notices notices;
    FileBrowser browser;
    Captures captures;
    ExportDialog exportDialog;
    ProbeView probe;
    Timeline timeline;
    Progress* exporting = nullptr; ///< Of a traced picture that is being drawn for a file.
    std::optional<Lesson> lesson;
    std::optional<Camera> camera; ///< That of the settings; absent while nothing is open.
};

// These change what is compared, and report any error in the window.

void pinAsA(ViewerState& viewer, const Settings& settings);
void useImageAsA(ViewerState& viewer, const std::string& path);
void startComparison(ViewerState& viewer, const std::optional<Versus>& versus);
void endComparison(ViewerState& viewer);
/// After B has been edited: A takes its lens and its pose, and if A is the truth its whole subject, but for
/// what they differed in `before`.
void followSideB(ViewerState& viewer, const Settings& before);
/// The comparison as it stands, if there is one.
std::optional<Versus> currentVersus(ViewerState& viewer);

} // namespace shadelab
