#pragma once

#include "geometry/mesh/polygon_mesh.h"

namespace shadelab {

/// Which faces meet where. Equal positions are welded, as files repeat them along seams.
class Topology {
public:
    /// One face's corner at a vertex.
    struct Wedge {
        uint32_t face;
        uint32_t corner;
    };

    /// A wedge with its two edges.
    struct Spoke {
        Wedge wedge;
        uint32_t next; ///< The vertices at their other ends.
        uint32_t previous;
        vec3 toNext;
        vec3 toPrevious;
    };

    /// How the faces join.
    struct Joins {
        /// Edges that no face runs along in the opposite direction: borders, and joins of mismatched winding.
        uint64_t openEdges = 0;
        /// 1 for each face that another lies on, facing the other way, as where a file writes both sides of a
        /// sheet.
        std::vector<uint8_t> isBacked;
    };

    explicit Topology(const PolygonMesh& mesh);

    size_t vertexCount() const { return firstWedge_.size() - 1; }
    uint32_t vertexOf(uint32_t corner) const { return welded_[mesh_.corners[corner].position]; }

    std::span<const Wedge> wedgesAt(size_t vertex) const {
        return {wedges_.data() + firstWedge_[vertex], firstWedge_[vertex + 1] - firstWedge_[vertex]};
    }

    uint32_t nextCorner(const Wedge& wedge) const {
        const Element& face = mesh_.faces[wedge.face];
        return wedge.corner + 1 == face.firstCorner + face.cornerCount ? face.firstCorner : wedge.corner + 1;
    }

    uint32_t previousCorner(const Wedge& wedge) const {
        const Element& face = mesh_.faces[wedge.face];
        return wedge.corner == face.firstCorner ? face.firstCorner + face.cornerCount - 1 : wedge.corner - 1;
    }

    /// In the order of wedgesAt(). It fills the caller's buffer, as it is called for every vertex.
    void findSpokes(size_t vertex, std::vector<Spoke>& spokes) const;

    Joins findJoins() const;

    /// For a mesh with no open edges: true if no part of it is inside out, so that no back face shows from
    /// outside.
    bool facesOutwards() const;

private:
    const PolygonMesh& mesh_;
    std::vector<uint32_t> welded_;
    std::vector<uint32_t> firstWedge_;
    std::vector<Wedge> wedges_;
};

} // namespace shadelab
