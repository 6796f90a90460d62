#pragma once

#include "geometry/bounds.h"
#include "geometry/polygons/elements.h"

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace shadelab {

/// A named share of a model's elements, such as an OBJ's object or group.
struct MeshPart {
    std::string name;   ///< Empty where the file gives none.
    std::string parent; ///< The name of the object that it belongs to, if that is not the part itself.
};

/// The elements that have one material and one part. Naming both at once keeps an element small.
struct Subset {
    uint32_t material = 0;
    uint32_t part = 0;
};

/// The uv sets beyond the first, by their numbers, which begin at 1 and may have gaps.
using UvSets = std::map<size_t, std::vector<vec2>>;

/// Geometry as a file describes it, with every index valid.
struct PolygonMesh {
    UnitSpace space;         ///< Leads from `positions` to the file's own coordinates.
    Bounds bounds;           ///< In the file's own coordinates, and without any stray specks.
    Bounds boundsWithStrays; ///< Empty unless there are some.
    Bounds boundsOfAllParts; ///< Empty unless some parts have been left out.
    SharedArray<vec3> positions;
    std::vector<vec3> colors;  ///< Empty, or one for each position.
    std::vector<float> alphas; ///< Empty, or one for each of `colors`.
    std::vector<vec2> uvs;
    UvSets moreUvs;            ///< Each has one for each of `uvs`.
    std::vector<vec3> normals; ///< Unit length.
    /// Empty, or one for each of `normals`. w is the bitangent's sign, or 0 for none.
    std::vector<vec4> tangents;
    CornerList corners;
    ElementList faces;
    ElementList lines;
    ElementList points;

    uint64_t droppedFaces = 0; ///< The reader has left out so many, as they name a vertex twice.

    std::vector<Subset> subsets{{}};
    std::vector<MeshPart> parts{{}}; ///< In the file's order.

    /// For a point in the file's own coordinates.
    bool isStray(const dvec3& point) const {
        return !boundsWithStrays.empty() && glm::distance(point, bounds.center()) > 2 * bounds.radius();
    }

    CornerRun cornersOf(const Element& element) const {
        return {&corners, element.firstCorner, element.cornerCount};
    }
    const vec3& positionAt(size_t corner) const { return positions[corners.positions[corner]]; }

    /// Makes an element of `run`, which it appends to the corners. It has the subset and group of `like`.
    template <typename Corners = std::initializer_list<Corner>>
    void add(ElementList& elements, const Corners& run, const Element& like = {}) {
        elements.push_back({static_cast<uint32_t>(corners.size()), static_cast<uint32_t>(run.size()),
                            like.subset, like.smoothingGroup});
        for (const Corner& corner : run) {
            corners.push_back(corner);
        }
    }
};

/// Sets the positions, the bounds and the space, from positions in the file's own coordinates.
void setPositions(PolygonMesh& mesh, std::span<const dvec3> positions);

/// Only the elements of those parts for which `isKept` is true, and the vertices that they use.
PolygonMesh withOnlyParts(const PolygonMesh& mesh, const std::vector<bool>& isKept);

/// Along the face's normal, and as long as its area.
dvec3 areaVector(const PolygonMesh& mesh, const Element& face);

/// True if it has no area, but for rounding.
bool isDegenerate(const PolygonMesh& mesh, const Element& face);

/// The face's centre of area.
vec3 centroid(const PolygonMesh& mesh, const Element& face);

struct MeshMeasures {
    uint64_t triangles = 0;
    uint64_t segments = 0;
    uint64_t points = 0;
    uint64_t degenerateFaces = 0;
    uint64_t facesWithoutUv = 0;
    double area = 0; ///< In the file's units.
    dvec3 facing{0}; ///< The faces' area vectors summed, in the file's units: zero for a closed surface.
};

MeshMeasures measure(const PolygonMesh& mesh);

} // namespace shadelab
