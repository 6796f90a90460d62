#include "geometry/solid/join_facets.h"

#include "base/parallel.h"
#include "geometry/mesh/weld.h"

#include <algorithm>
#include <map>

namespace shadelab {

namespace {

/// Points are sorted along this, which no model's faces are likely to be square to.
const dvec3 kSweep = glm::normalize(dvec3(0.7548776662, 0.5698402910, 0.3247179572));

using DirectedEdge = std::pair<uint32_t, uint32_t>;

class FacetJoiner {
public:
    FacetJoiner(std::span<const Facet> facets, double tolerance) : facets_(facets), tolerance_(tolerance) {
        for (const Facet& facet : facets) {
            firsts_.push_back(corners_.size());
            for (const FacetCorner& corner : facet.corners) {
                corners_.push_back(&corner);
            }
        }
        firsts_.push_back(corners_.size());
        weldCorners();
        findOpenEdges();
    }

    PolygonMesh join() const {
        std::vector<std::vector<Joined>> rings(facets_.size());
        parallelFor(rings.size(), 256, [&](size_t i) { rings[i] = ringOf(i); });

        PolygonMesh mesh;
        for (size_t i = 0; i < rings.size(); ++i) {
            if (rings[i].size() < 3) {
                continue;
            }
            const uint32_t material = facets_[i].material;
            while (mesh.subsets.size() <= material) {
                mesh.subsets.push_back({static_cast<uint32_t>(mesh.subsets.size())});
            }
            mesh.faces.push_back({static_cast<uint32_t>(mesh.corners.size()),
                                  static_cast<uint32_t>(rings[i].size()), material});
            for (const Joined& corner : rings[i]) {
                const auto index = static_cast<uint32_t>(mesh.corners.size());
                mesh.corners.push_back({corner.vertex, index, index});
                mesh.normals.push_back(normalizeOr(corner.own.normal, vec3(0, 1, 0)));
                mesh.uvs.push_back(corner.own.uv);
            }
        }
        shareUvs(mesh);
        if (!mesh.faces.empty()) {
            setPositions(mesh, positions_);
        }
        return mesh;
    }

private:
    struct Joined {
        uint32_t vertex;
        FacetCorner own;
    };

    /// Corners become one vertex of a drawn mesh only if they name the same uv.
    static void shareUvs(PolygonMesh& mesh) {
        const std::vector<vec2> uvs = std::move(mesh.uvs);
        const Welded welded = weld(uvs.size(), [&](uint32_t i) { return uvs[i]; });
        mesh.uvs.resize(welded.firsts.size());
        for (size_t i = 0; i < mesh.corners.size(); ++i) {
            const uint32_t uv = mesh.corners.uvs[i];
            mesh.uvs[welded.numbers[uv]] = uvs[uv];
            mesh.corners.uvs.set(i, welded.numbers[uv]);
        }
    }

    /// The vertices come out in the order of the sweep.
    void weldCorners() {
        std::vector<std::pair<double, uint32_t>> sorted(corners_.size());
        for (uint32_t i = 0; i < sorted.size(); ++i) {
            sorted[i] = {glm::dot(corners_[i]->position, kSweep), i};
        }
        std::sort(sorted.begin(), sorted.end());
        vertices_.resize(corners_.size());
        for (const auto& [along, corner] : sorted) {
            const dvec3& position = corners_[corner]->position;
            size_t vertex = positions_.size();
            for (size_t i = vertex; i-- > 0 && glm::dot(positions_[i], kSweep) >= along - tolerance_;) {
                vertex = glm::distance(positions_[i], position) <= tolerance_ ? i : vertex;
            }
            if (vertex == positions_.size()) {
                positions_.push_back(position);
            }
            vertices_[corner] = static_cast<uint32_t>(vertex);
        }
    }

    size_t nextCorner(size_t facet, size_t corner) const {
        return corner + 1 == firsts_[facet + 1] ? firsts_[facet] : corner + 1;
    }

    void findOpenEdges() {
        std::vector<DirectedEdge> edges;
        for (size_t facet = 0; facet < facets_.size(); ++facet) {
            for (size_t corner = firsts_[facet]; corner < firsts_[facet + 1]; ++corner) {
                edges.emplace_back(vertices_[corner], vertices_[nextCorner(facet, corner)]);
            }
        }
        std::sort(edges.begin(), edges.end());
        for (const auto& [from, to] : edges) {
            if (!std::binary_search(edges.begin(), edges.end(), DirectedEdge(to, from))) {
                openEdges_.emplace_back(from, to);
                openEnds_.insert(openEnds_.end(), {from, to});
            }
        }
        std::sort(openEnds_.begin(), openEnds_.end());
        openEnds_.erase(std::unique(openEnds_.begin(), openEnds_.end()), openEnds_.end());
    }

    /// The vertices that lie within an edge, by their share of the way along it.
    std::map<double, uint32_t> verticesOn(const DirectedEdge& edge) const {
        std::map<double, uint32_t> found;
        if (!std::binary_search(openEdges_.begin(), openEdges_.end(), edge)) {
            return found;
        }
        const dvec3& from = positions_[edge.first];
        const dvec3 along = positions_[edge.second] - from;
        const auto [low, high] = std::minmax(edge.first, edge.second);
        for (auto end = std::upper_bound(openEnds_.begin(), openEnds_.end(), low); *end < high; ++end) {
            const double t = glm::dot(positions_[*end] - from, along) / glm::dot(along, along);
            if (t > 0 && t < 1 && glm::distance(from + t * along, positions_[*end]) <= tolerance_) {
                found.emplace(t, *end);
            }
        }
        return found;
    }

    std::vector<Joined> ringOf(size_t facet) const {
        std::vector<Joined> ring;
        for (size_t corner = firsts_[facet]; corner < firsts_[facet + 1]; ++corner) {
            const size_t next = nextCorner(facet, corner);
            if (vertices_[corner] != vertices_[next]) {
                ring.push_back({vertices_[corner], *corners_[corner]});
            }
            for (const auto& [t, vertex] : verticesOn({vertices_[corner], vertices_[next]})) {
                ring.push_back({vertex, FacetCorner::between(*corners_[corner], *corners_[next], t)});
            }
        }
        return ring;
    }

    std::span<const Facet> facets_;
    double tolerance_;
    std::vector<const FacetCorner*> corners_;
    std::vector<size_t> firsts_;     ///< For each facet, and one more.
    std::vector<uint32_t> vertices_; ///< For each corner.
    std::vector<dvec3> positions_;
    std::vector<DirectedEdge> openEdges_; ///< Those along which no facet runs the other way, sorted.
    std::vector<uint32_t> openEnds_;
};

} // namespace

PolygonMesh joinFacets(std::span<const Facet> facets, double tolerance) {
    return FacetJoiner(facets, tolerance).join();
}

} // namespace shadelab
