#pragma once

#include "image/image.h"

#include <memory>
#include <string>

struct GifFileType;

namespace shadelab {

/// Makes an animation that repeats for ever, a frame at a time. Each frame has 255 colours of its own.
class GifEncoder {
public:
    GifEncoder(ivec2 size, double secondsPerFrame);
    GifEncoder(const GifEncoder&) = delete;
    GifEncoder& operator=(const GifEncoder&) = delete;
    ~GifEncoder();

    /// An image of bytes. Where its alpha is under a half, the frame is clear.
    void add(const Image& frame);
    /// The file's bytes. Call it once.
    std::string finish();

private:
    std::string bytes_;
    int hundredths_;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> file_;
};

} // namespace shadelab
