#include "geometry/polygons/polygon_mesh.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/polygons/renumbering.h"
#include "geometry/polygons/triangulate.h"

namespace shadelab {
namespace {

inline dvec3 triangleAreaVector(const dvec3& a, const dvec3& b, const dvec3& c) {
    return 0.5 * glm::cross(b - a, c - a);
}

/// Calls `visit(areaVector, centre)` for each triangle of a fan over the face. Where the face is concave
/// some point backwards, which is what makes sums over them exact.
template <typename Visit>
void forEachFanTriangle(const PolygonMesh& mesh, const Element& face, const Visit& visit) {
    const dvec3 a = mesh.positionAt(face.firstCorner);
    for (size_t i = 2; i < face.cornerCount; ++i) {
        const dvec3 b = mesh.positionAt(face.firstCorner + i - 1);
        const dvec3 c = mesh.positionAt(face.firstCorner + i);
        visit(triangleAreaVector(a, b, c), (a + b + c) / 3.0);
    }
}

MeshMeasures measureFaces(const PolygonMesh& mesh, size_t begin, size_t end) {
    MeshMeasures result;
    std::vector<uint32_t> triangles;
    for (size_t index = begin; index < end; ++index) {
        const Element face = mesh.faces[index];
        double area = 0;
        const auto addTriangle = [&](uint32_t a, uint32_t b, uint32_t c) {
            const dvec3 vector =
                triangleAreaVector(mesh.positionAt(a), mesh.positionAt(b), mesh.positionAt(c));
            area += glm::length(vector);
            result.facing += vector;
        };
        if (face.cornerCount == 3) {
            addTriangle(face.firstCorner, face.firstCorner + 1, face.firstCorner + 2);
        } else {
            // Area is summed over the triangles that are drawn, as a face need not be flat.
            triangles.resize(3 * triangleCount(face));
            triangulate(mesh, face, triangles);
            for (size_t i = 0; i < triangles.size(); i += 3) {
                addTriangle(triangles[i], triangles[i + 1], triangles[i + 2]);
            }
        }
        const bool lacksUv =
            mesh.uvs.empty() || anyOf(mesh.cornersOf(face), [](const Corner& c) { return c.uv == kNoIndex; });
        result.triangles += triangleCount(face);
        result.area += area;
        result.degenerateFaces += area == 0 ? 1 : 0;
        result.facesWithoutUv += lacksUv ? 1 : 0;
    }
    return result;
}

} // namespace

PolygonMesh withOnlyParts(const PolygonMesh& mesh, const std::vector<bool>& isKept) {
    PolygonMesh kept{
        .space = mesh.space, .boundsOfAllParts = mesh.bounds, .subsets = mesh.subsets, .parts = mesh.parts};
    Renumbering positions(mesh.positions.size());
    Renumbering uvs(mesh.uvs.size());
    Renumbering normals(mesh.normals.size());
    for (const auto elements : {&PolygonMesh::faces, &PolygonMesh::lines, &PolygonMesh::points}) {
        for (const Element& element : mesh.*elements) {
            if (!isKept[mesh.subsets[element.subset].part]) {
                continue;
            }
            (kept.*elements)
                .push_back({static_cast<uint32_t>(kept.corners.size()), element.cornerCount, element.subset,
                            element.smoothingGroup});
            for (const Corner& corner : mesh.cornersOf(element)) {
                kept.corners.push_back(
                    {positions.use(corner.position), uvs.use(corner.uv), normals.use(corner.normal)});
            }
        }
    }
    kept.positions = positions.usedOf(mesh.positions);
    kept.colors = positions.usedOf(mesh.colors);
    kept.alphas = positions.usedOf(mesh.alphas);
    kept.uvs = uvs.usedOf(mesh.uvs);
    for (const auto& [number, set] : mesh.moreUvs) {
        kept.moreUvs[number] = uvs.usedOf(set);
    }
    kept.normals = normals.usedOf(mesh.normals);
    kept.tangents = normals.usedOf(mesh.tangents);
    for (const vec3& position : kept.positions) {
        const dvec3 point = mesh.space.toOuter(position);
        (mesh.isStray(point) ? kept.boundsWithStrays : kept.bounds).add(point);
    }
    if (kept.bounds.empty()) {
        kept.bounds = kept.boundsWithStrays.empty() ? mesh.bounds : kept.boundsWithStrays;
    }
    return kept;
}

dvec3 areaVector(const PolygonMesh& mesh, const Element& face) {
    if (face.cornerCount == 3) {
        return triangleAreaVector(mesh.positionAt(face.firstCorner), mesh.positionAt(face.firstCorner + 1),
                                  mesh.positionAt(face.firstCorner + 2));
    }
    dvec3 sum(0);
    forEachFanTriangle(mesh, face, [&](const dvec3& area, const dvec3&) { sum += area; });
    return sum;
}

bool isDegenerate(const PolygonMesh& mesh, const Element& face) {
    constexpr double kRounding = 1e-7; // Of a position.
    double area = 0;
    forEachFanTriangle(mesh, face, [&](const dvec3& vector, const dvec3&) { area += glm::length(vector); });
    float reach = 0;
    for (size_t i = 1; i < face.cornerCount; ++i) {
        reach = glm::max(
            reach, glm::distance(mesh.positionAt(face.firstCorner), mesh.positionAt(face.firstCorner + i)));
    }
    return area <= kRounding * reach;
}

vec3 centroid(const PolygonMesh& mesh, const Element& face) {
    const dvec3 normal = areaVector(mesh, face);
    dvec3 moment(0);
    forEachFanTriangle(mesh, face, [&](const dvec3& area, const dvec3& center) {
        moment += center * glm::dot(area, normal);
    });
    const double weight = glm::dot(normal, normal);
    return weight > 0 ? vec3(moment / weight) : mesh.positionAt(face.firstCorner);
}

MeshMeasures measure(const PolygonMesh& mesh) {
    // Fixed pieces keep the sums the same on any number of cores.
    constexpr size_t kPiece = 65536;
    std::vector<MeshMeasures> pieces((mesh.faces.size() + kPiece - 1) / kPiece);
    parallelFor(pieces.size(), 1, [&](size_t i) {
        pieces[i] = measureFaces(mesh, i * kPiece, std::min((i + 1) * kPiece, mesh.faces.size()));
    });
    MeshMeasures result;
    for (const MeshMeasures& piece : pieces) {
        result.triangles += piece.triangles;
        result.area += piece.area;
        result.facing += piece.facing;
        result.degenerateFaces += piece.degenerateFaces;
        result.facesWithoutUv += piece.facesWithoutUv;
    }
    for (const Element& line : mesh.lines) {
        result.segments += line.cornerCount - 1;
    }
    for (const Element& points : mesh.points) {
        result.points += points.cornerCount;
    }
    result.area *= mesh.space.unit * mesh.space.unit;
    result.facing *= mesh.space.unit * mesh.space.unit;
    return result;
}

void setPositions(PolygonMesh& mesh, std::span<const dvec3> positions) {
    const auto finite = [](const dvec3& position) {
        return glm::length(position) < 1e39 ? position : dvec3(0);
    };
    mesh.bounds = Bounds::of(positions, finite);
    mesh.space = UnitSpace::around(mesh.bounds);
    // Adding zero turns -0 into 0.
    mesh.positions = mapToVector(positions, [&](const dvec3& position) {
        return vec3(mesh.space.fromOuter(finite(position))) + 0.0F;
    });
}

} // namespace shadelab
