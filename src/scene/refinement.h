#pragma once

#include "scene/scene.h"
#include "settings/settings.h"

namespace shadelab {

/// The settings that change a scene's geometry.
struct SceneRefinement {
    int tessellation = kDefaultTessellation;
    int subdivisions = 0;
    ControlEdits controlPoints;
    bool showsNet = false;

    bool operator==(const SceneRefinement&) const = default;
};

/// What cannot apply to the scene is left at its default, so that {} stands for the scene as it is.
SceneRefinement refinementOf(const Scene& scene, const Settings& settings);

/// Throws InputError.
Scene refined(const Scene& scene, const SceneRefinement& wanted);

/// The models that have curves or surfaces, in the order by which ControlEdits numbers them.
std::vector<const Model*> freeFormModels(const Scene& scene);
/// Those of the model with this number.
MovedPoints movedPointsOf(const ControlEdits& edits, size_t number);
bool hasPolygons(const Model& model);

/// One sentence for each edit that names no control point of the scene.
std::vector<std::string> controlEditWarnings(const Scene& scene, const ControlEdits& edits);

} // namespace shadelab
