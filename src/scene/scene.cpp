#include "scene/scene.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "scene/ground.h"

#include <glm/ext/matrix_transform.hpp>
#include <set>

namespace shadelab {
namespace {

/// Exact, unlike a transformed box, which grows as it turns.
Bounds worldBounds(const PolygonMesh& mesh, const dmat4& toWorld) {
    const dmat3 linear(toWorld);
    const bool keepsAxes =
        linear == dmat3(glm::scale(dmat4(1), dvec3(linear[0].x, linear[1].y, linear[2].z)));
    if (keepsAxes) {
        return mesh.bounds.transformed(toWorld);
    }
    const dmat4 matrix = toWorld * mesh.space.toOuterMatrix();
    Bounds bounds;
    for (const vec3& position : mesh.positions) {
        if (!mesh.isStray(mesh.space.toOuter(position))) {
            bounds.add(dvec3(matrix * dvec4(position, 1)));
        }
    }
    return bounds;
}

/// The rotation that keeps a transform's Y, and its Z as nearly as can be.
dmat3 rotationIn(const dmat3& linear) {
    const dvec3 y = normalizeOr(linear[1], dvec3(0, 1, 0));
    const dvec3 x = normalizeOr(glm::cross(y, linear[2]), anyPerpendicular(y));
    return {x, y, glm::cross(x, y)};
}

class Flattener {
public:
    void add(const Node& node, const NodePlace& parent, const std::shared_ptr<const Material>& inherited,
             uint32_t billboard = kNoIndex) {
        const NodePlace place = parent.ofChild(node);
        const dmat4& toWorld = place.modelToWorld;
        if (node.billboard != Billboard::Off && billboard == kNoIndex) {
            billboard = static_cast<uint32_t>(billboards_.size());
            billboards_.push_back({node.billboard, toWorld[3], rotationIn(parent.toWorld)});
        }
        const std::shared_ptr<const Material>& material = node.material ? node.material : inherited;
        if (node.model && place.showsModel()) {
            const bool mirrored = glm::determinant(dmat3(toWorld)) < 0;
            const auto [entry, isNew] =
                index_.try_emplace({node.model.get(), material.get(), mirrored}, groups_.size());
            if (isNew) {
                groups_.push_back({.model = node.model, .material = material, .mirrored = mirrored});
            }
            const bool isStatic = !place.isPosed && !node.deformer && !(node.isCopy && parent.isSkinned) &&
                                  billboard == kNoIndex;
            groups_[entry->second].instances.push_back({&node, toWorld, partCount_, billboard, isStatic});
        }
        partCount_ += node.model ? static_cast<uint32_t>(node.model->polygons().parts.size()) : 0;
        if (partCount_ > limits::kSceneParts) {
            throw InputError("the scene places too many named parts; the limit is {}, so join each model's "
                             "objects and groups, or place fewer copies",
                             withThousands(limits::kSceneParts));
        }
        for (const Node& child : node.children) {
            add(child, place, material, billboard);
        }
    }

    std::vector<InstanceGroup> takeGroups() { return std::move(groups_); }
    std::vector<PlacedBillboard> takeBillboards() { return std::move(billboards_); }

private:
    std::vector<InstanceGroup> groups_;
    std::map<std::tuple<const Model*, const Material*, bool>, size_t> index_;
    std::vector<PlacedBillboard> billboards_;
    uint32_t partCount_ = 0;
};

} // namespace

dmat4 Node::transform() const {
    return matrix ? *matrix
                  : glm::scale(glm::translate(dmat4(1), translation) * glm::mat4_cast(rotation), scale);
}

NodePlace NodePlace::ofChild(const Node& child) const {
    const dmat4 transform = child.transform();
    NodePlace place{.toWorld = toWorld * transform, .isVisible = isVisible && child.isVisible};
    place.fileToWorld = child.animations ? place.toWorld : fileToWorld;
    place.isPosed = isPosed || child.isPosed;
    place.isSkinned = child.deformer && !child.deformer->joints.empty();
    place.modelToWorld = place.isSkinned             ? fileToWorld
                         : isSkinned && child.isCopy ? fileToWorld * transform
                                                     : place.toWorld;
    return place;
}

Scene::Scene(Node root) : root_(std::make_shared<const Node>(std::move(root))) {
    flatten();

    double area = 0;
    for (const InstanceGroup& group : groups_) {
        const MeshMeasures& measures = group.model->measures();
        for (const Instance& instance : group.instances) {
            const dvec3 direction = glm::transpose(glm::inverse(dmat3(instance.toWorld))) * measures.facing;
            facing_ += normalizeOr(direction, dvec3(0)) * glm::length(measures.facing);
            area += measures.area;
        }
    }
    facing_ = area > 0 ? facing_ / area : dvec3(0);
    setFrame(bounds_);
}

void Scene::setFrame(const Bounds& frame) {
    frame_ = frame;
    space_ = UnitSpace::around(frame);
    grounds_ = {groundUnder(frame, UpAxis::Y), groundUnder(frame, UpAxis::Z)};
}

void Scene::flatten() {
    Flattener flattener;
    flattener.add(*root_, {}, nullptr);
    groups_ = flattener.takeGroups();
    billboards_ = flattener.takeBillboards();
    updateTotals();
    animations_.clear();
    cameras_.clear();
    lights_.clear();
    variants_.clear();
    hasHiddenLights_ = false;
    forEachNode(*root_, [&](const Node& node, const NodePlace& place) { collect(node, place); });
    std::stable_sort(cameras_.begin(), cameras_.end(),
                     [](const PlacedLens& a, const PlacedLens& b) { return a.lens->order < b.lens->order; });
}

void Scene::collect(const Node& node, const NodePlace& place) {
    const dmat4& toWorld = place.toWorld;
    if (node.variantNames) {
        const std::set<std::string> known(variants_.begin(), variants_.end());
        std::copy_if(node.variantNames->begin(), node.variantNames->end(), std::back_inserter(variants_),
                     [&](const std::string& name) { return !known.contains(name); });
    }
    for (size_t i = 0; node.animations && i < node.animations->size(); ++i) {
        if (const Animation* animation = &(*node.animations)[i]; !contains(animations_, animation)) {
            animations_.push_back(animation);
        }
    }
    if (node.camera) {
        cameras_.push_back({node.camera, toWorld});
    }
    hasHiddenLights_ |= node.light && !place.isVisible;
    if (node.light && place.isVisible && lights_.size() < kMostLights) {
        Light& light = lights_.emplace_back(*node.light);
        light.position = light.hasPosition() ? glm::clamp(dvec3(toWorld[3]), -1e12, 1e12) : light.position;
        light.direction =
            light.hasDirection() ? normalizeOr(-dvec3(toWorld[2]), light.direction) : light.direction;
    }
}

bool Scene::bringsLights() const {
    return !lights_.empty() || (hasHiddenLights_ && anyOf(animations_, &Animation::changesVisibility));
}

Scene Scene::withFrame(const Bounds& frame) const {
    Scene scene = *this;
    scene.setFrame(frame);
    return scene;
}

Scene Scene::withRoot(Node root) const {
    Scene scene = *this;
    scene.root_ = std::make_shared<const Node>(std::move(root));
    scene.flatten();
    return scene;
}

Scene Scene::withGroups(std::vector<InstanceGroup> groups) const {
    Scene scene = *this;
    scene.groups_ = std::move(groups);
    scene.updateTotals();
    return scene;
}

Scene Scene::withBillboardAxes(std::span<const dmat3> axes) const {
    Scene scene = *this;
    for (InstanceGroup& group : scene.groups_) {
        for (Instance& instance : group.instances) {
            if (instance.billboard != kNoIndex) {
                const PlacedBillboard& before = billboards_[instance.billboard];
                const dmat4 turn(axes[instance.billboard] * glm::transpose(before.axes));
                instance.toWorld =
                    glm::translate(glm::translate(dmat4(1), before.center) * turn, -before.center) *
                    instance.toWorld;
            }
        }
    }
    for (size_t i = 0; i < axes.size(); ++i) {
        scene.billboards_[i].axes = axes[i];
    }
    scene.updateTotals();
    return scene;
}

void Scene::updateTotals() {
    // Exact bounds cost a pass over the vertices, so a vast scene settles for boxes after a while.
    constexpr uint64_t kVertexBudget = 50'000'000;
    uint64_t verticesVisited = 0;
    bounds_ = {};
    triangleCount_ = 0;
    hasMap_ = {};
    for (InstanceGroup& group : groups_) {
        const PolygonMesh& polygons = group.model->polygons();
        group.bounds = {};
        for (const Instance& instance : group.instances) {
            verticesVisited += polygons.positions.size();
            group.bounds.add(verticesVisited < kVertexBudget ? worldBounds(polygons, instance.toWorld)
                                                             : polygons.bounds.transformed(instance.toWorld));
        }
        for (const Material& material : materialsOf(group)) {
            for (const MapRoleInfo& info : kMapRoles) {
                hasMap_[info.role] = hasMap_[info.role] || material.maps[info.role];
            }
        }
        bounds_.add(group.bounds);
        triangleCount_ += group.model->measures().triangles * group.instances.size();
    }
    if (bounds_.empty()) {
        bounds_ = frame_.empty() ? Bounds{dvec3(0), dvec3(0)} : frame_;
    }
}

void requireFewBatches(uint64_t batches) {
    if (batches > limits::kBatches) {
        throw InputError("the scene has too many batches, one for each material of each copy that looks "
                         "different; the limit is {}, so use fewer materials or fewer such copies",
                         withThousands(limits::kBatches));
    }
}

dmat4 Scene::meshToSpace(const InstanceGroup& group, const Instance& instance) const {
    return space_.fromOuter(instance.toWorld * group.model->polygons().space.toOuterMatrix());
}

} // namespace shadelab
