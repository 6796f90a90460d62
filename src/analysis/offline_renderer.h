#pragma once

#include "engines/cpu_engines.h"
#include "engines/raster/raster_engine.h"

namespace shadelab {

/// Draws whole pictures with any engine, and waits for them.
class OfflineRenderer {
public:
    /// `graphics` is called only when OpenGL is needed. `whileTracing` must run the work that it is given.
    using Graphics = std::function<GpuResources&()>;
    using Supervisor = std::function<void(const std::function<void(Progress&)>& work)>;

    explicit OfflineRenderer(Graphics graphics, Supervisor whileTracing = {})
        : graphics_(std::move(graphics)), whileTracing_(std::move(whileTracing)) {}

    /// Throws InputError or GraphicsError.
    Image render(const Shot& shot, Encoding encoding = Encoding::Display);
    /// What a full frame of the last shot painted costs. For OpenGL, the median of a few more.
    double milliseconds();
    uint64_t raysTraced() const { return rays_; }
    raster::RasterEngine& renderer();
    CpuEngines& engines() { return engines_; }

private:
    Graphics graphics_;
    Supervisor whileTracing_;
    std::optional<raster::RasterEngine> renderer_;
    CpuEngines engines_;
    Shot last_;
    double tracedMs_ = 0;
    uint64_t rays_ = 0;
};

/// "llvmpipe (LLVM 15.0.6, 256 bits)", "Embree on the CPU" or "scanline on the CPU".
std::string rendererName(const Settings& settings);

} // namespace shadelab
