#pragma once

#include "base/files.h"

// The record of the files that this process has read, against which every write is checked. It is one for the
// whole process, so that no reader or writer can be left out of it. It may be used from any thread.

namespace shadelab {

/// InputFile calls this. Call it besides for a file that an input names, and that is not read.
void noteInput(const fs::path& path, FileRole role = FileRole::Data);

/// True if writing `path` in this role would destroy an input, under whatever name or link that was noted.
bool wouldOverwriteInput(const fs::path& path, FileRole role);

} // namespace shadelab
