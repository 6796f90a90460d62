#include "raster/frame.h"

namespace shadelab::raster {

Frame::Frame(const Shot& shot, Resources& sharedResources)
    : scene(*shot.scene), settings(shot.settings), resources(sharedResources) {
    const Camera worldCamera = resolveCamera(scene, settings);
    camera = worldCamera.inSpace(scene.space());
    lights = lightsInSpace(scene, settings, worldCamera);

    const std::vector<GpuPlacements>& placements = resources.placements(shot.scene);
    for (size_t i = 0; i < scene.groups().size(); ++i) {
        const InstanceGroup& group = scene.groups()[i];
        const std::shared_ptr<const Mesh> mesh = group.model->mesh(meshOptions(settings));
        const GpuMesh& gpuMesh = resources.mesh(mesh);
        for (const Batch& batch : mesh->batches) {
            items.push_back(
                {&group, mesh, batch, resolveMaterial(group, batch, settings), &gpuMesh, &placements[i]});
        }
    }
}

} // namespace shadelab::raster
