#include "scene/refinement.h"

#include "base/algorithm.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

InstanceGroup netOf(const InstanceGroup& group) {
    const Material amber{.name = "control net", .color = {0.91F, 0.43F, 0.05F}};
    return {.model = std::make_shared<const Model>(controlNet(group.model->source()->freeForm),
                                                   std::vector{amber}),
            .mirrored = group.mirrored,
            .instances = group.instances,
            .isGuide = true};
}

} // namespace

std::vector<const Model*> freeFormModels(const Scene& scene) {
    std::vector<const Model*> models;
    for (const InstanceGroup& group : scene.groups()) {
        if (group.model->source() != nullptr && !contains(models, group.model.get())) {
            models.push_back(group.model.get());
        }
    }
    return models;
}

MovedPoints movedPointsOf(const ControlEdits& edits, size_t number) {
    const auto found = edits.find(static_cast<uint32_t>(number));
    return found == edits.end() ? MovedPoints() : found->second;
}

bool hasPolygons(const Model& model) {
    return !(model.source() != nullptr ? model.source()->polygons : model.polygons()).faces.empty();
}

SceneRefinement refinementOf(const Scene& scene, const Settings& settings) {
    const bool hasSolids =
        anyOf(scene.groups(), [](const InstanceGroup& group) { return group.model->solid() != nullptr; });
    return freeFormModels(scene).empty()
               ? SceneRefinement{.tessellation =
                                     hasSolids ? settings.geometry.tessellation : kDefaultTessellation,
                                 .subdivisions = settings.geometry.subdivide}
               : SceneRefinement{settings.geometry.tessellation, settings.geometry.subdivide,
                                 settings.geometry.controlPoints, settings.geometry.controlNet};
}

Scene refined(const Scene& scene, const SceneRefinement& wanted) {
    const std::vector<const Model*> numbered = freeFormModels(scene);
    std::vector<InstanceGroup> groups = scene.groups();
    std::vector<InstanceGroup> nets;
    for (InstanceGroup& group : groups) {
        const bool isFreeForm = group.model->source() != nullptr;
        ModelRefinement refinement{.subdivisions = hasPolygons(*group.model) ? wanted.subdivisions : 0};
        if (isFreeForm || group.model->solid() != nullptr) {
            refinement.tessellation = wanted.tessellation;
        }
        if (isFreeForm) {
            refinement.moved =
                movedPointsOf(wanted.controlPoints, findIndex(numbered, group.model.get()) + 1);
        }
        group.model = refinement == ModelRefinement{} ? group.model : group.model->refined(refinement);
        if (isFreeForm && wanted.showsNet) {
            nets.push_back(netOf(group));
        }
    }
    groups.insert(groups.end(), nets.begin(), nets.end());
    return scene.withGroups(std::move(groups));
}

std::vector<std::string> controlEditWarnings(const Scene& scene, const ControlEdits& edits) {
    const std::vector<const Model*> models = freeFormModels(scene);
    std::vector<std::string> warnings;
    for (const auto& edit : edits) {
        MovedPoints unused = edit.second;
        if (edit.first <= models.size()) {
            forEachElement(models[edit.first - 1]->source()->freeForm, [&](const auto& element) {
                for (const ControlPoint& control : element.controls) {
                    unused.erase(control.vertex);
                }
            });
        }
        if (!unused.empty()) {
            warnings.push_back(fmt::format("control-points: {} names no control point of the scene",
                                           formatControlEdits({{edit.first, unused}})));
        }
    }
    return warnings;
}

} // namespace shadelab
