#pragma once

#include "image/image.h"
#include "scene/shot.h"

namespace shadelab {

/// The end of the frame for a picture of premultiplied RGBA light: the twin of raster/finish_pass.cpp.
Image finishPicture(Image light, const Settings& settings, Encoding encoding);

} // namespace shadelab
