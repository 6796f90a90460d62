#pragma once

#include "engines/engine_list.h"

namespace shadelab {

/// Draws whole pictures with any engine, and waits for them.
class OfflineRenderer {
public:
    /// Must run the work that it is given, which it may do on another thread while it shows the progress.
    using Supervisor = std::function<void(const std::function<void(Progress&)>& work)>;

    /// `supervisor` is for the engines on the CPU.
    explicit OfflineRenderer(GpuProvider gpu, Supervisor supervisor = {})
        : engines_(std::move(gpu)), supervisor_(std::move(supervisor)) {}

    /// Throws InputError or GraphicsError.
    Image render(const Shot& shot, Encoding encoding = Encoding::Display);

    /// What a full frame of the last shot costs. For OpenGL, the median of a few more.
    double milliseconds();
    const RenderCounts& counts() const { return counts_; }

    /// Throws GraphicsError.
    Engine& engineFor(const Settings& settings) { return *engines_.get(settings.engine.id); }

private:
    EnginePool engines_;
    Supervisor supervisor_;
    Shot last_;
    double lastMs_ = 0;
    RenderCounts counts_;
};

} // namespace shadelab
