// Requicha and Voelcker 1985, "Boolean Operations in Solid Modeling". Each primitive's facets are cut where
// others cross them, and a piece is kept if the solid lies on just one side of it. So edges stay sharp, and
// thin parts whole.
#include "geometry/solid/boundary.h"

#include "base/parallel.h"
#include "geometry/clip.h"
#include "geometry/solid/join_facets.h"

#include <algorithm>

namespace shadelab {

namespace {

/// `next` counts the primitives.
bool isInSolid(const Solid& solid, const std::vector<bool>& inPrimitives, size_t& next) {
    bool isInside =
        solid.isPrimitive() ? inPrimitives[next++] : isInSolid(solid.children.front(), inPrimitives, next);
    for (size_t i = 1; i < solid.children.size(); ++i) {
        isInside = solid.combines(isInside, isInSolid(solid.children[i], inPrimitives, next));
    }
    return isInside;
}

/// The lowest and the highest of the corners, over a plane.
dvec2 heightsOver(const dvec4& plane, std::span<const FacetCorner> corners) {
    dvec2 range(HUGE_VAL, -HUGE_VAL);
    for (const FacetCorner& corner : corners) {
        const double height = glm::dot(plane, dvec4(corner.position, 1));
        range = {glm::min(range.x, height), glm::max(range.y, height)};
    }
    return range;
}

class BoundaryFinder {
public:
    BoundaryFinder(const Solid& solid, int level) : solid_(solid), primitives_(polyhedraOf(solid, level)) {
        Bounds all;
        for (const Polyhedron& primitive : primitives_) {
            all.add(primitive.bounds());
        }
        slack_ = 1e-11 * maxComponent(glm::max(-all.min, all.max));
    }

    PolygonMesh find() const {
        std::vector<Facet> all;
        for (size_t owner = 0; owner < primitives_.size(); ++owner) {
            const std::vector<Facet>& facets = primitives_[owner].facets();
            std::vector<std::vector<Facet>> kept(facets.size());
            parallelFor(facets.size(), 16,
                        [&](size_t i) { cut(facets[i], facetsNear(facets[i], owner), owner, kept[i]); });
            for (std::vector<Facet>& pieces : kept) {
                std::move(pieces.begin(), pieces.end(), std::back_inserter(all));
            }
        }
        return joinFacets(all, 1000 * slack_);
    }

private:
    std::vector<const Facet*> facetsNear(const Facet& facet, size_t owner) const {
        const Bounds box = facet.bounds();
        std::vector<const Facet*> found;
        for (size_t i = 0; i < primitives_.size(); ++i) {
            if (i != owner) {
                primitives_[i].findFacets({box.min - slack_, box.max + slack_}, found);
            }
        }
        return found;
    }

    bool crosses(const Facet& other, const Facet& piece) const {
        const auto reaches = [&](std::span<const FacetCorner> corners) {
            const dvec2 heights = heightsOver(piece.plane, corners);
            return heights.x <= slack_ && heights.y >= -slack_;
        };
        if (const dvec2 heights = heightsOver(other.plane, piece.corners);
            heights.x >= -slack_ || heights.y <= slack_ || !reaches(other.corners)) {
            return false;
        }
        std::vector<FacetCorner> over = other.corners;
        for (size_t i = 0; i < piece.corners.size() && !over.empty(); ++i) {
            const dvec4 wall = piece.wallAt(i);
            clipPolygon(
                over,
                [&](const FacetCorner& corner) {
                    return glm::dot(wall, dvec4(corner.position, 1)) - (wall == dvec4(0) ? 0 : slack_);
                },
                FacetCorner::between);
        }
        return reaches(over);
    }

    void cut(const Facet& piece, std::vector<const Facet*> others, size_t owner,
             std::vector<Facet>& kept) const {
        std::erase_if(others, [&](const Facet* other) { return !crosses(*other, piece); });
        if (others.empty()) {
            keepIfOnBoundary(piece, owner, kept);
            return;
        }
        const auto middle = others.begin() + std::ssize(others) / 2;
        const Facet& knife = **middle;
        others.erase(middle);
        for (const double side : {1, -1}) {
            Facet half = piece;
            clipPolygon(
                half.corners,
                [&](const FacetCorner& corner) {
                    const double height = side * knife.heightOf(corner.position);
                    return std::abs(height) <= slack_ ? 0 : height;
                },
                FacetCorner::between);
            cut(half, others, owner, kept);
        }
    }

    void keepIfOnBoundary(Facet piece, size_t owner, std::vector<Facet>& kept) const {
        dvec3 center(0);
        for (const FacetCorner& corner : piece.corners) {
            center += corner.position / static_cast<double>(piece.corners.size());
        }
        const dvec3 step = 4 * slack_ * dvec3(piece.plane);
        std::vector<bool> before(primitives_.size());
        std::vector<bool> behind(primitives_.size());
        for (size_t i = 0; i < primitives_.size(); ++i) {
            before[i] = i != owner && primitives_[i].contains(center + step);
            behind[i] = i == owner || primitives_[i].contains(center - step);
            if (i < owner && before[i] != behind[i]) {
                return; // An earlier primitive has a facet in the same place.
            }
        }
        const auto isInside = [&](const std::vector<bool>& inPrimitives) {
            size_t next = 0;
            return isInSolid(solid_, inPrimitives, next);
        };
        const bool isTurned = isInside(before);
        if (isTurned == isInside(behind)) {
            return;
        }
        if (isTurned) {
            std::reverse(piece.corners.begin(), piece.corners.end());
            for (FacetCorner& corner : piece.corners) {
                corner.normal = -corner.normal;
            }
        }
        kept.push_back(std::move(piece));
    }

    const Solid& solid_;
    std::vector<Polyhedron> primitives_;
    double slack_ = 0; ///< What is nearer than this to a plane lies in it.
};

} // namespace

PolygonMesh boundaryOf(const Solid& solid, int level) {
    return BoundaryFinder(solid, level).find();
}

} // namespace shadelab
