#pragma once

#include "render/engine.h"

#include <map>

namespace shadelab {

/// In the order of their ids.
std::span<const EngineTraits> allEngines();

const EngineTraits& engineOf(const Settings& settings);

/// The first engine that `holds` is true of. There must be one.
EngineId firstEngine(bool (*holds)(const EngineTraits&));

/// The engine whose picture is shown while a slower one works.
inline EngineId standInEngine() {
    return firstEngine([](const EngineTraits& engine) { return engine.usesOpenGl; });
}

inline EngineId rasterizerOnCpu() {
    return firstEngine(
        [](const EngineTraits& engine) { return engine.has(Feature::Rasterization) && !engine.usesOpenGl; });
}

/// The engine whose rays are shown for one that traces none.
inline EngineId standInTracer() {
    return firstEngine([](const EngineTraits& engine) { return engine.has(Feature::Rays); });
}

inline EngineId idOfTruth() {
    return firstEngine([](const EngineTraits& engine) { return engine.isTruth; });
}

/// Makes engines when they are first needed. It keeps those that use OpenGL, and of the others, which can
/// hold gigabytes, only the latest.
class EnginePool {
public:
    explicit EnginePool(GpuProvider gpu) : gpu_(std::move(gpu)) {}

    /// Throws GraphicsError.
    std::shared_ptr<Engine> get(EngineId id);

    void forgetLight();
    void clear() { engines_.clear(); }

private:
    GpuProvider gpu_;
    std::map<EngineId, std::shared_ptr<Engine>> engines_;
};

} // namespace shadelab
