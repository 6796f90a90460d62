#pragma once

#include "raster/resources.h"
#include "scene/camera.h"
#include "scene/shot.h"

namespace shadelab::raster {

/// One batch of one group, with what the settings make of it.
struct DrawItem {
    const InstanceGroup* group = nullptr;
    std::shared_ptr<const Mesh> mesh;
    Batch batch;
    Material material;
    const GpuMesh* gpuMesh = nullptr;
    const GpuPlacements* placements = nullptr;
};

struct DrawCounts {
    uint64_t triangles = 0;
    uint64_t drawCalls = 0;
};

/// What the passes of one frame share. Cameras and lights are in the scene's unit space.
struct Frame {
    Frame(const Shot& shot, Resources& sharedResources);

    const Scene& scene;
    const Settings& settings;
    Resources& resources;
    Camera camera;
    std::vector<Light> lights;
    std::vector<DrawItem> items;
    DrawCounts counts;
};

} // namespace shadelab::raster
