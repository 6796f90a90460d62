#pragma once

#include "scene/scene.h"

namespace shadelab {

/// A part of a model, as one node shows it. The names point into the scene.
struct PartReport {
    std::string_view name; ///< The node's, where the part has none.
    std::string_view parent;
    std::string_view node;
    uint64_t triangles = 0;
};

/// A scene's counts and faults, with each instance of a model counted.
struct SceneReport {
    uint64_t nodes = 0;
    uint64_t partCount = 0;
    uint64_t vertices = 0;
    uint64_t faces = 0;
    uint64_t openEdges = 0;
    MeshMeasures measures;
    Bounds bounds;                          ///< With the stray specks, which the scene's own leave out.
    std::vector<const Material*> materials; ///< Into the scene.
    std::vector<PartReport> parts;          ///< In the file's order; empty unless they are listed.
};

/// Throws InputError if the scene is too large to measure.
SceneReport reportOn(const Scene& scene, bool listsParts = true);

} // namespace shadelab
