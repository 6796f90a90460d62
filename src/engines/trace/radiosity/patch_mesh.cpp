#include "engines/trace/radiosity/patch_mesh.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace shadelab::trace {

namespace {

uint64_t edgeKey(uint32_t a, uint32_t b) {
    return uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

/// Leaves out the outermost fifth at either end of each axis.
Bounds boundsOfMost(const std::vector<PatchMesh::Vertex>& vertices) {
    Bounds bounds{dvec3(0), dvec3(0)};
    for (int axis = 0; axis < 3 && !vertices.empty(); ++axis) {
        std::vector<float> values =
            mapToVector(vertices, [&](const PatchMesh::Vertex& vertex) { return vertex.position[axis]; });
        std::sort(values.begin(), values.end());
        bounds.min[axis] = values[values.size() / 5];
        bounds.max[axis] = values[values.size() - 1 - values.size() / 5];
    }
    return bounds;
}

} // namespace

PatchMesh::PatchMesh(const World& world, int patches) : world_(world) {
    uint64_t triangles = 0;
    for (const World::Object& object : world.objects()) {
        triangles += object.part.batch.indexCount / 3 * object.placements.size();
    }
    if (triangles > limits::kPatchedTriangles) {
        throw InputError("{} are too many for radiosity; the limit is {}, so try another engine",
                         counted(triangles, "triangle"), withThousands(limits::kPatchedTriangles));
    }
    nodes_.reserve(triangles);
    for (uint32_t instance = 0; instance < world.instanceCount(); ++instance) {
        addRoots(instance);
    }
    double area = 0;
    for (const Node& node : nodes_) {
        area += areaOf(node);
    }
    // Halving leaves triangles of about a sixth of the longest edge squared.
    evenEdgeLength_ = glm::max(static_cast<float>(std::sqrt(6 * area / patches)), 2e-3F);
    subject_ = boundsOfMost(vertices_);
    const size_t mostVertices =
        vertices_.size() + 8 * static_cast<size_t>(patches); // Slivers would take far more.
    while (split([&](uint32_t a, uint32_t b) {
        return vertices_.size() < mostVertices &&
               lengthOf(a, b) > firstEdgeLength((vertices_[a].position + vertices_[b].position) / 2.0F);
    })) {
    }
}

float PatchMesh::firstEdgeLength(const vec3& near) const {
    const double reach = glm::max(glm::distance(dvec3(near), subject_.center()), subject_.radius());
    return glm::min(glm::max(static_cast<float>(reach) / 3, 1e-4F), evenEdgeLength_);
}

void PatchMesh::addRoots(uint32_t instance) {
    const World::Object& object = world_.objects()[world_.instance(instance).object];
    const mat4& transform = object.placements[world_.instance(instance).placement].transform;
    const Batch& batch = object.part.batch;
    std::unordered_map<uint32_t, uint32_t> vertexOf;
    firstRoots_.push_back(static_cast<uint32_t>(nodes_.size()));
    for (uint32_t triangle = 0; triangle < batch.indexCount / 3; ++triangle) {
        Node node{.weights = mat3(1), .instance = instance, .triangle = triangle};
        for (uint32_t i = 0; i < 3; ++i) {
            const uint32_t index = object.part.mesh->indices[batch.firstIndex + 3 * triangle + i];
            const auto [entry, isNew] = vertexOf.try_emplace(index, static_cast<uint32_t>(vertices_.size()));
            if (isNew) {
                vertices_.push_back(
                    {transform * vec4(object.positions()[index], 1), {entry->second, entry->second}});
            }
            node.corners[i] = entry->second;
        }
        nodes_.push_back(node);
    }
}

float PatchMesh::areaOf(const Node& node) const {
    const vec3& first = vertices_[node.corners[0]].position;
    return glm::length(glm::cross(vertices_[node.corners[1]].position - first,
                                  vertices_[node.corners[2]].position - first)) /
           2;
}

PatchMesh::Place PatchMesh::locate(const Hit& hit, size_t nodeCount) const {
    Place place{firstRoots_[hit.instance] + hit.triangle, hit.point.weights};
    for (const Node* node = &nodes_[place.node]; node->firstChild != 0 && node->firstChild < nodeCount;
         node = &nodes_[place.node]) {
        // Each child keeps one end of the split edge, and has the midpoint in place of the other.
        float& from = place.weights[node->splitEdge];
        float& to = place.weights[(node->splitEdge + 1) % 3];
        const bool isSecond = to > from;
        (isSecond ? to : from) -= isSecond ? from : to;
        (isSecond ? from : to) *= 2;
        place.node = node->firstChild + (isSecond ? 1 : 0);
    }
    return place;
}

Hit PatchMesh::hitAt(const Place& place, bool behind) const {
    const Node& node = nodes_[place.node];
    const auto [object, placement] = world_.instance(node.instance);
    return world_.objects()[object].hitOnSide(placement, node.triangle, node.weights * place.weights, behind);
}

uint32_t PatchMesh::midpointOf(uint32_t a, uint32_t b) {
    const auto [entry, isNew] =
        midpoints_.try_emplace(edgeKey(a, b), static_cast<uint32_t>(vertices_.size()));
    if (isNew) {
        vertices_.push_back({(vertices_[a].position + vertices_[b].position) / 2.0F, {a, b}});
    }
    return entry->second;
}

void PatchMesh::halve(size_t index) {
    const Node parent = nodes_[index];
    const auto length = [&](int edge) {
        return lengthOf(parent.corners[edge], parent.corners[(edge + 1) % 3]);
    };
    const int from = length(0) >= glm::max(length(1), length(2)) ? 0 : length(1) >= length(2) ? 1 : 2;
    const int to = (from + 1) % 3;
    nodes_[index].firstChild = static_cast<uint32_t>(nodes_.size());
    nodes_[index].splitEdge = from;
    for (const int replaced : {to, from}) {
        Node child = parent;
        child.corners[replaced] = midpointOf(parent.corners[from], parent.corners[to]);
        child.weights[replaced] = (parent.weights[from] + parent.weights[to]) / 2.0F;
        nodes_.push_back(child);
    }
}

bool PatchMesh::split(const std::function<bool(uint32_t, uint32_t)>& wanted) {
    const size_t before = vertices_.size();
    for (const Node& node : nodes_) {
        for (int i = 0; i < 3 && node.firstChild == 0; ++i) {
            if (wanted(node.corners[i], node.corners[(i + 1) % 3])) {
                midpointOf(node.corners[i], node.corners[(i + 1) % 3]);
            }
        }
    }
    const auto hasHalvedEdge = [&](const Node& node) {
        const std::array<uint32_t, 3>& c = node.corners;
        return midpoints_.contains(edgeKey(c[0], c[1])) || midpoints_.contains(edgeKey(c[1], c[2])) ||
               midpoints_.contains(edgeKey(c[2], c[0]));
    };
    for (size_t settled = before; settled != vertices_.size();) {
        settled = vertices_.size();
        for (size_t i = 0; i < nodes_.size(); ++i) { // NOLINT(modernize-loop-convert): it grows.
            // A triangle of no area could be halved for ever.
            if (nodes_[i].firstChild == 0 && hasHalvedEdge(nodes_[i]) && areaOf(nodes_[i]) > 1e-12F) {
                halve(i);
            }
        }
    }
    return vertices_.size() > before;
}

} // namespace shadelab::trace
