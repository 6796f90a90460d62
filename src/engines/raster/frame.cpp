#include "engines/raster/frame.h"

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::raster {

Frame::Frame(const Shot& drawn, GpuResources& sharedResources, gl::PassTimer& passTimer)
    : shot(drawn), scene(*drawn.scene), settings(drawn.settings), resources(sharedResources),
      timer(passTimer) {
    const Camera worldCamera = resolveCamera(scene, settings);
    camera = worldCamera.inSpace(scene.space());
    lights = lightsInSpace(scene, settings, worldCamera);
    if (shot.environment) {
        lightFormat = gl::formatForLight(shot.environment->brightest() *
                                         glm::max(environmentIntensity(settings), 1.0F));
    }
    for (Part& part : partsOf(shot)) {
        const GpuMesh& gpuMesh = resources.mesh(part.mesh);
        const GpuPlacements& placements = resources.placements(shot.scene, *part.group);
        DrawItem item{std::move(part), &gpuMesh, &placements, placements.list};
        constexpr size_t kFewInstances = 8;
        if (settings.environment.isDynamic && isMirrorLike(item) && placements.list.size() <= kFewInstances) {
            for (const Placement& placement : placements.list) { // Each sees the others from its own place.
                item.placements = {&placement, 1};
                items.push_back(item);
            }
        } else {
            items.push_back(std::move(item));
        }
    }
}

bool isMirrorLike(const Part& part) {
    return mixesEnvironment(part.envMode) ||
           (part.envMode == EnvMode::Ibl && part.material.type != MaterialType::Standard);
}

Viewpoint Viewpoint::of(const Camera& camera, ivec2 size, dvec2 shift) {
    const dmat4 projection = camera.projectionMatrix();
    return {.camera = camera,
            .viewProjection = glm::translate(dmat4(1), dvec3(-2.0 * shift / dvec2(size), 0)) * projection *
                              camera.viewMatrix(),
            .size = size,
            .pixelsPerUnit = projection[1].y * size.y / 2};
}

} // namespace shadelab::raster
