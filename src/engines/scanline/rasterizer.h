#pragma once

#include "engines/scanline/assembly.h"
#include "render/render_job.h"

#include <functional>

namespace shadelab::scanline {

/// The software rasteriser. It draws the whole picture in one step.
class Rasterizer final : public RenderJob {
public:
    Rasterizer(Shot shot, Encoding encoding) : shot_(std::move(shot)), encoding_(encoding) {}

    /// Throws InputError.
    void advance(Progress& progress) override;
    bool isDone() const override { return !light_.empty(); }
    Image picture() const override;
    RenderStatus status() const override;

private:
    std::vector<vec4> drawOnce(const dvec2& shift, const std::function<void(double)>& report);
    void markReplay(const Assembly& assembly, const ScreenPrimitive& primitive, int endRow,
                    std::span<vec4> light);

    Shot shot_;
    Encoding encoding_;
    std::vector<vec4> light_;
    Replay replay_;
};

} // namespace shadelab::scanline
