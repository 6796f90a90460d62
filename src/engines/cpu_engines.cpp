#include "engines/cpu_engines.h"

#include "engines/scanline/rasterizer.h"
#include "engines/trace/photon/photon_dots.h"
#include "engines/trace/photon/photon_maps.h"
#include "engines/trace/radiosity/radiosity_job.h"

namespace shadelab {

namespace {

bool needsRadiosity(const Settings& settings) {
    return settings.engine.id == Engine::Radiosity && showsLight(settings.output.view) &&
           settings.lighting.model != Lighting::Unlit;
}

} // namespace

CpuEngines::LightKey CpuEngines::lightKey(const Shot& shot) {
    return {cacheKey(shot, Affects::Lighting),
            lightsInSpace(*shot.scene, shot.settings, resolveCamera(*shot.scene, shot.settings))};
}

std::shared_ptr<const trace::World> CpuEngines::worldOf(const Shot& shot, Progress& progress) {
    if (std::exchange(engine_, shot.settings.engine.id) != shot.settings.engine.id) {
        worlds_.clear();
    }
    return worlds_.findOrMake(cacheKey(shot, Affects::Surfaces),
                              [&] { return trace::World(shot, progress); });
}

void CpuEngines::prepare(const Shot& shot, Progress& progress) {
    if (shot.settings.engine.id != Engine::Scanline) {
        worldOf(shot, progress);
    }
}

std::unique_ptr<RenderJob> CpuEngines::start(const Shot& shot, Progress& progress) {
    const Settings& settings = shot.settings;
    if (settings.engine.id == Engine::Scanline) {
        return std::make_unique<scanline::Rasterizer>(shot);
    }
    trace::Groundwork groundwork{worldOf(shot, progress)};
    if (needsRadiosity(settings)) {
        const auto solution = solutions_.findOrMake(
            lightKey(shot), [&] { return std::make_shared<trace::Radiosity>(shot, groundwork.world); });
        return std::make_unique<trace::RadiosityJob>(shot, groundwork.world, *solution);
    }
    if (settings.engine.id == Engine::Photon && settings.output.view == View::Shaded) {
        groundwork.photons = photons_.findOrMake(
            lightKey(shot), [&] { return trace::PhotonMaps(shot, *groundwork.world, progress); });
        if (settings.engine.showPhotons) {
            return std::make_unique<trace::PhotonDots>(shot, groundwork);
        }
    }
    return std::make_unique<trace::Tracer>(shot, groundwork);
}

bool CpuEngines::isQuick(const Shot& shot) {
    if (shot.settings.engine.id == Engine::Scanline) {
        return shot.scene->triangleCount() < 1'200'000;
    }
    const auto solution = needsRadiosity(shot.settings) ? solutions_.find(lightKey(shot)) : nullptr;
    return solution && (*solution)->isSolved() && worlds_.find(cacheKey(shot, Affects::Surfaces));
}

void CpuEngines::forgetLight() {
    solutions_.clear();
    photons_.clear();
}

bool fixLightsForRadiosity(Settings& settings, const Camera& camera) {
    bool changed = false;
    for (Light& light : settings.lighting.lights) {
        if (settings.engine.id == Engine::Radiosity && light.followsCamera) {
            light = inWorld(light, camera);
            changed = true;
        }
    }
    return changed;
}

} // namespace shadelab
