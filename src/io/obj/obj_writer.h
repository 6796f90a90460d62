#pragma once

#include "base/files.h"
#include "settings/control_points.h"

namespace shadelab {

/// The text of the OBJ file at `source` with some of its vertices moved, for a file in `folder`. Nothing else
/// changes, but for the way to its materials. Throws InputError.
std::string encodeMovedObj(const fs::path& source, const MovedPoints& moved, const fs::path& folder);

} // namespace shadelab
