#pragma once

#include "scene/scene.h"

namespace shadelab {

/// A scene's health, with each instance of a model counted.
struct SceneReport {
    uint64_t nodes = 0;
    uint64_t vertices = 0;
    uint64_t faces = 0;
    uint64_t openEdges = 0;
    MeshMeasures measures;
    std::vector<const Material*> materials; ///< Into the scene.
};

SceneReport reportOn(const Scene& scene);

} // namespace shadelab
