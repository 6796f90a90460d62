#pragma once

#include "session/files/screenshots.h"
#include "viewer/widgets/thumbnails.h"

namespace shadelab {

/// Thumbnails of the latest screenshots, in a column.
class ScreenshotStrip {
public:
    void draw(Screenshots& screenshots, vec2 corner);

private:
    std::vector<gl::Texture> thumbnails_;
    size_t savedCount_ = 0; ///< When those were uploaded.
};

} // namespace shadelab
