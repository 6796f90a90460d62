#include "geometry/mesh/topology.h"

#include "base/parallel.h"
#include "geometry/disjoint_sets.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <atomic>

namespace shadelab {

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

} // namespace shadelab
