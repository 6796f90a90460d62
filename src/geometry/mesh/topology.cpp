#include "geometry/mesh/topology.h"

#include "base/parallel.h"
#include "geometry/disjoint_sets.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <atomic>
#include <numeric>

namespace shadelab {

namespace {

bool areOpposite(const dvec3& a, const dvec3& b) {
    const double product = glm::dot(a, b);
    return product < 0 && product * product > 0.9999 * glm::dot(a, a) * glm::dot(b, b);
}

} // namespace

Topology::Topology(const PolygonMesh& mesh) : mesh_(mesh), welded_(mesh.positions.size()) {
    const size_t count = mesh.positions.size();
    const size_t vertices = meshopt_generateVertexRemap(welded_.data(), nullptr, count, mesh.positions.data(),
                                                        count, sizeof(vec3));

    const auto forEachWedge = [&](const auto& visit) {
        for (uint32_t face = 0; face < mesh.faces.size(); ++face) {
            for (uint32_t i = 0; i < mesh.faces[face].cornerCount; ++i) {
                visit(Wedge{face, mesh.faces[face].firstCorner + i});
            }
        }
    };
    firstWedge_.resize(vertices + 1);
    forEachWedge([&](const Wedge& wedge) { ++firstWedge_[vertexOf(wedge.corner) + 1]; });
    std::partial_sum(firstWedge_.begin(), firstWedge_.end(), firstWedge_.begin());
    wedges_.resize(firstWedge_.back());
    std::vector<uint32_t> nextSlot = firstWedge_;
    forEachWedge([&](const Wedge& wedge) { wedges_[nextSlot[vertexOf(wedge.corner)]++] = wedge; });
}

uint64_t Topology::countOpenEdges() const {
    std::atomic<uint64_t> total = 0;
    parallelRanges(vertexCount(), 4096, [&](size_t begin, size_t end) {
        std::vector<uint32_t> leaving;
        std::vector<uint32_t> arriving;
        std::vector<uint32_t> unmatched;
        for (size_t vertex = begin; vertex < end; ++vertex) {
            leaving.clear();
            arriving.clear();
            for (const Wedge& wedge : wedgesAt(vertex)) {
                leaving.push_back(vertexOf(nextCorner(wedge)));
                arriving.push_back(vertexOf(previousCorner(wedge)));
            }
            std::sort(leaving.begin(), leaving.end());
            std::sort(arriving.begin(), arriving.end());
            std::set_difference(leaving.begin(), leaving.end(), arriving.begin(), arriving.end(),
                                std::back_inserter(unmatched));
        }
        total += unmatched.size();
    });
    return total;
}

bool Topology::isSolid() const {
    if (mesh_.faces.empty() || countOpenEdges() > 0) {
        return false;
    }
    DisjointSets parts(vertexCount());
    for (const Element& face : mesh_.faces) {
        for (uint32_t i = 1; i < face.cornerCount; ++i) {
            parts.unite(vertexOf(face.firstCorner), vertexOf(face.firstCorner + i));
        }
    }
    // By the divergence theorem a closed part's volume is negative if it is inside out.
    std::vector<double> volumes(vertexCount());
    for (const Element& face : mesh_.faces) {
        const dvec3 point = mesh_.positions[mesh_.corners[face.firstCorner].position];
        volumes[parts.find(vertexOf(face.firstCorner))] += glm::dot(point, areaVector(mesh_, face));
    }
    return std::all_of(mesh_.faces.begin(), mesh_.faces.end(), [&](const Element& face) {
        return volumes[parts.find(vertexOf(face.firstCorner))] > 0;
    });
}

/// A corner is backed if another runs the other way along one of its edges, and folds flat onto it.
void Topology::markBackedCorners(size_t vertex, std::span<uint8_t> isBacked) const {
    // The search is quadratic. At a busier vertex, the face's other corners decide.
    constexpr size_t kMostWedges = 64;
    const std::span<const Wedge> wedges = wedgesAt(vertex);
    if (wedges.size() > kMostWedges) {
        std::for_each(wedges.begin(), wedges.end(), [&](const Wedge& wedge) { isBacked[wedge.corner] = 1; });
        return;
    }
    struct Side {
        uint32_t next;
        uint32_t previous;
        vec3 normal;
    };
    std::array<Side, kMostWedges> sides;
    const auto positionOf = [&](uint32_t corner) { return mesh_.positions[mesh_.corners[corner].position]; };
    for (size_t i = 0; i < wedges.size(); ++i) {
        const uint32_t next = nextCorner(wedges[i]);
        const uint32_t previous = previousCorner(wedges[i]);
        const vec3 apex = positionOf(wedges[i].corner);
        sides[i] = {vertexOf(next), vertexOf(previous),
                    glm::cross(positionOf(next) - apex, positionOf(previous) - apex)};
    }
    for (size_t i = 0; i < wedges.size(); ++i) {
        for (size_t k = 0; k < wedges.size(); ++k) {
            const Side& a = sides[i];
            const Side& b = sides[k];
            if (a.next == b.previous && i != k && (a.previous == b.next || areOpposite(a.normal, b.normal))) {
                isBacked[wedges[i].corner] = isBacked[wedges[k].corner] = 1;
            }
        }
    }
}

std::vector<uint8_t> Topology::findBackedFaces() const {
    std::vector<uint8_t> corners(mesh_.corners.size());
    parallelFor(vertexCount(), 4096, [&](size_t vertex) { markBackedCorners(vertex, corners); });
    std::vector<uint8_t> faces(mesh_.faces.size());
    parallelFor(faces.size(), 16384, [&](size_t i) {
        const std::span<const uint8_t> own(&corners[mesh_.faces[i].firstCorner], mesh_.faces[i].cornerCount);
        faces[i] = *std::min_element(own.begin(), own.end());
    });
    return faces;
}

} // namespace shadelab
