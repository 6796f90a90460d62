#include "geometry/solid/polyhedron.h"

#include "base/algorithm.h"
#include "base/limits.h"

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

Facet placedFacet(std::vector<FacetCorner> corners, const dmat4& toRoot, const dmat3& forNormals,
                  const Solid& primitive) {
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

bool isRound(const Solid& primitive) {
    return primitive.type == Type::Sphere || primitive.type == Type::Torus;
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

uint64_t facetsInTree(const Solid& solid, uint64_t level) {
    uint64_t count = solid.type == Type::Torus    ? 16 * level * level
                     : solid.type == Type::Sphere ? 8 * level * level
                                                  : 4 * level;
    for (const Solid& child : solid.children) {
        count += facetsInTree(child, level);
    }
    return count;
}

} // namespace

dvec4 Facet::wallAt(size_t i) const {
    const dvec3& from = corners[i].position;
    const dvec3 inwards =
        normalizeOr(glm::cross(dvec3(plane), corners[(i + 1) % corners.size()].position - from), dvec3(0));
    return {inwards, -glm::dot(inwards, from)};
}

Polyhedron::Polyhedron(const Solid& primitive, const dmat4& toRoot, int level)
    : primitive_(&primitive), profile_(profileOf(primitive, level)),
      sectors_(primitive.type == Type::Box ? 4 : 4 * level),
      toRoot_(primitive.type == Type::Box
                  ? glm::rotate(glm::scale(toRoot, primitive.size), -kPi / 4, dvec3(0, 1, 0))
                  : toRoot),
      fromRoot_(glm::inverse(toRoot_)) {
    for (int i = 0; i <= 2 * sectors_; ++i) {
        const dvec3 way = turned({1, 0}, 0.5 * i / sectors_);
        halfSteps_.emplace_back(way.x, way.z);
    }
    size_t count = 0;
    for (size_t i = 0; i + 1 < profile_.size(); ++i) {
        radius_ = glm::max(radius_, glm::length(profile_[i]));
        firstFacets_.push_back(count);
        count += isCap(i) ? 1 : sectors_;
    }
    planes_.resize(count);
    boxes_ = BoxTree(count, [&](size_t i) {
        const Facet whole = facet(i);
        planes_[i] = whole.plane;
        return whole.bounds();
    });
}

bool Polyhedron::isCap(size_t stretch) const {
    return !isRound(*primitive_) && profile_[stretch].y == profile_[stretch + 1].y;
}

std::vector<FacetCorner> Polyhedron::sideOf(size_t stretch, size_t sector) const {
    std::vector<FacetCorner> corners;
    corners.reserve(4);
    for (const auto& [right, end] :
         {std::pair(0, stretch), {1, stretch}, {1, stretch + 1}, {0, stretch + 1}}) {
        const bool isOnAxis = profile_[end].x == 0;
        const size_t halfStep = 2 * sector + (isOnAxis ? 1 : 2 * right);
        const auto swept = [&](const dvec2& point) {
            return dvec3(point.x * halfSteps_[halfStep].x, point.y, point.x * halfSteps_[halfStep].y);
        };
        const double u =
            primitive_->type == Type::Box ? right : 0.5 * static_cast<double>(halfStep) / sectors_;
        const double v = isRound(*primitive_)
                             ? static_cast<double>(end) / static_cast<double>(profile_.size() - 1)
                             : static_cast<double>(end - stretch);
        if (!isOnAxis || right == 0) {
            corners.push_back({swept(profile_[end]),
                               swept(profileNormal(*primitive_, profile_, stretch, end)), vec2(u, v)});
        }
    }
    return corners;
}

Facet Polyhedron::facet(size_t index) const {
    const size_t stretch =
        std::upper_bound(firstFacets_.begin(), firstFacets_.end(), index) - firstFacets_.begin() - 1;
    return placedFacet(isCap(stretch) ? capOf(profile_[stretch > 0 ? stretch : 1], sectors_, stretch > 0,
                                              primitive_->type == Type::Box)
                                      : sideOf(stretch, index - firstFacets_[stretch]),
                       toRoot_, glm::transpose(dmat3(fromRoot_)), *primitive_);
}

bool Polyhedron::isClearOf(std::span<const FacetCorner> corners) const {
    // The ball's tangent plane that faces the polygon's middle lies between them.
    const dvec3 middle = (corners.front().position + corners[corners.size() / 2].position) / 2.0;
    const dvec3 outwards = transformPoint(fromRoot_, middle);
    const dvec4 plane = dvec4(outwards, -1.000001 * radius_ * glm::length(outwards)) * fromRoot_;
    return allOf(corners,
                 [&](const FacetCorner& corner) { return glm::dot(plane, dvec4(corner.position, 1)) > 0; });
}

dvec2 Polyhedron::heightsOver(const dvec4& plane) const {
    const dvec4 own = plane * toRoot_;
    // The sectors' edges come in opposite pairs.
    double sideways = 0;
    for (int i = 0; i < sectors_; i += 2) {
        sideways = glm::max(sideways, std::abs(own.x * halfSteps_[i].x + own.z * halfSteps_[i].y));
    }
    dvec2 range(HUGE_VAL, -HUGE_VAL);
    for (const dvec2& point : profile_) {
        range = {glm::min(range.x, own.y * point.y - sideways * point.x),
                 glm::max(range.y, own.y * point.y + sideways * point.x)};
    }
    return range + own.w;
}

bool Polyhedron::contains(const dvec3& point) const {
    if (!boxesMeet({point, point}, bounds())) {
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
    while (level > 1 && facetsInTree(root, level) > limits::kSolidFacets) {
        --level;
    }
    std::vector<Polyhedron> all;
    addPolyhedra(root, dmat4(1), level, all);
    return all;
}

} // namespace shadelab
