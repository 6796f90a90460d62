#pragma once

#include "viewer/viewer_state.h"

// Each of these needs something to be open, and reports its outcome in the window.

namespace shadelab {

/// In place if a scene file is open, and else as saveSceneAs().
void saveScene(ViewerState& viewer);
void saveSceneAs(ViewerState& viewer, const std::string& title = "Save the scene");
/// The free-form model whose control point was last dragged.
void saveMovedObj(ViewerState& viewer);
void exportMaterials(ViewerState& viewer);

/// A dialog's request for a new file beside the document, which refuses any model, and any map that is in
/// use.
FileBrowser::Request saveRequest(ViewerState& viewer, std::string title, const std::string& name);

} // namespace shadelab
