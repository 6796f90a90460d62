#pragma once

#include "document/work.h"

namespace shadelab {

/// A ZIP archive of the work as a scene file, and of every file that it reads but for shadelab's own. Throws
/// InputError.
std::string packScene(const Document& document, const Work& work);

} // namespace shadelab
