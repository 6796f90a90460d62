#include "scene/model.h"

#include <algorithm>

namespace shadelab {
namespace {

constexpr size_t kMeshesKept = 4;

bool leavesSmoothingOpen(const PolygonMesh& mesh) {
    return std::any_of(mesh.faces.begin(), mesh.faces.end(), [&](const Element& face) {
        const std::span<const Corner> corners = mesh.cornersOf(face);
        return face.smoothingGroup == kNoIndex &&
               std::any_of(corners.begin(), corners.end(),
                           [](const Corner& c) { return c.normal == kNoIndex; });
    });
}

} // namespace

Model::Model(PolygonMesh polygons, std::vector<Material> materials)
    : polygons_(std::move(polygons)), materials_(std::move(materials)), measures_(measure(polygons_)),
      needsCreaseAngle_(leavesSmoothingOpen(polygons_)) {}

std::shared_ptr<const Mesh> Model::mesh(const MeshOptions& options) const {
    const MeshOptions key = withoutIrrelevant(options);
    std::shared_ptr<const Mesh> result = findMesh(key);
    if (!result) {
        result = std::make_shared<const Mesh>(buildMesh(polygons_, key)); // Unlocked, as it can take seconds.
        const std::lock_guard lock(mutex_);
        recentMeshes_.emplace_front(key, result);
        recentMeshes_.resize(std::min(recentMeshes_.size(), kMeshesKept));
    }
    return result;
}

bool Model::hasMesh(const MeshOptions& options) const {
    return findMesh(withoutIrrelevant(options)) != nullptr;
}

MeshOptions Model::withoutIrrelevant(MeshOptions options) const {
    if (options.perFace) {
        options.normals = NormalMode::Faceted;
    }
    if (options.normals != NormalMode::Auto || !needsCreaseAngle_) {
        options.creaseDegrees = 0;
    }
    return options;
}

std::shared_ptr<const Mesh> Model::findMesh(const MeshOptions& options) const {
    const std::lock_guard lock(mutex_);
    const auto found = std::find_if(recentMeshes_.begin(), recentMeshes_.end(),
                                    [&](const auto& entry) { return entry.first == options; });
    if (found == recentMeshes_.end()) {
        return nullptr;
    }
    recentMeshes_.splice(recentMeshes_.begin(), recentMeshes_, found);
    return found->second;
}

} // namespace shadelab
