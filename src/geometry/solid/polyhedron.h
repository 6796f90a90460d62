#pragma once

#include "geometry/solid/box_tree.h"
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
    Bounds bounds() const { return Bounds::of(corners, &FacetCorner::position); }
    /// At right angles to it through its `i`th edge, with a normal that points inwards.
    dvec4 wallAt(size_t i) const;
};

/// A primitive, cut into facets. All five are a profile that is turned about Y in steps: a box in four. It
/// keeps only the planes and boxes of its facets, as most are never needed whole.
class Polyhedron {
public:
    /// `level` is the number of pieces for each quarter turn. It keeps a reference to `primitive`.
    Polyhedron(const Solid& primitive, const dmat4& toRoot, int level);

    size_t facetCount() const { return planes_.size(); }
    Facet facet(size_t index) const;
    const dvec4& planeOf(size_t facet) const { return planes_[facet]; }
    const Bounds& bounds() const { return boxes_.bounds(); }

    /// By the facets, and not by the shape that they stand for.
    bool contains(const dvec3& point) const;
    /// A quick test, which is true of most polygons that lie outside the ball round the primitive.
    bool isClearOf(std::span<const FacetCorner> corners) const;
    /// Its lowest and its highest corner, over a plane.
    dvec2 heightsOver(const dvec4& plane) const;

    /// Calls `visit` with the index of each facet whose box meets this one, and of a few beside them.
    template <typename Visit>
    void forFacetsNear(const Bounds& box, const Visit& visit) const {
        boxes_.search([&](const Bounds& own) { return boxesMeet(box, own); }, visit);
    }

private:
    bool isCap(size_t stretch) const;
    std::vector<FacetCorner> sideOf(size_t stretch, size_t sector) const;

    const Solid* primitive_;
    std::vector<dvec2> profile_; ///< Distances from the axis and heights, counter-clockwise.
    int sectors_;
    dmat4 toRoot_;
    dmat4 fromRoot_;
    double radius_ = 0;               ///< Of the ball round the profile.
    std::vector<dvec2> halfSteps_;    ///< The way from the axis to each edge of a sector, and to each middle.
    std::vector<size_t> firstFacets_; ///< For each stretch of the profile.
    std::vector<dvec4> planes_;
    BoxTree boxes_;
};

/// Those of the tree's primitives, depth first. The level is lowered until they have no more facets than a
/// mesh may.
std::vector<Polyhedron> polyhedraOf(const Solid& root, int level);

} // namespace shadelab
