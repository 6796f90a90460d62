#pragma once

#include "base/files.h"

namespace shadelab {

/// Starts the user's text editor on a file, and does not wait for it. Returns false if there is none.
bool openInEditor(const fs::path& file);

} // namespace shadelab
