#pragma once

#include "image/image.h"

namespace shadelab {

/// GLFW's clipboard holds only text, so this goes through the system's own program. Throws InputError.
void copyToClipboard(const Image& picture);

} // namespace shadelab
