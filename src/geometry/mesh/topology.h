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

    /// Edges that no face runs along in the opposite direction: borders, and joins of mismatched winding.
    uint64_t countOpenEdges() const;

    /// True if each part is closed and faces outwards, so that no back face shows from outside.
    bool isSolid() const;

    /// 1 for each face that another lies on, facing the other way, as where a file writes both sides of a
    /// sheet.
    std::vector<uint8_t> findBackedFaces() const;

private:
    void markBackedCorners(size_t vertex, std::span<uint8_t> isBacked) const;
    const PolygonMesh& mesh_;
    std::vector<uint32_t> welded_;
    std::vector<uint32_t> firstWedge_;
    std::vector<Wedge> wedges_;
};

} // namespace shadelab
