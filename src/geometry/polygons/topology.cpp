#include "geometry/polygons/topology.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/disjoint_sets.h"
#include "geometry/mesh/weld.h"

#include <bit>
#include <mutex>
#include <numeric>
#include <unordered_map>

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
            isBacked[spoke.corner] = 1;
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
                isBacked[a.corner] = isBacked[spokes[k].corner] = 1;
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

    const auto forEachCorner = [&](const auto& visit) {
        for (uint32_t face = 0; face < mesh.faces.size(); ++face) {
            const uint32_t first = mesh.faces.firstCorners[face];
            for (uint32_t corner = first, end = first + mesh.faces.cornerCounts[face]; corner < end;
                 ++corner) {
                visit(face, corner);
            }
        }
    };
    // A counting sort. The counts stand two places on, so that filling moves each start to where it belongs.
    firstCorner_.resize(vertices + 2);
    forEachCorner([&](uint32_t, uint32_t corner) { ++firstCorner_[vertexOf(corner) + 2]; });
    std::partial_sum(firstCorner_.begin(), firstCorner_.end(), firstCorner_.begin());
    corners_.resize(firstCorner_.back());
    forEachCorner(
        [&](uint32_t, uint32_t corner) { corners_[firstCorner_[vertexOf(corner) + 1]++] = corner; });
    firstCorner_.pop_back();
    if (!mesh.faces.arePlainTriangles()) {
        faceOfCorner_.resize(mesh.corners.size());
        forEachCorner([&](uint32_t face, uint32_t corner) { faceOfCorner_[corner] = face; });
    }
}

void Topology::findSpokes(size_t vertex, std::vector<Spoke>& spokes) const {
    const std::span<const uint32_t> corners = cornersAt(vertex);
    const uint32_t* positionOf = mesh_.corners.positions.data();
    const vec3* positions = mesh_.positions.data();
    const bool arePlain = faceOfCorner_.empty();
    spokes.resize(corners.size());
    for (size_t i = 0; i < corners.size(); ++i) {
        const uint32_t corner = corners[i];
        const uint32_t face = arePlain ? corner / 3 : faceOfCorner_[corner];
        const uint32_t first = arePlain ? 3 * face : mesh_.faces.firstCorners[face];
        const uint32_t last = first + (arePlain ? 3 : mesh_.faces.cornerCounts[face]) - 1;
        const uint32_t next = positionOf[corner == last ? first : corner + 1];
        const uint32_t previous = positionOf[corner == first ? last : corner - 1];
        const vec3 apex = positions[positionOf[corner]];
        spokes[i] = {face,
                     corner,
                     welded_[next],
                     welded_[previous],
                     positions[next] - apex,
                     positions[previous] - apex};
    }
}

Topology::Joins Topology::findJoins() const {
    Joins joins;
    std::mutex mutex;
    std::vector<uint8_t> corners(mesh_.corners.size());
    parallelRanges(vertexCount(), 4096, [&](size_t begin, size_t end) {
        std::vector<Spoke> spokes;
        uint64_t count = 0;
        Bounds openings;
        for (size_t vertex = begin; vertex < end; ++vertex) {
            findSpokes(vertex, spokes);
            // As many open edges arrive at a vertex as leave it, so this finds both ends of each.
            if (const uint64_t open = pairEdges(spokes, corners); open > 0) {
                count += open;
                openings.add(mesh_.positionAt(spokes[0].corner));
            }
        }
        const std::lock_guard lock(mutex);
        joins.openEdges += count;
        joins.openings.add(openings);
    });
    joins.isBacked.resize(mesh_.faces.size());
    parallelFor(mesh_.faces.size(), 16384, [&](size_t i) {
        const std::span<const uint8_t> own(&corners[mesh_.faces.firstCorners[i]],
                                           mesh_.faces.cornerCounts[i]);
        joins.isBacked[i] = *std::min_element(own.begin(), own.end());
    });
    return joins;
}

// Leaving out what lies in the box parts the rest into shells, which cones from its centre would close. By
// the divergence theorem, such a shell's volume is negative if it is inside out.
bool Topology::facesOutwards(const Bounds& openings) const {
    std::vector<uint8_t> isInBox(openings.empty() ? 0 : vertexCount());
    for (size_t position = 0; position < welded_.size() && !openings.empty(); ++position) {
        const dvec3 point = mesh_.positions[position];
        isInBox[welded_[position]] = glm::clamp(point, openings.min, openings.max) == point ? 1 : 0;
    }
    // Each face's volume goes to one of its vertices first, as the shells are known only at the end.
    DisjointSets shells(vertexCount());
    std::vector<std::pair<uint32_t, double>> shares;
    const dvec3 center = openings.empty() ? dvec3(0) : openings.center();
    for (size_t i = 0; i < mesh_.faces.size(); ++i) {
        const Element face{mesh_.faces.firstCorners[i], mesh_.faces.cornerCounts[i]};
        uint32_t shell = kNoIndex;
        for (uint32_t corner = face.firstCorner; corner < face.firstCorner + face.cornerCount; ++corner) {
            if (const uint32_t vertex = vertexOf(corner); isInBox.empty() || isInBox[vertex] == 0) {
                shell = shells.unite(shell == kNoIndex ? vertex : shell, vertex);
            }
        }
        if (shell == kNoIndex) {
            continue;
        }
        if (shares.empty() || shares.back().first != shell) {
            shares.emplace_back(shell, 0);
        }
        shares.back().second +=
            glm::dot(dvec3(mesh_.positionAt(face.firstCorner)) - center, areaVector(mesh_, face));
    }
    std::unordered_map<uint32_t, double> volumes;
    for (const auto& [vertex, volume] : shares) {
        volumes[shells.find(vertex)] += volume;
    }
    return !volumes.empty() && allOf(volumes, [](const auto& shell) { return shell.second > 0; });
}

} // namespace shadelab
