#include "geometry/solid/polyhedron.h"

#include "base/limits.h"

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

namespace shadelab {

namespace {

using Type = Solid::Type;

std::vector<dvec2> profileOf(const Solid& primitive, int level) {
    const double r = primitive.radius;
    const double half = primitive.height / 2;
    switch (primitive.type) {
        case Type::Box: return {{0, -0.5}, {std::sqrt(0.5), -0.5}, {std::sqrt(0.5), 0.5}, {0, 0.5}};
        case Type::Cylinder: return {{0, -half}, {r, -half}, {r, half}, {0, half}};
        case Type::Cone: return {{0, -half}, {r, -half}, {0, half}};
        default: break;
    }
    const bool isTorus = primitive.type == Type::Torus;
    std::vector<dvec2> profile((isTorus ? 4 : 2) * level + 1);
    for (size_t i = 0; i < profile.size(); ++i) {
        const double angle = kPi / 2 * static_cast<double>(i) / level;
        const dvec2 round(std::sin(angle), -std::cos(angle));
        profile[i] = isTorus ? dvec2(r, 0) + primitive.tube * round : r * round;
    }
    profile.back() = isTorus ? profile.front() : dvec2(0, r);
    return profile;
}

/// Of the true shape, at an end of the profile's `i`th stretch.
dvec2 profileNormal(const Solid& primitive, std::span<const dvec2> profile, size_t i, size_t end) {
    const dvec2 along = profile[i + 1] - profile[i];
    return glm::normalize(primitive.type == Type::Sphere  ? profile[end]
                          : primitive.type == Type::Torus ? profile[end] - dvec2(primitive.radius, 0)
                                                          : dvec2(along.y, -along.x));
}

/// u runs from the back, by the left, to the front, as the cylindrical mapping's does.
dvec3 turned(const dvec2& point, double u) {
    return {-point.x * std::sin(2 * kPi * u), point.y, -point.x * std::cos(2 * kPi * u)};
}

Facet placedFacet(std::vector<FacetCorner> corners, const dmat4& toRoot, const Solid& primitive) {
    const dmat3 forNormals = glm::transpose(glm::inverse(dmat3(toRoot)));
    if (glm::determinant(forNormals) < 0) {
        std::reverse(corners.begin(), corners.end());
    }
    dvec3 area(0);
    for (size_t i = 0; i < corners.size(); ++i) {
        corners[i].position = transformPoint(toRoot, corners[i].position);
        area += i < 2 ? dvec3(0)
                      : glm::cross(corners[i - 1].position - corners[0].position,
                                   corners[i].position - corners[0].position);
    }
    const dvec3 normal = normalizeOr(area, dvec3(0, 1, 0));
    for (FacetCorner& corner : corners) {
        corner.normal =
            primitive.type == Type::Box ? normal : normalizeOr(forNormals * dvec3(corner.normal), normal);
    }
    const dvec4 plane(normal, -glm::dot(normal, corners[0].position));
    return {std::move(corners), plane, primitive.material};
}

std::vector<FacetCorner> capOf(const dvec2& rim, int sectors, bool facesUp, bool isBox) {
    std::vector<FacetCorner> corners;
    for (int i = 0; i < sectors; ++i) {
        const double u = static_cast<double>(facesUp ? i : sectors - 1 - i) / sectors;
        const dvec3 onImage = isBox ? turned({std::sqrt(0.5), 0}, u - 0.125) : turned({0.5, 0}, u);
        corners.push_back({turned(rim, u),
                           {0, facesUp ? 1 : -1, 0},
                           vec2(onImage.x, facesUp ? -onImage.z : onImage.z) + 0.5F});
    }
    return corners;
}

void addPolyhedra(const Solid& solid, const dmat4& parentToRoot, int level, std::vector<Polyhedron>& all) {
    const dmat4 toRoot = parentToRoot * solid.transform;
    if (solid.isPrimitive()) {
        all.emplace_back(solid, toRoot, level);
    }
    for (const Solid& child : solid.children) {
        addPolyhedra(child, toRoot, level, all);
    }
}

uint64_t facetCount(const Solid& solid, uint64_t level) {
    uint64_t count = solid.type == Type::Torus    ? 16 * level * level
                     : solid.type == Type::Sphere ? 8 * level * level
                                                  : 4 * level;
    for (const Solid& child : solid.children) {
        count += facetCount(child, level);
    }
    return count;
}

bool overlap(const Bounds& a, const Bounds& b) {
    return glm::all(glm::lessThanEqual(glm::max(a.min, b.min), glm::min(a.max, b.max)));
}

} // namespace

Bounds Facet::bounds() const {
    Bounds box;
    for (const FacetCorner& corner : corners) {
        box.add(corner.position);
    }
    return box;
}

dvec4 Facet::wallAt(size_t i) const {
    const dvec3& from = corners[i].position;
    const dvec3 inwards =
        normalizeOr(glm::cross(dvec3(plane), corners[(i + 1) % corners.size()].position - from), dvec3(0));
    return {inwards, -glm::dot(inwards, from)};
}

Polyhedron::Polyhedron(const Solid& primitive, const dmat4& toRoot, int level)
    : profile_(profileOf(primitive, level)), sectors_(primitive.type == Type::Box ? 4 : 4 * level) {
    const dmat4 own = primitive.type == Type::Box
                          ? glm::rotate(glm::scale(toRoot, primitive.size), -kPi / 4, dvec3(0, 1, 0))
                          : toRoot;
    fromRoot_ = glm::inverse(own);
    addFacets(primitive, own);
    boxes_.resize(4 * facets_.size());
    buildBoxes(1, 0, facets_.size());
}

void Polyhedron::addFacets(const Solid& primitive, const dmat4& toRoot) {
    const bool isBox = primitive.type == Type::Box;
    const bool isRound = primitive.type == Type::Sphere || primitive.type == Type::Torus;
    for (size_t i = 0; i + 1 < profile_.size(); ++i) {
        if (!isRound && profile_[i].y == profile_[i + 1].y) {
            facets_.push_back(
                placedFacet(capOf(profile_[i > 0 ? i : 1], sectors_, i > 0, isBox), toRoot, primitive));
            continue;
        }
        for (int sector = 0; sector < sectors_; ++sector) {
            std::vector<FacetCorner> corners;
            for (const auto& [right, end] : {std::pair(0, i), {1, i}, {1, i + 1}, {0, i + 1}}) {
                const bool isOnAxis = profile_[end].x == 0;
                const double u = (sector + (isOnAxis ? 0.5 : right)) / sectors_;
                const double v = isRound ? static_cast<double>(end) / static_cast<double>(profile_.size() - 1)
                                         : static_cast<double>(end - i);
                if (!isOnAxis || right == 0) {
                    corners.push_back({turned(profile_[end], u),
                                       turned(profileNormal(primitive, profile_, i, end), u),
                                       vec2(isBox ? right : u, v)});
                }
            }
            facets_.push_back(placedFacet(std::move(corners), toRoot, primitive));
        }
    }
}

Bounds Polyhedron::buildBoxes(size_t node, size_t begin, size_t end) {
    const size_t middle = (begin + end) / 2;
    Bounds box = middle == begin ? facets_[begin].bounds() : buildBoxes(2 * node, begin, middle);
    if (middle != begin) {
        box.add(buildBoxes(2 * node + 1, middle, end));
    }
    return boxes_[node] = box;
}

void Polyhedron::search(const Bounds& box, size_t node, size_t begin, size_t end,
                        std::vector<const Facet*>& found) const {
    if (!overlap(box, boxes_[node])) {
        return;
    }
    if (const size_t middle = (begin + end) / 2; middle == begin) {
        found.push_back(&facets_[begin]);
    } else {
        search(box, 2 * node, begin, middle, found);
        search(box, 2 * node + 1, middle, end, found);
    }
}

bool Polyhedron::contains(const dvec3& point) const {
    if (!overlap({point, point}, bounds())) {
        return false;
    }
    // Within a sector, the facets are the profile drawn out square to the sector's middle.
    const dvec3 own = transformPoint(fromRoot_, point);
    const double step = 2 * kPi / sectors_;
    const double fromMiddle = glm::mod(std::atan2(own.x, own.z), step) - step / 2;
    const double radius = std::hypot(own.x, own.z) * std::cos(fromMiddle) / std::cos(step / 2);
    bool isInside = false;
    for (size_t i = 1; i < profile_.size(); ++i) {
        const dvec2& a = profile_[i - 1];
        const dvec2& b = profile_[i];
        isInside ^=
            (a.y > own.y) != (b.y > own.y) && radius < glm::mix(a.x, b.x, (own.y - a.y) / (b.y - a.y));
    }
    return isInside;
}

std::vector<Polyhedron> polyhedraOf(const Solid& root, int level) {
    while (level > 1 && facetCount(root, level) > limits::kSolidFacets) {
        --level;
    }
    std::vector<Polyhedron> all;
    addPolyhedra(root, dmat4(1), level, all);
    return all;
}

} // namespace shadelab
