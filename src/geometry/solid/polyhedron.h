#pragma once

#include "geometry/bounds.h"
#include "geometry/solid/solid.h"

#include <span>

namespace shadelab {

struct FacetCorner {
    dvec3 position;
    vec3 normal;
    vec2 uv;

    static FacetCorner between(const FacetCorner& a, const FacetCorner& b, double t) {
        const auto share = static_cast<float>(t);
        return {glm::mix(a.position, b.position, t), glm::mix(a.normal, b.normal, share),
                glm::mix(a.uv, b.uv, share)};
    }
};

/// A flat, convex polygon that runs counter-clockwise from outside.
struct Facet {
    std::vector<FacetCorner> corners;
    dvec4 plane; ///< Its normal, of length 1, points outwards.
    uint32_t material = 0;

    double heightOf(const dvec3& point) const { return glm::dot(plane, dvec4(point, 1)); }
    Bounds bounds() const;
    /// At right angles to it through its `i`th edge, with a normal that points inwards.
    dvec4 wallAt(size_t i) const;
};

/// A primitive, cut into facets. All five are a profile that is turned about Y in steps: a box in four.
class Polyhedron {
public:
    /// `level` is the number of pieces for each quarter turn.
    Polyhedron(const Solid& primitive, const dmat4& toRoot, int level);

    const std::vector<Facet>& facets() const { return facets_; }
    const Bounds& bounds() const { return boxes_[1]; }

    /// By the facets, and not by the shape that they stand for.
    bool contains(const dvec3& point) const;

    /// Appends those whose boxes meet this one.
    void findFacets(const Bounds& box, std::vector<const Facet*>& found) const {
        search(box, 1, 0, facets_.size(), found);
    }

private:
    void addFacets(const Solid& primitive, const dmat4& toRoot);
    Bounds buildBoxes(size_t node, size_t begin, size_t end);
    void search(const Bounds& box, size_t node, size_t begin, size_t end,
                std::vector<const Facet*>& found) const;

    std::vector<dvec2> profile_; ///< Distances from the axis and heights, counter-clockwise.
    int sectors_;
    dmat4 fromRoot_{1};
    std::vector<Facet> facets_;
    std::vector<Bounds> boxes_; ///< A heap, in which each node halves its parent's run of facets.
};

/// Those of the tree's primitives, depth first. The level is lowered until they have no more facets than a
/// mesh may.
std::vector<Polyhedron> polyhedraOf(const Solid& root, int level);

} // namespace shadelab
