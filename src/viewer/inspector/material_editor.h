#pragma once

#include "session/selection.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// What the interface calls a material. A scene file that names none has them all called "override".
std::string materialLabel(std::string_view name);

/// Edits the selection's material through `edit-material`. Returns true if the user asked to export.
bool drawMaterialEditor(Selection& selection, const PanelContext& context);

} // namespace shadelab
