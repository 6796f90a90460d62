#include "scene/edits/parts.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "geometry/mesh/mesh.h"
#include "image/color.h"

#include <algorithm>
#include <map>

namespace shadelab {
namespace {

/// Each colour is a draw call, so they are reused.
constexpr uint32_t kPartColors = 256;

/// Steps of the golden ratio keep any run of hues well apart.
Material partMaterial(uint32_t part) {
    const auto number = static_cast<float>(part % kPartColors);
    const vec3 hue = glm::clamp(
        glm::abs(glm::fract(0.58F + 0.618034F * number + vec3(3, 2, 1) / 3.0F) * 6.0F - 3.0F) - 1.0F, 0.0F,
        1.0F);
    const float saturation = 0.75F - 0.35F * glm::fract(0.414214F * number);
    const float value = 0.95F - 0.35F * glm::fract(0.267949F * number);
    return {.name = "part", .color = srgbToLinear(value * glm::mix(vec3(1), hue, saturation))};
}

/// The model with one material for each part, or for each colour if those are fewer.
std::shared_ptr<const Model> withMaterialByPart(const std::shared_ptr<const Model>& model) {
    const PolygonMesh& own = model->polygons();
    if (own.parts.size() == 1 && own.colors.empty() && model->materials().size() == 1) {
        return model;
    }
    PolygonMesh polygons = own;
    polygons.colors.clear();
    polygons.alphas.clear();
    for (Subset& subset : polygons.subsets) {
        subset.material = subset.part % kPartColors;
    }
    std::vector<Material> materials(std::min<size_t>(own.parts.size(), kPartColors));
    return std::make_shared<const Model>(std::move(polygons), std::move(materials));
}

enum class SectionSide { Kept, Crossing, Removed };

/// `plane` is in the mesh's file coordinates.
SectionSide sideOfSection(const PolygonMesh& polygons, const dvec4& plane) {
    Bounds bounds = polygons.bounds;
    bounds.add(polygons.boundsWithStrays);
    const std::array<dvec3, 8> corners = bounds.corners();
    const auto beyond = std::count_if(corners.begin(), corners.end(), [&](const dvec3& corner) {
        return glm::dot(plane, dvec4(corner, 1)) > 0;
    });
    return beyond == 0                    ? SectionSide::Kept
           : beyond < std::ssize(corners) ? SectionSide::Crossing
                                          : SectionSide::Removed;
}

/// Each instance that the plane crosses gets a mesh and materials of its own.
void requireFewCrossings(const Scene& scene, const dvec4& plane) {
    uint64_t batches = 0;
    uint64_t triangles = 0;
    for (const InstanceGroup& group : scene.groups()) {
        for (const Instance& instance : group.instances) {
            if (sideOfSection(group.model->polygons(), plane * instance.toWorld) == SectionSide::Crossing) {
                batches += group.model->materials().size();
                triangles += group.model->measures().triangles;
            }
        }
    }
    requireFewBatches(batches);
    if (triangles > limits::kTriangles) {
        throw InputError(
            "the section crosses models with {} in all; the limit is {}, so move it or hide some",
            counted(triangles, "triangle"), withThousands(limits::kTriangles));
    }
}

} // namespace

Scene withOnlyParts(const Scene& scene, const PartMask& shown) {
    std::vector<InstanceGroup> groups;
    for (const InstanceGroup& group : scene.groups()) {
        const PolygonMesh& polygons = group.model->polygons();
        // A control net has one part, and stays with any of its model's.
        const auto maskOf = [&](const Instance& instance) {
            const auto first = shown.begin() + instance.firstPart;
            const PartMask own(first,
                               first + static_cast<ptrdiff_t>(instance.node->model->polygons().parts.size()));
            return group.isGuide ? PartMask{std::count(own.begin(), own.end(), true) > 0} : own;
        };
        for (auto& [mask, some] : splitBy(group, maskOf)) {
            const auto count = static_cast<size_t>(std::count(mask.begin(), mask.end(), true));
            if (count > 0 && count < mask.size()) {
                some.model =
                    std::make_shared<const Model>(withOnlyParts(polygons, mask), group.model->materials());
            }
            if (count > 0 && !some.model->polygons().corners.empty()) {
                groups.push_back(std::move(some));
            }
        }
    }
    return scene.withGroups(std::move(groups));
}

Scene coloredByPart(const Scene& scene) {
    std::vector<InstanceGroup> groups;
    for (const InstanceGroup& group : scene.groups()) {
        if (group.isGuide) {
            groups.push_back(group);
            continue;
        }
        const std::shared_ptr<const Model> base = withMaterialByPart(group.model);
        for (auto& [first, some] :
             splitBy(group, [](const Instance& instance) { return instance.firstPart % kPartColors; })) {
            std::vector<Material> materials;
            for (uint32_t i = 0; i < base->materials().size(); ++i) {
                materials.push_back(partMaterial(first + i));
            }
            some.model = std::make_shared<const Model>(base, std::move(materials));
            some.material = nullptr;
            groups.push_back(std::move(some));
        }
    }
    return scene.withGroups(std::move(groups));
}

Scene sectioned(const Scene& scene, const dvec4& plane) {
    requireFewCrossings(scene, plane);
    std::vector<InstanceGroup> groups;
    for (const InstanceGroup& group : scene.groups()) {
        const PolygonMesh& polygons = group.model->polygons();
        InstanceGroup whole = withoutInstances(group);
        for (const Instance& instance : group.instances) {
            const dvec4 inFile = plane * instance.toWorld;
            const SectionSide side = sideOfSection(polygons, inFile);
            if (side == SectionSide::Kept) {
                whole.instances.push_back(instance);
            } else if (side == SectionSide::Crossing) {
                const auto cut = [inMesh = inFile * polygons.space.toOuterMatrix()](
                                     const Model& base, const MeshOptions& options) {
                    return sectioned(*base.mesh(options), inMesh);
                };
                InstanceGroup& crossing = groups.emplace_back(withoutInstances(group));
                crossing.model = std::make_shared<const Model>(group.model, group.model->materials(), cut);
                crossing.instances = {instance};
            }
        }
        if (!whole.instances.empty()) {
            groups.push_back(std::move(whole));
        }
    }
    return scene.withGroups(std::move(groups));
}

} // namespace shadelab
