#include "geometry/mesh/normals.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/disjoint_sets.h"

#include <numeric>

namespace shadelab {
namespace {

constexpr size_t kGrain = 4096;
constexpr float kCancelledOut = 1e-4F;

/// Abramowitz and Stegun's formula 4.4.46, which is as exact as a float and far faster than std::acos.
inline float angleBetween(const vec3& a, const vec3& b) {
    const float lengths = std::sqrt(glm::dot(a, a) * glm::dot(b, b));
    const float cosine = lengths > 0 ? glm::dot(a, b) / lengths : 0;
    const float x = glm::min(std::abs(cosine), 1.0F);
    float series = 0;
    for (const float term : {-0.0012624911F, 0.0066700901F, -0.0170881256F, 0.0308918810F, -0.0501743046F,
                             0.0889789874F, -0.2145988016F, 1.5707963050F}) {
        series = series * x + term;
    }
    const float acute = std::sqrt(1 - x) * series;
    return kPiF / 2 - std::copysign(kPiF / 2 - acute, cosine);
}

/// Works out the normals at one vertex after another, reusing its buffers.
class VertexSmoother {
public:
    VertexSmoother(const PolygonMesh& mesh, const Topology& topology, std::span<const vec3> faceNormals,
                   NormalMode mode, double creaseDegrees, NormalWeights weights,
                   std::span<const double> faceAreas)
        : mesh_(mesh), topology_(topology), faceNormals_(faceNormals), faceAreas_(faceAreas), mode_(mode),
          weights_(weights),
          creaseCosine_(static_cast<float>(std::cos(glm::radians(creaseDegrees))) - 1e-6F) {}

    /// Calls `give(corner, normal)` for each corner at the vertex.
    template <typename Give>
    void smooth(size_t vertex, const Give& give) {
        const std::span<const uint32_t> corners = topology_.cornersAt(vertex);
        const auto usesFile = [&](uint32_t corner) {
            return mode_ == NormalMode::Auto && mesh_.corners.normals[corner] != kNoIndex;
        };
        const size_t fromFile = mesh_.normals.empty() ? 0 : countIf(corners, usesFile);
        if (fromFile < corners.size()) {
            topology_.findSpokes(vertex, spokes_);
            areaAround_ = weights_ == NormalWeights::Area ? sumOfAreas() : 0;
            if (const vec3 sum = fromFile == 0 && isSmoothFan() ? sumOfAll() : vec3(0);
                glm::length(sum) > kCancelledOut) {
                const vec3 normal = sum / glm::length(sum);
                for (const uint32_t corner : corners) {
                    give(corner, normal);
                }
                return;
            }
            groupWedges();
            sumGroups();
        }
        for (uint32_t i = 0; i < corners.size(); ++i) {
            give(corners[i],
                 usesFile(corners[i]) ? mesh_.normals[mesh_.corners.normals[corners[i]]] : smoothedNormal(i));
        }
    }

private:
    /// Wedges with the same key are candidates for being smoothed together.
    struct Bond {
        uint64_t key;
        uint32_t wedge;
    };

    vec3 faceNormal(uint32_t wedge) const { return faceNormals_[spokes_[wedge].face]; }
    double sumOfAreas() const {
        return std::accumulate(
            spokes_.begin(), spokes_.end(), 0.0,
            [&](double sum, const Topology::Spoke& spoke) { return sum + faceAreas_[spoke.face]; });
    }

    vec3 weightedNormal(uint32_t wedge) const {
        if (weights_ == NormalWeights::Angle) {
            return faceNormal(wedge) * angleBetween(spokes_[wedge].toNext, spokes_[wedge].toPrevious);
        }
        // As a share, so that small faces do not seem to have cancelled out.
        return faceNormal(wedge) *
               (areaAround_ > 0 ? static_cast<float>(faceAreas_[spokes_[wedge].face] / areaAround_) : 1);
    }

    /// The usual vertex, which needs no grouping: a walk from face to face over smooth edges visits them all.
    bool isSmoothFan() const {
        constexpr size_t kMostWedges = 16;
        const auto count = static_cast<uint32_t>(spokes_.size());
        uint32_t at = 0;
        for (uint32_t visited = 1; count <= kMostWedges; ++visited) {
            uint32_t partner = 0;
            uint32_t partners = 0;
            for (uint32_t k = 0; k < count; ++k) {
                const uint32_t isPartner = spokes_[k].previous == spokes_[at].next ? 1 : 0;
                partner += isPartner * k;
                partners += isPartner;
            }
            if (partners != 1 || mesh_.faces.smoothingGroups[spokes_[at].face] != kNoIndex ||
                !isSmoothEdge(at, partner)) {
                return false;
            }
            if (partner == 0 || visited == count) {
                return partner == 0 && visited == count;
            }
            at = partner;
        }
        return false;
    }

    vec3 sumOfAll() const {
        vec3 sum(0);
        for (uint32_t i = 0; i < spokes_.size(); ++i) {
            sum += weightedNormal(i);
        }
        return sum;
    }

    /// The two sides of a doubled surface cancel out, and then each is smoothed by itself.
    vec3 smoothedNormal(uint32_t wedge) {
        constexpr size_t kMostWedges = 64;
        vec3 sum = sums_[groups_.find(wedge)];
        if (glm::length(sum) <= kCancelledOut) {
            sum = vec3(0);
            for (uint32_t i = 0; i < spokes_.size() && spokes_.size() <= kMostWedges; ++i) {
                if (groups_.find(i) == groups_.find(wedge) &&
                    glm::dot(faceNormal(i), faceNormal(wedge)) > 0.1F) {
                    sum += faceNormal(i);
                }
            }
        }
        return normalizeOr(sum, normalizeOr(faceNormal(wedge), kAnyNormal));
    }

    void groupWedges() {
        groups_.reset(spokes_.size());
        bonds_.clear();
        constexpr uint64_t kByGroup = 1ULL << 32;
        for (uint32_t i = 0; i < spokes_.size(); ++i) {
            const uint32_t group = mesh_.faces.smoothingGroups[spokes_[i].face];
            if (mode_ == NormalMode::Smooth) {
                groups_.unite(0, i);
            } else if (group == kNoIndex) {
                bonds_.push_back({spokes_[i].next, i});
                bonds_.push_back({spokes_[i].previous, i});
            } else if (group != Element::kSmoothingOff) {
                bonds_.push_back({kByGroup | group, i});
            }
        }
        std::sort(bonds_.begin(), bonds_.end(), [](const Bond& a, const Bond& b) { return a.key < b.key; });
        for (size_t i = 1; i < bonds_.size(); ++i) {
            // Looking a few back covers edges that several faces share, as in doubled surfaces.
            for (size_t k = i - std::min<size_t>(i, 4); k < i; ++k) {
                const Bond& a = bonds_[k];
                const Bond& b = bonds_[i];
                if (a.key == b.key && (a.key >= kByGroup || isSmoothEdge(a.wedge, b.wedge))) {
                    groups_.unite(a.wedge, b.wedge);
                }
            }
        }
    }

    /// A face without area has no direction, and must not keep its neighbours apart.
    bool isSmoothEdge(uint32_t a, uint32_t b) const {
        return glm::dot(faceNormal(a), faceNormal(b)) >= creaseCosine_ || faceNormal(a) == vec3(0) ||
               faceNormal(b) == vec3(0);
    }

    void sumGroups() {
        sums_.assign(spokes_.size(), vec3(0));
        for (uint32_t i = 0; i < spokes_.size(); ++i) {
            sums_[groups_.find(i)] += weightedNormal(i);
        }
    }

    const PolygonMesh& mesh_;
    const Topology& topology_;
    std::span<const vec3> faceNormals_;
    std::span<const double> faceAreas_; ///< Empty unless they are the weights.
    double areaAround_ = 0;
    NormalMode mode_;
    NormalWeights weights_;
    float creaseCosine_;
    std::vector<Topology::Spoke> spokes_;
    DisjointSets groups_;
    std::vector<Bond> bonds_;
    std::vector<vec3> sums_;
};

/// Zero for a face without area.
vec3 normalOf(const PolygonMesh& mesh, const Element& face) {
    return normalizeOr(areaVector(mesh, face), dvec3(0));
}

void smoothNormals(const PolygonMesh& mesh, const Topology& topology, NormalMode mode, double creaseDegrees,
                   NormalWeights weights, VertexAttribute<vec3>& normals) {
    std::vector<vec3> faceNormals(mesh.faces.size());
    parallelFor(faceNormals.size(), kGrain,
                [&](size_t i) { faceNormals[i] = normalOf(mesh, mesh.faces[i]); });
    std::vector<double> areas(weights == NormalWeights::Area ? mesh.faces.size() : 0);
    parallelFor(areas.size(), kGrain,
                [&](size_t i) { areas[i] = glm::length(areaVector(mesh, mesh.faces[i])); });

    // Vertices are copied afterwards, piece by piece, so their order is the same on any number of cores.
    std::vector<std::vector<std::pair<uint32_t, vec3>>> atCreases(topology.vertexCount() / kGrain + 1);
    parallelFor(atCreases.size(), 1, [&](size_t piece) {
        VertexSmoother smoother(mesh, topology, faceNormals, mode, creaseDegrees, weights, areas);
        const size_t end = std::min((piece + 1) * kGrain, topology.vertexCount());
        for (size_t vertex = piece * kGrain; vertex < end; ++vertex) {
            smoother.smooth(vertex, [&](uint32_t corner, const vec3& normal) {
                if (!normals.offer(corner, normal)) {
                    atCreases[piece].emplace_back(corner, normal);
                }
            });
        }
    });
    for (const auto& piece : atCreases) {
        for (const auto& [corner, normal] : piece) {
            normals.set(corner, normal);
        }
    }
}

} // namespace

void findNormals(const PolygonMesh& mesh, const Topology& topology, NormalMode mode, double creaseDegrees,
                 NormalWeights weights, VertexAttribute<vec3>& normals) {
    const bool areGiven = mode == NormalMode::Auto && !mesh.corners.normals.contains(kNoIndex);
    if (!areGiven && mode != NormalMode::Faceted) {
        smoothNormals(mesh, topology, mode, creaseDegrees, weights, normals);
        return;
    }
    for (const Element& face : mesh.faces) {
        const vec3 own = areGiven ? kAnyNormal : normalizeOr(normalOf(mesh, face), kAnyNormal);
        for (uint32_t corner = face.firstCorner; corner < face.firstCorner + face.cornerCount; ++corner) {
            normals.set(corner, areGiven ? mesh.normals[mesh.corners.normals[corner]] : own);
        }
    }
}

} // namespace shadelab
