#include "geometry/check/uv_layout.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/polygons/triangulate.h"

namespace shadelab {

namespace {

using Overlap = FaceLayout::Overlap;

struct UvTriangle {
    std::array<vec2, 3> corners;
    uint32_t face;
};

double crossOf(const dvec2& a, const dvec2& b) {
    return a.x * b.y - a.y * b.x;
}

/// A point on or next to an edge is outside, so that neighbours do not overlap.
bool isWellInside(const UvTriangle& triangle, const dvec2& point) {
    const auto& [a, b, c] = triangle.corners;
    const double whole = crossOf(b - a, c - a);
    const dvec3 weights =
        dvec3(crossOf(dvec2(b) - point, dvec2(c) - point), crossOf(dvec2(c) - point, dvec2(a) - point),
              crossOf(dvec2(a) - point, dvec2(b) - point)) /
        whole;
    return glm::all(glm::greaterThan(weights, dvec3(1e-3)));
}

bool areStacked(const UvTriangle& a, const UvTriangle& b) {
    return allOf(a.corners, [&](const vec2& own) {
        return anyOf(b.corners, [&](const vec2& other) { return glm::distance(own, other) < 1e-4F; });
    });
}

/// Finds the triangles of one sheet that may hold a point.
class UvGrid {
public:
    explicit UvGrid(std::span<const UvTriangle> triangles) {
        for (const UvTriangle& triangle : triangles) {
            for (const vec2& corner : triangle.corners) {
                bounds_.add(dvec3(corner, 0));
            }
        }
        // Large triangles lie in many cells, so the grid is made coarser until they fit.
        side_ = static_cast<int>(std::sqrt(triangles.size())) + 1;
        while (side_ > 1 && countEntries(triangles) > 16 * triangles.size()) {
            side_ /= 2;
        }
        cells_.resize(static_cast<size_t>(side_) * side_);
        for (const UvTriangle& triangle : triangles) {
            const auto [low, high] = cellsOf(triangle);
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    cells_[static_cast<size_t>(y) * side_ + x].push_back(&triangle);
                }
            }
        }
    }

    std::span<const UvTriangle* const> near(const dvec2& point) const {
        const ivec2 cell = cellAt(point);
        return cells_[static_cast<size_t>(cell.y) * side_ + cell.x];
    }

private:
    ivec2 cellAt(const dvec2& point) const {
        const dvec2 share = (point - dvec2(bounds_.min)) / glm::max(dvec2(bounds_.extent()), 1e-30);
        return glm::clamp(ivec2(share * static_cast<double>(side_)), 0, side_ - 1);
    }

    std::pair<ivec2, ivec2> cellsOf(const UvTriangle& triangle) const {
        const auto& [a, b, c] = triangle.corners;
        return {cellAt(glm::min(a, glm::min(b, c))), cellAt(glm::max(a, glm::max(b, c)))};
    }

    uint64_t countEntries(std::span<const UvTriangle> triangles) const {
        uint64_t count = 0;
        for (const UvTriangle& triangle : triangles) {
            const auto [low, high] = cellsOf(triangle);
            count += static_cast<uint64_t>(high.x - low.x + 1) * (high.y - low.y + 1);
        }
        return count;
    }

    Bounds bounds_;
    int side_ = 1;
    std::vector<std::vector<const UvTriangle*>> cells_;
};

/// A triangle of another face that holds one of four points of this one; null if there is none.
const UvTriangle* findCover(const UvTriangle& own, const UvGrid& grid) {
    constexpr size_t kMostTried = 2000; // A fan of slivers would take quadratic time.
    // Uneven, so that no point lies on a line of a regular layout.
    constexpr std::array<dvec3, 4> kWeights = {
        {{0.31, 0.33, 0.36}, {0.78, 0.1, 0.12}, {0.12, 0.78, 0.1}, {0.1, 0.12, 0.78}}};
    for (const dvec3& weights : kWeights) {
        const dvec2 point = weights.x * dvec2(own.corners[0]) + weights.y * dvec2(own.corners[1]) +
                            weights.z * dvec2(own.corners[2]);
        const std::span<const UvTriangle* const> near = grid.near(point);
        for (const UvTriangle* other : near.first(std::min(near.size(), kMostTried))) {
            if (other->face != own.face && isWellInside(*other, point)) {
                return other;
            }
        }
    }
    return nullptr;
}

void markOverlaps(std::span<const UvTriangle> triangles, std::span<FaceLayout> faces) {
    const UvGrid grid(triangles);
    std::vector<const UvTriangle*> covers(triangles.size());
    parallelFor(triangles.size(), 4096, [&](size_t i) { covers[i] = findCover(triangles[i], grid); });
    for (size_t i = 0; i < triangles.size(); ++i) {
        if (covers[i] != nullptr) {
            const Overlap kind = areStacked(triangles[i], *covers[i]) ? Overlap::Stacked : Overlap::Partial;
            for (const uint32_t face : {triangles[i].face, covers[i]->face}) {
                faces[face].overlap = std::max(faces[face].overlap, kind);
            }
        }
    }
}

/// The ratio of the singular values of the map from a triangle's texels to its surface.
double stretchOf(const std::array<dvec3, 2>& sides, const std::array<dvec2, 2>& texels) {
    const dvec3 alongU = sides[0] * texels[1].y - sides[1] * texels[0].y;
    const dvec3 alongV = sides[1] * texels[0].x - sides[0] * texels[1].x;
    const double mean = (glm::dot(alongU, alongU) + glm::dot(alongV, alongV)) / 2;
    const double product = glm::length(glm::cross(alongU, alongV));
    return product > 1e-6 * mean
               ? (mean + std::sqrt(glm::max(mean * mean - product * product, 0.0))) / product
               : 1e6;
}

/// Adds those of its triangles that have an area on the sheet to `triangles`.
FaceLayout measureFace(const PolygonMesh& mesh, const dmat3& toWorld, uint32_t number, const UvSheet& sheet,
                       std::vector<UvTriangle>& triangles) {
    const Element face = mesh.faces[number];
    const std::optional<std::vector<vec2>> uvs = uvsOf(mesh, face, sheet.uvSet);
    if (!uvs || isDegenerate(mesh, face)) {
        return {};
    }
    std::vector<uint32_t> corners(3 * triangleCount(face));
    triangulate(mesh, face, corners);
    double area = 0;
    double texelArea = 0;
    double logStretch = 0;
    for (size_t i = 0; i < corners.size(); i += 3) {
        const auto uv = [&](size_t k) { return (*uvs)[corners[i + k] - face.firstCorner]; };
        const auto side = [&](size_t k) {
            return toWorld * dvec3(mesh.positionAt(corners[i + k]) - mesh.positionAt(corners[i])) *
                   mesh.space.unit;
        };
        const std::array texels = {dvec2(uv(1) - uv(0)) * sheet.texels, dvec2(uv(2) - uv(0)) * sheet.texels};
        const double own = glm::length(glm::cross(side(1), side(2))) / 2;
        const double ownTexels = std::abs(crossOf(texels[0], texels[1])) / 2;
        area += own;
        texelArea += ownTexels;
        if (ownTexels > 0) {
            logStretch += own * std::log(stretchOf({side(1), side(2)}, texels));
            triangles.push_back({{uv(0), uv(1), uv(2)}, number});
        }
    }
    return {static_cast<float>(area), static_cast<float>(std::sqrt(texelArea / area)),
            static_cast<float>(std::exp(logStretch / area))};
}

} // namespace

std::optional<std::vector<vec2>> uvsOf(const PolygonMesh& mesh, const Element& face, size_t uvSet) {
    const std::vector<vec2>& set = mesh.moreUvs.contains(uvSet) ? mesh.moreUvs.at(uvSet) : mesh.uvs;
    std::vector<vec2> uvs;
    for (const Corner& corner : mesh.cornersOf(face)) {
        if (corner.uv == kNoIndex) {
            return std::nullopt;
        }
        uvs.push_back(set[corner.uv]);
    }
    return uvs;
}

std::vector<FaceLayout> measureUvLayout(const PolygonMesh& mesh, const dmat3& toWorld,
                                        std::span<const UvSheet> sheets) {
    std::vector<FaceLayout> faces(mesh.faces.size());
    std::map<const void*, std::vector<UvTriangle>> triangles;
    for (uint32_t i = 0; i < faces.size() && !mesh.uvs.empty(); ++i) {
        const UvSheet& sheet = sheets[mesh.subsets[mesh.faces[i].subset].material];
        faces[i] = measureFace(mesh, toWorld, i, sheet, triangles[sheet.identity]);
    }
    for (const auto& entry : triangles) {
        markOverlaps(entry.second, faces);
    }
    return faces;
}

} // namespace shadelab
