#include "engines/cpu_engines.h"

#include "engines/scanline/rasterizer.h"
#include "engines/trace/photon/photon_dots.h"
#include "engines/trace/photon/photon_maps.h"
#include "engines/trace/radiosity/radiosity_job.h"

namespace shadelab {

namespace {

/// Without the settings that decide only how the lit scene is looked at.
Shot withoutLook(Shot shot) {
    const auto look = [](auto& s) {
        return std::tie(s.projection, s.fov, s.nearPlane, s.farPlane, s.aperture, s.samples, s.antiAliasing,
                        s.aaFilter, s.exposure, s.toneMap, s.postFilter, s.colorBits, s.dither, s.skybox,
                        s.skyBlur, s.transparentBackground, s.screenshotDir, s.showPatches, s.showPhotons);
    };
    const Settings defaults;
    look(shot.settings) = look(defaults);
    shot.settings.lights.clear();
    shot.environment = shot.settings.envMode == EnvMode::Ibl ? shot.environment : nullptr;
    return withoutViewpoint(std::move(shot));
}

bool needsRadiosity(const Settings& settings) {
    return settings.engine == Engine::Radiosity && showsLight(settings.view) &&
           settings.lighting != Lighting::Unlit;
}

} // namespace

CpuEngines::LightKey CpuEngines::lightKey(const Shot& shot) {
    return {withoutLook(shot),
            lightsInSpace(*shot.scene, shot.settings, resolveCamera(*shot.scene, shot.settings))};
}

std::shared_ptr<const trace::World> CpuEngines::worldOf(const Shot& shot, Progress& progress) {
    return worlds_.findOrMake(withoutLook(shot), [&] { return trace::World(shot, progress); });
}

void CpuEngines::prepare(const Shot& shot, Progress& progress) {
    if (shot.settings.engine != Engine::Scanline) {
        worldOf(shot, progress);
    }
}

std::unique_ptr<RenderJob> CpuEngines::start(const Shot& shot, Progress& progress) {
    const Settings& settings = shot.settings;
    if (settings.engine == Engine::Scanline) {
        return std::make_unique<scanline::Rasterizer>(shot);
    }
    trace::Groundwork groundwork{worldOf(shot, progress)};
    if (needsRadiosity(settings)) {
        const auto solution = solutions_.findOrMake(
            lightKey(shot), [&] { return std::make_shared<trace::Radiosity>(shot, groundwork.world); });
        return std::make_unique<trace::RadiosityJob>(shot, groundwork.world, *solution);
    }
    if (settings.engine == Engine::Photon && settings.view == View::Shaded) {
        groundwork.photons = photons_.findOrMake(
            lightKey(shot), [&] { return trace::PhotonMaps(shot, *groundwork.world, progress); });
        if (settings.showPhotons) {
            return std::make_unique<trace::PhotonDots>(shot, groundwork);
        }
    }
    return std::make_unique<trace::Tracer>(shot, groundwork);
}

bool CpuEngines::isQuick(const Shot& shot) {
    if (shot.settings.engine == Engine::Scanline) {
        return shot.scene->triangleCount() < 1'200'000;
    }
    const auto solution = needsRadiosity(shot.settings) ? solutions_.find(lightKey(shot)) : nullptr;
    return solution && (*solution)->isSolved() && worlds_.find(withoutLook(shot));
}

void CpuEngines::forgetLight() {
    solutions_.clear();
    photons_.clear();
}

bool fixLightsForRadiosity(Settings& settings, const Camera& camera) {
    bool changed = false;
    for (Light& light : settings.lights) {
        if (settings.engine == Engine::Radiosity && light.followsCamera) {
            light = inWorld(light, camera);
            changed = true;
        }
    }
    return changed;
}

} // namespace shadelab
