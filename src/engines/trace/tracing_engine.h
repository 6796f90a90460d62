#pragma once

#include "base/lru_cache.h"
#include "engines/trace/tracer.h"
#include "render/engine.h"

namespace shadelab::trace {

constexpr std::string_view kDevice = "Embree on the CPU";

/// What the engines that trace rays share: the latest World.
class TracingEngine : public Engine {
public:
    void prepare(const Shot& shot, Progress& progress) override { worldOf(shot, progress); }
    Inspection inspect(const Shot& shot, ivec2 pixel) final;
    RayReport explain(const Shot& shot, const RayQuery& query, Progress& progress) final;
    std::shared_ptr<const LightProbes> probesFor(const Shot& shot, Progress& progress) final;

protected:
    explicit TracingEngine(const PartOptions& options = {}) : partOptions_(options) {}

    /// With its world and its output filled in.
    Tracer::Desc describe(const Shot& shot, const RenderOptions& options, Progress& progress);
    bool hasWorld(const Shot& shot);

private:
    std::shared_ptr<const World> worldOf(const Shot& shot, Progress& progress);
    PartOptions partOptions_;
    LruCache<Shot, World> worlds_{1};
};

/// All that a solution of the light depends on. The lights are where they stand, even if they follow the
/// camera.
using LightKey = std::pair<Shot, std::vector<PlacedLight>>;
LightKey lightKey(const Shot& shot);

/// The `samples` setting, or the engine's own number where that is 0.
inline int samplesOr(const Settings& settings, int automatic) {
    return settings.engine.samples > 0 ? settings.engine.samples : automatic;
}

// For EngineTraits.
void substituteForRays(Settings& settings);
void substituteForBouncedLight(Settings& settings);
const char* warnOfMergedTerms(const Settings& settings);

} // namespace shadelab::trace
