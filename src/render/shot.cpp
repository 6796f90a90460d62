#include "render/shot.h"

#include "render/billboards.h"
#include "render/bsp_order.h"
#include "scene/pose.h"

#include <utility>

namespace shadelab {

Shot movedInTime(Shot shot, double seconds) {
    std::optional<double>& time = shot.settings.animation.time;
    if (!shot.motion.sceneAt || !time || seconds == 0) {
        return shot;
    }
    *time += seconds;
    const std::shared_ptr<const Scene> before = std::exchange(shot.scene, shot.motion.sceneAt(*time));
    shot.settings.lighting.lights = lightsInPose(shot.settings.lighting.lights, *before, *shot.scene);
    shot = withBillboardsTurned(std::move(shot));
    if (std::exchange(shot.bspOrder, nullptr)) {
        Progress unwatched;
        shot.bspOrder = std::make_shared<const BspOrder>(shot, unwatched);
    }
    return shot;
}

Shot cacheKey(Shot shot, Affects last) {
    if (last != Affects::Picture && last != Affects::Viewpoint) {
        const bool isLitByEnvironment =
            last == Affects::Lighting && shot.settings.environment.mode != EnvMode::Off;
        shot.environment = isLitByEnvironment ? shot.environment : nullptr;
        shot.sampleOffset = dvec2(0);
        shot.observed.reset();
    }
    if (last == Affects::Shapes || last == Affects::Surfaces) {
        shot.lightImages.clear();
        shot.probes = nullptr;
    }
    shot.mapSeconds = 0;
    shot.continuesHistory = false;
    shot.bspOrder = nullptr; // It follows from the rest.
    shot.brdf = last == Affects::Shapes ? nullptr : shot.brdf;
    shot.settings = settingsUpTo(std::move(shot.settings), last);
    return shot;
}

mat3 toEnvironment(const Settings& settings) {
    const float angle = glm::radians(static_cast<float>(settings.environment.rotation));
    return mat3(std::cos(angle), 0, std::sin(angle), 0, 1, 0, -std::sin(angle), 0, std::cos(angle)) *
           glm::transpose(mat3(upright(settings.geometry.upAxis)));
}

float environmentIntensity(const Settings& settings) {
    return settings.environment.source.empty() ? 1 : static_cast<float>(settings.environment.intensity);
}

vec4 backdrop(const Settings& settings) {
    const vec3 color = settings.environment.background;
    return settings.output.transparentBackground
               ? vec4(0)
               : vec4(showsColor(settings.output.view) ? color : linearToSrgb(glm::min(color, 1.0F)), 1);
}

vec3 wireColor(const Settings& settings) {
    return luminance(settings.environment.background) > 0.25F ? vec3(0.1F) : vec3(0.88F, 0.9F, 0.93F);
}

} // namespace shadelab
