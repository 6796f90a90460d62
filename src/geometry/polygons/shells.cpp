#include "geometry/polygons/shells.h"

#include "geometry/disjoint_sets.h"
#include "geometry/mesh/weld.h"

namespace shadelab {

Shells::Shells(const PolygonMesh& mesh) {
    constexpr uint32_t kFewestFaces = 4;
    const Welded welded = weld(mesh.positions.size(), [&](uint32_t i) { return mesh.positions[i]; });
    const auto vertexOf = [&](uint32_t corner) { return welded.numbers[mesh.corners.positions[corner]]; };
    DisjointSets sets(welded.firsts.size());
    for (const Element& face : mesh.faces) {
        for (uint32_t i = 1; i < face.cornerCount; ++i) {
            sets.unite(vertexOf(face.firstCorner), vertexOf(face.firstCorner + i));
        }
    }
    std::vector<uint32_t> faceCounts(welded.firsts.size());
    for (const Element& face : mesh.faces) {
        ++faceCounts[sets.find(vertexOf(face.firstCorner))];
    }
    std::vector<uint32_t> numbers(welded.firsts.size(), kNoIndex);
    for (uint32_t i = 0; i < mesh.faces.size(); ++i) {
        const Element face = mesh.faces[i];
        const uint32_t set = sets.find(vertexOf(face.firstCorner));
        if (faceCounts[set] < kFewestFaces) {
            continue;
        }
        if (numbers[set] == kNoIndex) {
            numbers[set] = static_cast<uint32_t>(size());
            emplace_back().faces.reserve(faceCounts[set]);
        }
        Shell& shell = at(numbers[set]);
        shell.faces.push_back(i);
        for (const Corner& corner : mesh.cornersOf(face)) {
            shell.bounds.add(dvec3(mesh.positions[corner.position]));
        }
    }
}

// Van Oosterom and Strackee 1983, "The Solid Angle of a Plane Triangle".
double windingNumber(const PolygonMesh& mesh, const Element& face, const dvec3& point) {
    const auto towards = [&](uint32_t corner) {
        return normalizeOr(dvec3(mesh.positionAt(face.firstCorner + corner)) - point, dvec3(0));
    };
    const dvec3 a = towards(0);
    double halfAngles = 0;
    for (uint32_t i = 2; i < face.cornerCount; ++i) {
        const dvec3 b = towards(i - 1);
        const dvec3 c = towards(i);
        halfAngles +=
            std::atan2(glm::dot(a, glm::cross(b, c)), 1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
    }
    return halfAngles / (2 * kPi);
}

} // namespace shadelab
