#pragma once

#include "engines/trace/world/world.h"
#include "geometry/bounds.h"
#include "shading/sampling.h"

#include <functional>
#include <unordered_map>

namespace shadelab::trace {

/// A world's triangles, each the root of a tree of halves. A triangle is halved across its longest edge, and
/// its neighbour there with it (Rivara 1984), so every vertex is a corner of all that touches it.
class PatchMesh {
public:
    struct Node {
        std::array<uint32_t, 3> corners;
        mat3 weights; ///< Of each corner, in the world's triangle.
        uint32_t instance;
        uint32_t triangle;
        uint32_t firstChild = 0; ///< 0 for a leaf.
        int splitEdge = 0;       ///< It runs from this corner to the next.
    };

    struct Vertex {
        vec3 position;
        std::array<uint32_t, 2> parents; ///< The ends of the edge that it halved.
    };

    struct Place {
        uint32_t node;
        vec3 weights;
    };

    /// Cut to about `patches`, or to the world's own triangles. Throws InputError.
    PatchMesh(const World& world, int patches);

    const World& world() const { return world_; }
    const std::vector<Node>& nodes() const { return nodes_; }
    const std::vector<Vertex>& vertices() const { return vertices_; }
    /// What the first cut aims at. It is even, except round a small model on a wide floor, whose shadow would
    /// otherwise fall between the vertices.
    float firstEdgeLength(const vec3& near) const;
    float areaOf(const Node& node) const;

    /// The leaf that holds a hit, as the mesh stood when it had `nodeCount` nodes.
    Place locate(const Hit& hit, size_t nodeCount) const;
    Hit hitAt(const Place& place, bool behind) const;

    /// Halves the edges that `wanted` is true of, and any others that this makes necessary. False if none.
    bool split(const std::function<bool(uint32_t, uint32_t)>& wanted);

private:
    void addRoots(uint32_t instance);
    float lengthOf(uint32_t a, uint32_t b) const {
        return glm::distance(vertices_[a].position, vertices_[b].position);
    }
    uint32_t midpointOf(uint32_t a, uint32_t b);
    void halve(size_t index);

    const World& world_;
    std::vector<Node> nodes_;
    std::vector<Vertex> vertices_;
    std::vector<uint32_t> firstRoots_; ///< For each instance.
    std::unordered_map<uint64_t, uint32_t> midpoints_;
    float evenEdgeLength_ = 0;
    Bounds subject_; ///< Where most of the world's own vertices are.
};

} // namespace shadelab::trace
