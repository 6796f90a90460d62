#pragma once

#include "geometry/polygons/polygon_mesh.h"

namespace shadelab {

/// Which faces meet where. Equal positions are welded, as files repeat them along seams.
class Topology {
public:
    /// One face's corner at a vertex, with its two edges.
    struct Spoke {
        uint32_t face;
        uint32_t corner;
        uint32_t next; ///< The vertices at their other ends.
        uint32_t previous;
        vec3 toNext;
        vec3 toPrevious;
    };

    /// How the faces join.
    struct Joins {
        /// Edges that no face runs along in the opposite direction: borders, and joins of mismatched winding.
        uint64_t openEdges = 0;
        Bounds openings; ///< Round those edges, among the positions.
        /// 1 for each face that another lies on, facing the other way, as where a file writes both sides of a
        /// sheet.
        std::vector<uint8_t> isBacked;
    };

    explicit Topology(const PolygonMesh& mesh);

    size_t vertexCount() const { return firstCorner_.size() - 1; }
    uint32_t vertexOf(uint32_t corner) const { return welded_[mesh_.corners.positions[corner]]; }

    std::span<const uint32_t> cornersAt(size_t vertex) const {
        return {corners_.data() + firstCorner_[vertex], firstCorner_[vertex + 1] - firstCorner_[vertex]};
    }

    /// In the order of cornersAt(). It fills the caller's buffer, as it is called for every vertex.
    void findSpokes(size_t vertex, std::vector<Spoke>& spokes) const;

    Joins findJoins() const;

    /// True if what lies outside `openings`, which holds all open edges, is nowhere inside out. From outside,
    /// a back face can then be seen only through that box.
    bool facesOutwards(const Bounds& openings) const;

private:
    const PolygonMesh& mesh_;
    std::vector<uint32_t> welded_;
    std::vector<uint32_t> firstCorner_; ///< For each vertex, its place in `corners_`.
    std::vector<uint32_t> corners_;
    std::vector<uint32_t> faceOfCorner_; ///< Empty for plain triangles.
};

} // namespace shadelab
