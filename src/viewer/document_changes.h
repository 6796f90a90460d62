#pragma once

#include "viewer/viewer_state.h"

namespace shadelab {

/// Takes up a document that has finished loading or reloading, or the error that it ended in. Returns true
/// for a document. With `playsDemos`, a demo's animation starts by itself.
bool takeDocumentChanges(ViewerState& viewer, bool playsDemos);

} // namespace shadelab
