#pragma once

#include "session/selection.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// Edits the selection's material through `edit-material`. Returns true if the user asked to export.
bool drawMaterialEditor(Selection& selection, const PanelContext& context);

} // namespace shadelab
