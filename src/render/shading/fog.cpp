#include "render/shading/fog.h"

namespace shadelab {

Fog::Fog(const Shot& shot, const Camera& camera)
    : mode(shot.settings.output.view == View::Shaded ? shot.settings.environment.fog : FogMode::Off),
      color(shot.settings.environment.background),
      density(static_cast<float>(
          glm::min(fogDensity(*shot.scene, shot.settings) * shot.scene->space().unit, 1e30))),
      isParallel(camera.isParallel()) {
    // An oblique ray is longer than its depth.
    const dvec3 ahead = -camera.axes()[2] * glm::length(camera.rayThrough(dvec2(0)).direction);
    origin = isParallel ? dvec4(ahead, -glm::dot(ahead, camera.eye)) : dvec4(camera.eye, 1);
}

} // namespace shadelab
