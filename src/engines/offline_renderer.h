#pragma once

#include "engines/engine_list.h"

namespace shadelab {

/// Draws whole pictures with any engine, and waits for them.
class OfflineRenderer {
public:
    using Work = std::function<void(Progress&)>;
    /// Must run the work that it is given. It may show the progress, and unless the work `usesOpenGl` may run
    /// it on another thread. Work that is begun within other work must be given the same Progress.
    using Supervisor = std::function<void(const Work& work, bool usesOpenGl)>;

    /// How the latest picture went.
    struct Outcome {
        double milliseconds = 0;
        RenderStatus status;
    };

    explicit OfflineRenderer(GpuProvider gpu, Supervisor supervisor = {})
        : engines_(std::move(gpu)), supervisor_(std::move(supervisor)) {}

    /// Throws InputError or GraphicsError.
    Image render(const Shot& shot, Encoding encoding = Encoding::Display);
    /// Starts a job, and leaves it to `drive` to advance it and to take its picture. Throws the same.
    void run(const Shot& shot, const RenderOptions& options,
             const std::function<void(RenderJob&, Progress&)>& drive);
    const Outcome& last() const { return last_; }

    void supervise(const Work& work, bool usesOpenGl) const;

    /// Throws GraphicsError.
    Engine& engineFor(const Settings& settings) { return *engines_.get(settings.engine.id); }

private:
    EnginePool engines_;
    Supervisor supervisor_;
    Outcome last_;
};

/// Reads what the settings name. Throws InputError.
using ShotSource = std::function<Shot(const Settings&)>;

} // namespace shadelab
