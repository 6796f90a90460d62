#include "geometry/check/mesh_faults.h"

#include "base/algorithm.h"
#include "base/lazy.h"
#include "geometry/disjoint_sets.h"
#include "geometry/mesh/weld.h"
#include "geometry/polygons/topology.h"

#include <unordered_map>

namespace shadelab {

namespace {

/// A number for each position, the same for those that are equal but for rounding. Two points that are a
/// quarter of a cell apart share a cell in one of four grids that are shifted along the diagonal.
std::vector<uint32_t> weldNearPositions(const PolygonMesh& mesh) {
    constexpr double kCell = 2e-6;
    DisjointSets sets(mesh.positions.size());
    for (const double shift : {0.125, 0.375, 0.625, 0.875}) {
        const Welded cells = weld(mesh.positions.size(), [&](uint32_t i) {
            return vec3(glm::floor(dvec3(mesh.positions[i]) / kCell + shift)) + 0.0F;
        });
        for (uint32_t i = 0; i < cells.numbers.size(); ++i) {
            sets.unite(i, cells.firsts[cells.numbers[i]]);
        }
    }
    std::vector<uint32_t> numbers(mesh.positions.size());
    for (uint32_t i = 0; i < numbers.size(); ++i) {
        numbers[i] = sets.find(i);
    }
    return numbers;
}

/// One face's use of an edge, from the edge's lower vertex.
struct EdgeUse {
    uint32_t higher;
    uint32_t face;
    bool runsUpwards;
};

/// Faces that are joined along edges which have just two.
struct Patch {
    std::array<uint32_t, 2> faceCounts{}; ///< Wound as its first face is, and against it.
    double area = 0;
    dvec3 facing{0};
    double volume = 0; ///< Of the cones from the origin, if all were wound as the first.
    Bounds bounds;
    double rim = 0;           ///< The length of the edges at which it ends.
    bool isMisjoined = false; ///< No winding suits all its edges, as in a Möbius strip.

    bool isSheet() const { return glm::length(facing) > 0.5 * area; }
    /// But for small holes. A box without a lid is not, and is often meant to be seen from inside.
    bool isClosed() const { return rim * rim < 2.5 * area; }
};

class FaultFinder {
public:
    explicit FaultFinder(const PolygonMesh& mesh)
        : mesh_(mesh), vertexOf_(weldNearPositions(mesh)), isDegenerate_(mesh.faces.size()),
          isCollapsed_(mesh.faces.size()), windings_(2 * mesh.faces.size()) {}

    MeshFaults run() {
        findDegenerateFaces();
        forEachEdge([&](uint32_t lower, std::span<const EdgeUse> uses) { classify(lower, uses); });
        measurePatches();
        for (const FaceEdge& edge : openEdges_) {
            (patchOf(edge.face).isSheet() ? faults_.sheetEdges : faults_.holeEdges).push_back(edge);
        }
        findFlippedFaces();
        return std::move(faults_);
    }

private:
    void findDegenerateFaces() {
        for (uint32_t i = 0; i < mesh_.faces.size(); ++i) {
            const Element face = mesh_.faces[i];
            const auto vertex = [&](uint32_t k) {
                return vertexOf_[mesh_.corners.positions[face.firstCorner + k]];
            };
            isCollapsed_[i] = face.cornerCount == 3 &&
                              (vertex(0) == vertex(1) || vertex(1) == vertex(2) || vertex(2) == vertex(0));
            isDegenerate_[i] = isDegenerate(mesh_, face);
            if (isDegenerate_[i]) {
                faults_.degenerateFaces.push_back(i);
            }
        }
    }

    /// Calls `visit(lower vertex, uses)` for each edge.
    void forEachEdge(const auto& visit) const {
        const auto forEachUse = [&](const auto& take) {
            for (uint32_t i = 0; i < mesh_.faces.size(); ++i) {
                const Element face = mesh_.faces[i];
                const uint32_t* positions = &mesh_.corners.positions[face.firstCorner];
                for (uint32_t k = 0; k < face.cornerCount && !isCollapsed_[i]; ++k) {
                    const uint32_t from = vertexOf_[positions[k]];
                    const uint32_t to = vertexOf_[positions[(k + 1) % face.cornerCount]];
                    if (from != to) {
                        take(std::min(from, to), EdgeUse{std::max(from, to), i, from < to});
                    }
                }
            }
        };
        // A counting sort. The counts stand two places on, so that filling moves each start to where it
        // belongs.
        std::vector<uint32_t> starts(vertexOf_.size() + 2);
        forEachUse([&](uint32_t lower, const EdgeUse&) { ++starts[lower + 2]; });
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<EdgeUse> uses(starts.back());
        forEachUse([&](uint32_t lower, const EdgeUse& use) { uses[starts[lower + 1]++] = use; });
        for (uint32_t lower = 0; lower < vertexOf_.size(); ++lower) {
            const auto end = uses.begin() + starts[lower + 1];
            auto first = uses.begin() + starts[lower];
            std::sort(first, end, byKey([&](const EdgeUse& use) {
                          return std::tuple(use.higher, bool{isDegenerate_[use.face]}, partOf(use));
                      }));
            while (first != end) {
                const auto next =
                    std::find_if(first, end, [&](const EdgeUse& use) { return use.higher != first->higher; });
                visit(lower, std::span(&*first, next - first));
                first = next;
            }
        }
    }

    /// The degenerate faces come last. They make no edge faulty, but a sliver does close the crack that it
    /// lies in.
    void classify(uint32_t lower, std::span<const EdgeUse> uses) {
        const auto real =
            uses.first(countIf(uses, [&](const EdgeUse& use) { return !isDegenerate_[use.face]; }));
        const FaceEdge edge{lower, uses[0].higher, uses[0].face};
        if (real.size() == 2 || hasTwoOfEachPart(real)) {
            for (size_t i = 0; i < real.size(); i += 2) {
                join(real[i], real[i + 1]);
            }
            return;
        }
        for (const EdgeUse& use : real) {
            rims_.push_back({edge.from, edge.to, use.face});
        }
        if (real.size() == 1 && uses.size() == 1) {
            openEdges_.push_back(edge);
        } else if (real.size() > 2 && !allOf(real, [&](const EdgeUse& use) { return isBacked(use.face); })) {
            faults_.nonManifoldEdges.push_back(edge);
        }
    }

    uint32_t partOf(const EdgeUse& use) const { return mesh_.subsets[mesh_.faces[use.face].subset].part; }

    /// As where closed parts touch. The uses are in the order of their parts.
    bool hasTwoOfEachPart(std::span<const EdgeUse> uses) const {
        bool holds = uses.size() % 2 == 0;
        for (size_t i = 1; holds && i < uses.size(); ++i) {
            holds = (partOf(uses[i]) == partOf(uses[i - 1])) == (i % 2 == 1);
        }
        return holds;
    }

    /// Member 2f of the sets is face f as it is wound, and 2f + 1 the same turned over.
    void join(const EdgeUse& a, const EdgeUse& b) {
        const uint32_t turn = a.runsUpwards == b.runsUpwards ? 1 : 0;
        windings_.unite(2 * a.face, 2 * b.face + turn);
        windings_.unite(2 * a.face + 1, 2 * b.face + 1 - turn);
    }

    /// A sheet that is written once for each of its sides has four faces at each inner edge.
    bool isBacked(uint32_t face) const {
        return backed_.get([&] { return Topology(mesh_).findJoins().isBacked; })[face] != 0;
    }

    Patch& patchOf(uint32_t face) { return patches_[windings_.find(2 * face) / 2]; }
    bool isAgainstFirst(uint32_t face) { return windings_.find(2 * face) % 2 == 1; }

    void measurePatches() {
        for (uint32_t i = 0; i < mesh_.faces.size(); ++i) {
            if (isDegenerate_[i] || isCollapsed_[i]) {
                continue;
            }
            const Element face = mesh_.faces[i];
            const dvec3 vector = areaVector(mesh_, face) * (isAgainstFirst(i) ? -1.0 : 1.0);
            Patch& patch = patchOf(i);
            ++patch.faceCounts[isAgainstFirst(i) ? 1 : 0];
            patch.area += glm::length(vector);
            patch.facing += vector;
            patch.volume += glm::dot(dvec3(mesh_.positionAt(face.firstCorner)), vector) / 3;
            patch.isMisjoined |= windings_.find(2 * i) == windings_.find(2 * i + 1);
            for (const Corner& corner : mesh_.cornersOf(face)) {
                patch.bounds.add(mesh_.positions[corner.position]);
            }
        }
        for (const FaceEdge& edge : rims_) {
            patchOf(edge.face).rim += glm::distance(mesh_.positions[edge.from], mesh_.positions[edge.to]);
        }
    }

    /// A cavity lies inside another surface, and a room has others inside it. Both rightly face inwards.
    bool mayFaceInwards(const Patch& patch) const {
        const auto holds = [](const Patch& outer, const Patch& inner) {
            return outer.bounds.contains(inner.bounds.min) && outer.bounds.contains(inner.bounds.max) &&
                   outer.bounds != inner.bounds;
        };
        return anyOf(patches_, [&](const auto& entry) {
            const Patch& other = entry.second;
            return (other.isClosed() && holds(other, patch)) || holds(patch, other);
        });
    }

    /// True if those of its faces are flipped that are wound against its first.
    bool isFirstRight(const Patch& patch) const {
        const bool isMajority = patch.faceCounts[0] >= patch.faceCounts[1];
        const double volume = patch.volume - glm::dot(patch.bounds.center(), patch.facing) / 3;
        const bool enclosesVolume = patch.isClosed() && std::abs(volume) > 1e-4 * std::pow(patch.area, 1.5);
        const bool facesOutwards = volume > 0;
        return enclosesVolume && facesOutwards != isMajority && !mayFaceInwards(patch) ? facesOutwards
                                                                                       : isMajority;
    }

    void findFlippedFaces() {
        std::unordered_map<const Patch*, bool> verdicts;
        for (const auto& [first, patch] : patches_) {
            verdicts[&patch] = isFirstRight(patch);
        }
        for (uint32_t i = 0; i < mesh_.faces.size(); ++i) {
            if (!isDegenerate_[i] && !isCollapsed_[i] && !patchOf(i).isMisjoined &&
                isAgainstFirst(i) == verdicts[&patchOf(i)]) {
                faults_.flippedFaces.push_back(i);
            }
        }
    }

    const PolygonMesh& mesh_;
    std::vector<uint32_t> vertexOf_;
    std::vector<bool> isDegenerate_;
    std::vector<bool> isCollapsed_; ///< Two of its three corners are one vertex.
    DisjointSets windings_;
    std::vector<FaceEdge> openEdges_;
    std::vector<FaceEdge> rims_;
    std::unordered_map<uint32_t, Patch> patches_; ///< By their first face.
    Lazy<std::vector<uint8_t>> backed_;
    MeshFaults faults_;
};

} // namespace

MeshFaults findMeshFaults(const PolygonMesh& mesh) {
    return mesh.faces.empty() ? MeshFaults() : FaultFinder(mesh).run();
}

uint64_t countOpenEdges(const PolygonMesh& mesh) {
    if (mesh.faces.empty() || Topology(mesh).findJoins().openEdges == 0) {
        return 0;
    }
    const MeshFaults faults = findMeshFaults(mesh);
    return faults.holeEdges.size() + faults.sheetEdges.size();
}

} // namespace shadelab
