#include "render/bsp_order.h"

#include "base/limits.h"
#include "render/placement.h"

namespace shadelab {
namespace {

/// Appends a vertex within a triangle, unless it is one of the corners.
uint32_t vertexAt(Mesh& mesh, const std::array<uint32_t, 3>& corners, const vec3& weights) {
    for (int i = 0; i < 3; ++i) {
        if (weights[i] == 1) {
            return corners[i];
        }
    }
    forEachAttribute(mesh, [&](auto& values) {
        if (!values.empty()) {
            values.push_back(values[corners[0]] * weights.x + values[corners[1]] * weights.y +
                             values[corners[2]] * weights.z);
        }
    });
    return static_cast<uint32_t>(mesh.positions.size() - 1);
}

/// Appends a fan of triangles that covers a piece of the one at `firstIndex`.
void addFan(Mesh& mesh, uint32_t firstIndex, const BspTree::Outline& outline) {
    const std::array corners = {mesh.indices[firstIndex], mesh.indices[firstIndex + 1],
                                mesh.indices[firstIndex + 2]};
    std::vector<uint32_t> vertices(outline.size());
    for (size_t i = 0; i < outline.size(); ++i) {
        vertices[i] = vertexAt(mesh, corners, outline[i]);
        if (i >= 2) {
            mesh.indices.edit().insert(mesh.indices.edit().end(),
                                       {vertices[0], vertices[i - 1], vertices[i]});
        }
    }
}

} // namespace

BspOrder::BspOrder(const Shot& shot, Progress& progress) {
    requireFewTriangles(shot.scene->triangleCount(), limits::kBspTriangles, "a BSP tree");
    const std::vector<Part> parts = partsOf(shot);
    meshes_.resize(parts.size());
    std::vector<Triangle> triangles;
    std::vector<Piece> wholes;
    for (uint32_t i = 0; i < parts.size(); ++i) {
        const Part& part = parts[i];
        if (!holds(part)) {
            continue;
        }
        const bool isShared = i > 0 && meshes_[i - 1] && parts[i - 1].mesh == part.mesh;
        meshes_[i] = isShared ? meshes_[i - 1] : std::make_shared<Mesh>(*part.mesh);
        const std::vector<Placement> placements = placementsOf(*shot.scene, *part.group);
        for (uint32_t instance = 0; instance < placements.size(); ++instance) {
            for (uint32_t first = part.batch.firstIndex;
                 first < part.batch.firstIndex + part.batch.indexCount; first += 3) {
                triangles.push_back(
                    {placements[instance].cornersOf(part.mesh->positions, &part.mesh->indices[first])});
                wholes.push_back({i, instance, first});
            }
        }
    }

    std::vector<BspTree::Outline> outlines;
    tree_ = std::make_unique<BspTree>(triangles, progress, &outlines);
    for (size_t fragment = 0; fragment < outlines.size(); ++fragment) {
        const Piece& whole = wholes[tree_->triangleOf(fragment)];
        Mesh& mesh = *meshes_[whole.part];
        firstPieces_.push_back(static_cast<uint32_t>(pieces_.size()));
        auto first = static_cast<uint32_t>(mesh.indices.size());
        for (addFan(mesh, whole.firstIndex, outlines[fragment]); first < mesh.indices.size(); first += 3) {
            pieces_.push_back({whole.part, whole.instance, first});
        }
    }
    firstPieces_.push_back(static_cast<uint32_t>(pieces_.size()));
}

void BspOrder::addPieces(std::span<Part> parts) const {
    for (size_t i = 0; i < std::min(parts.size(), meshes_.size()); ++i) {
        parts[i].mesh = meshes_[i] ? meshes_[i] : parts[i].mesh;
    }
}

std::vector<BspOrder::Piece> BspOrder::backToFront(const Camera& camera) const {
    std::vector<Piece> order;
    order.reserve(pieces_.size());
    for (const uint32_t fragment : tree_->backToFront(camera.center())) {
        order.insert(order.end(), pieces_.begin() + firstPieces_[fragment],
                     pieces_.begin() + firstPieces_[fragment + 1]);
    }
    return order;
}

} // namespace shadelab
