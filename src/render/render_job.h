#pragma once

#include "base/progress.h"
#include "render/fragment.h"
#include "render/view/surface_map.h"

namespace shadelab {

namespace gl {
class RenderTarget;
}

/// Where a replay of a rasterised frame stands.
struct Replay {
    int triangles = 0; ///< In the whole frame, after culling and clipping.
    int scanlines = 0; ///< Of the triangle in which it stopped.
    ivec2 focus{0};    ///< The start of the last span that was filled.
};

/// The work that a picture has taken.
struct RenderCounts {
    uint64_t triangles = 0;
    uint64_t drawCalls = 0;
    uint64_t maps = 0; ///< Shadow and reflection maps that could not be kept from the last frame.
    uint64_t rays = 0; ///< 0 for an engine that does not count them all.
    SearchCounts searches;
    std::optional<PipelineMode> pipeline; ///< The one that OpenGL took. Never Auto.
    std::optional<double> bakeMs;         ///< Of the probes that it read. It is no part of the frame's time.
    std::vector<std::string> shortfalls;  ///< What was drawn in place of something that the driver cannot do.
};

struct RenderStatus {
    std::string text;       ///< "3 of 16 samples".
    int samples = 0;        ///< The value of that setting which draws this much; 0 where it does not apply.
    bool isPreview = false; ///< No settings would draw this picture.
    RenderCounts counts;
    Replay replay;
    std::optional<TreeFigures> tree;
};

/// A picture that an engine works on in steps.
class RenderJob {
public:
    RenderJob() = default;
    RenderJob(const RenderJob&) = delete;
    RenderJob& operator=(const RenderJob&) = delete;
    virtual ~RenderJob() = default;

    /// Throws InputError, or Cancelled.
    virtual void advance(Progress& progress) = 0;
    virtual bool isDone() const = 0;

    void finish(Progress& progress) {
        while (!isDone()) {
            advance(progress);
        }
    }

    // The rest need one step to have been taken.

    /// With alpha only if the background is transparent.
    virtual Image picture() const = 0;
    virtual RenderStatus status() const = 0;

    /// The picture from every other sample, if it was asked for and the two halves are independent. It is as
    /// far from picture() as that is from a converged one.
    virtual std::optional<Image> halfPicture() const { return std::nullopt; }

    /// For a job of only one pixel.
    virtual Inspection inspection() const { return {}; }

    /// The picture on the GPU, until the engine draws another; null unless the engine uses OpenGL.
    virtual const gl::RenderTarget* target() const { return nullptr; }

    /// From 0 at the near plane to 1 at the far; empty unless the engine uses OpenGL.
    virtual Image depths() const { return {}; }

    /// Empty unless the engine uses OpenGL.
    virtual SurfaceMap surfaces() const { return {}; }
};

} // namespace shadelab
