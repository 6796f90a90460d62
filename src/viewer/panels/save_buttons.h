#pragma once

#include "viewer/viewer_state.h"

namespace shadelab {

/// Draws a picture and saves it. An empty path stands for a new name in the screenshot folder.
using PictureJob = std::function<void(const PictureExport&, const fs::path&)>;

/// For a size that the user has typed. Throws InputError.
Settings atSize(Settings settings, ivec2 size);

/// "Save", and "Save as…", which suggests the open screenshot if it is of the same kind. `makeJob` may throw
/// InputError. Returns true once a job has been made.
bool drawSaveButtons(ViewerState& viewer, bool isSheet, const std::function<PictureJob()>& makeJob);

} // namespace shadelab
