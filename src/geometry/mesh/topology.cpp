#include "geometry/mesh/topology.h"

#include "base/parallel.h"
#include "geometry/disjoint_sets.h"
#include "geometry/mesh/weld.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>

namespace shadelab {

namespace {

bool areOpposite(const dvec3& a, const dvec3& b) {
    const double product = glm::dot(a, b);
    return product < 0 && product * product > 0.9999 * glm::dot(a, a) * glm::dot(b, b);
}

using Spokes = std::span<const Topology::Spoke>;

/// Searching all pairs of spokes is quadratic, and is done only up to this many.
constexpr size_t kFewSpokes = 64;

uint64_t countOpenEdgesBySorting(Spokes spokes) {
    std::vector<uint32_t> leaving;
    std::vector<uint32_t> arriving;
    for (const Topology::Spoke& spoke : spokes) {
        leaving.push_back(spoke.next);
        arriving.push_back(spoke.previous);
    }
    std::sort(leaving.begin(), leaving.end());
    std::sort(arriving.begin(), arriving.end());
    std::vector<uint32_t> unmatched;
    std::set_difference(leaving.begin(), leaving.end(), arriving.begin(), arriving.end(),
                        std::back_inserter(unmatched));
    return unmatched.size();
}

/// Pairs each edge that leaves a vertex with one that arrives, and returns how many are left. A corner is
/// backed if its partner folds flat onto it. At a very busy vertex, the face's other corners decide that.
uint64_t pairEdges(Spokes spokes, std::span<uint8_t> isBacked) {
    if (spokes.size() > kFewSpokes) {
        for (const Topology::Spoke& spoke : spokes) {
            isBacked[spoke.wedge.corner] = 1;
        }
        return countOpenEdgesBySorting(spokes);
    }
    std::array<vec3, kFewSpokes> normals;
    for (size_t i = 0; i < spokes.size(); ++i) {
        normals[i] = glm::cross(spokes[i].toNext, spokes[i].toPrevious);
    }
    uint64_t taken = 0;
    for (size_t i = 0; i < spokes.size(); ++i) {
        const Topology::Spoke& a = spokes[i];
        uint64_t partners = 0;
        for (size_t k = 0; k < spokes.size(); ++k) {
            partners |= uint64_t{a.next == spokes[k].previous} << k;
        }
        const uint64_t unpaired = partners & ~taken;
        taken |= unpaired & (0 - unpaired);
        for (partners &= ~(uint64_t{1} << i); partners != 0; partners &= partners - 1) {
            const int k = std::countr_zero(partners);
            if (a.previous == spokes[k].next || areOpposite(normals[i], normals[k])) {
                isBacked[a.wedge.corner] = isBacked[spokes[k].wedge.corner] = 1;
            }
        }
    }
    return spokes.size() - std::popcount(taken);
}

} // namespace

Topology::Topology(const PolygonMesh& mesh) : mesh_(mesh) {
    Welded welded = weld(mesh.positions.size(), [&](uint32_t i) { return mesh.positions[i]; });
    const size_t vertices = welded.firsts.size();
    welded_ = std::move(welded.numbers);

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

void Topology::findSpokes(size_t vertex, std::vector<Spoke>& spokes) const {
    const std::span<const Wedge> wedges = wedgesAt(vertex);
    spokes.resize(wedges.size());
    for (size_t i = 0; i < wedges.size(); ++i) {
        const uint32_t next = mesh_.corners[nextCorner(wedges[i])].position;
        const uint32_t previous = mesh_.corners[previousCorner(wedges[i])].position;
        const vec3 apex = mesh_.positions[mesh_.corners[wedges[i].corner].position];
        spokes[i] = {wedges[i], welded_[next], welded_[previous], mesh_.positions[next] - apex,
                     mesh_.positions[previous] - apex};
    }
}

Topology::Joins Topology::findJoins() const {
    std::atomic<uint64_t> openEdges = 0;
    std::vector<uint8_t> corners(mesh_.corners.size());
    parallelRanges(vertexCount(), 4096, [&](size_t begin, size_t end) {
        std::vector<Spoke> spokes;
        uint64_t count = 0;
        for (size_t vertex = begin; vertex < end; ++vertex) {
            findSpokes(vertex, spokes);
            count += pairEdges(spokes, corners);
        }
        openEdges += count;
    });
    std::vector<uint8_t> faces(mesh_.faces.size());
    parallelFor(faces.size(), 16384, [&](size_t i) {
        const std::span<const uint8_t> own(&corners[mesh_.faces[i].firstCorner], mesh_.faces[i].cornerCount);
        faces[i] = *std::min_element(own.begin(), own.end());
    });
    return {openEdges, std::move(faces)};
}

bool Topology::facesOutwards() const {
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
