#pragma once

#include "base/lru_cache.h"
#include "engines/trace/tracer.h"
#include "render/render_job.h"

namespace shadelab {

/// Starts pictures with the engines that run on the CPU, and keeps the latest of what they need that does not
/// depend on the camera. It may be used from any thread.
class CpuEngines {
public:
    /// Gets the geometry ready for rays, which is no part of any frame's cost. Throws InputError.
    void prepare(const Shot& shot, Progress& progress);
    /// Throws InputError.
    std::unique_ptr<RenderJob> start(const Shot& shot, Progress& progress);

    /// True if a small picture with one sample would take no longer than a frame may.
    bool isQuick(const Shot& shot);
    /// Has the next picture solve its light again.
    void forgetLight();

private:
    /// The lights are where they stand, whether or not they follow the camera.
    using LightKey = std::pair<Shot, std::vector<Light>>;

    static LightKey lightKey(const Shot& shot);
    std::shared_ptr<const trace::World> worldOf(const Shot& shot, Progress& progress);

    Engine engine_ = Engine::Gl;
    LruCache<Shot, trace::World> worlds_{1};
    LruCache<LightKey, std::shared_ptr<trace::Radiosity>> solutions_{1};
    LruCache<LightKey, trace::PhotonMaps> photons_{1};
};

/// True for the engines that can follow the camera themselves, and need no OpenGL picture to stand in.
inline bool drawsLive(Engine engine) {
    return engine == Engine::Radiosity || engine == Engine::Scanline;
}

/// Radiosity's solution holds only for as long as its lights stay put. Fixes those that follow the camera
/// where they are, and returns true, if the engine is radiosity and there are any.
bool fixLightsForRadiosity(Settings& settings, const Camera& camera);

} // namespace shadelab
