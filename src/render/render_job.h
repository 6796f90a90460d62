#pragma once

#include "base/progress.h"
#include "render/shot.h"

namespace shadelab {

/// Where a replay of the scanline engine stands.
struct Replay {
    int triangles = 0; ///< In the whole frame, after culling and clipping.
    int scanlines = 0; ///< Of the triangle in which it stopped.
    ivec2 focus{0};    ///< The start of the last span that was filled.
};

struct RenderStatus {
    std::string status;     ///< "3 of 16 samples".
    int samples = 0;        ///< The value of that setting which draws this much; 0 where it does not apply.
    bool isPreview = false; ///< No settings would draw this picture.
    uint64_t rays = 0;
    Replay replay;
};

/// A picture that an engine on the CPU works on, step by step and on all cores.
class RenderJob {
public:
    RenderJob() = default;
    RenderJob(const RenderJob&) = delete;
    RenderJob& operator=(const RenderJob&) = delete;
    virtual ~RenderJob() = default;

    virtual void advance(Progress& progress) = 0;
    virtual bool isDone() const = 0;

    // These need one step to have been taken.
    virtual Image picture(Encoding encoding) const = 0;
    virtual RenderStatus state() const = 0;
};

} // namespace shadelab
