#include "geometry/solid/join_facets.h"

#include "geometry/mesh/weld.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace shadelab {

namespace {

/// Points are sorted along this, to which no model's faces are likely to be perpendicular.
const dvec3 kSweep = glm::normalize(dvec3(0.7548776662, 0.5698402910, 0.3247179572));

using DirectedEdge = std::pair<uint32_t, uint32_t>;

/// By the separating axes of the two.
bool segmentMeets(const dvec3& from, const dvec3& to, const Bounds& box) {
    if (!boxesMeet({glm::min(from, to), glm::max(from, to)}, box)) {
        return false;
    }
    const dvec3 along = glm::abs(to - from);
    const dvec3 half = box.extent() / 2.0;
    const dvec3 reach(half.y * along.z + half.z * along.y, half.z * along.x + half.x * along.z,
                      half.x * along.y + half.y * along.x);
    return glm::all(glm::lessThanEqual(glm::abs(glm::cross(to - from, box.center() - from)), reach));
}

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
        PolygonMesh mesh;
        mesh.normals.reserve(corners_.size());
        mesh.uvs.reserve(corners_.size());
        for (size_t i = 0; i < facets_.size(); ++i) {
            const std::vector<Joined> ring = ringOf(i);
            if (ring.size() < 3) {
                continue;
            }
            const uint32_t material = facets_[i].material;
            while (mesh.subsets.size() <= material) {
                mesh.subsets.push_back({static_cast<uint32_t>(mesh.subsets.size())});
            }
            mesh.faces.push_back(
                {static_cast<uint32_t>(mesh.corners.size()), static_cast<uint32_t>(ring.size()), material});
            for (const Joined& corner : ring) {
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

    DirectedEdge edgeAt(size_t facet, size_t corner) const {
        return {vertices_[corner], vertices_[nextCorner(facet, corner)]};
    }

    template <typename Visit>
    void forEachEdge(const Visit& visit) const {
        for (size_t facet = 0; facet < facets_.size(); ++facet) {
            for (size_t corner = firsts_[facet]; corner < firsts_[facet + 1]; ++corner) {
                visit(corner, edgeAt(facet, corner));
            }
        }
    }

    void findOpenEdges() {
        // The edges that leave a vertex lead to leadsTo[starts[vertex]] and on.
        std::vector<uint32_t> starts(positions_.size() + 1);
        forEachEdge([&](size_t, const DirectedEdge& edge) { ++starts[edge.first]; });
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<uint32_t> leadsTo(corners_.size());
        forEachEdge([&](size_t, const DirectedEdge& edge) { leadsTo[--starts[edge.first]] = edge.second; });

        isOpen_.resize(corners_.size());
        forEachEdge([&](size_t corner, const DirectedEdge& edge) {
            const auto end = leadsTo.begin() + starts[edge.second + 1];
            isOpen_[corner] = std::find(leadsTo.begin() + starts[edge.second], end, edge.first) == end;
            if (isOpen_[corner]) {
                openEnds_.insert(openEnds_.end(), {edge.first, edge.second});
            }
        });
        std::sort(openEnds_.begin(), openEnds_.end());
        openEnds_.erase(std::unique(openEnds_.begin(), openEnds_.end()), openEnds_.end());
        sortByPlace(openEnds_);
        openEndBoxes_ = BoxTree(openEnds_.size(), [&](size_t i) {
            return Bounds{positions_[openEnds_[i]] - tolerance_, positions_[openEnds_[i]] + tolerance_};
        });
    }

    /// Halves them again and again, as a BoxTree does, across their longest side.
    void sortByPlace(std::span<uint32_t> vertices) const {
        if (vertices.size() < 3) {
            return;
        }
        const dvec3 extent =
            Bounds::of(vertices, [&](uint32_t vertex) { return positions_[vertex]; }).extent();
        const int axis = extent.x == maxComponent(extent) ? 0 : extent.y > extent.z ? 1 : 2;
        std::nth_element(vertices.begin(), vertices.begin() + std::ssize(vertices) / 2, vertices.end(),
                         [&](uint32_t a, uint32_t b) { return positions_[a][axis] < positions_[b][axis]; });
        sortByPlace(vertices.first(vertices.size() / 2));
        sortByPlace(vertices.subspan(vertices.size() / 2));
    }

    /// The vertices that lie within an edge, by their share of the way along it.
    std::map<double, uint32_t> verticesOn(const DirectedEdge& edge) const {
        std::map<double, uint32_t> found;
        const dvec3& from = positions_[edge.first];
        const dvec3& to = positions_[edge.second];
        const dvec3 along = to - from;
        const auto meetsEdge = [&](const Bounds& box) { return segmentMeets(from, to, box); };
        openEndBoxes_.search(meetsEdge, [&](size_t i) {
            const uint32_t vertex = openEnds_[i];
            const double t = glm::dot(positions_[vertex] - from, along) / glm::dot(along, along);
            if (vertex != edge.second && t > 0 && t < 1 &&
                glm::distance(from + t * along, positions_[vertex]) <= tolerance_) {
                found.emplace(t, vertex);
            }
        });
        return found;
    }

    std::vector<Joined> ringOf(size_t facet) const {
        std::vector<Joined> ring;
        ring.reserve(firsts_[facet + 1] - firsts_[facet]);
        for (size_t corner = firsts_[facet]; corner < firsts_[facet + 1]; ++corner) {
            const size_t next = nextCorner(facet, corner);
            if (vertices_[corner] != vertices_[next]) {
                ring.push_back({vertices_[corner], *corners_[corner]});
            }
            if (!isOpen_[corner]) {
                continue;
            }
            for (const auto& [t, vertex] : verticesOn(edgeAt(facet, corner))) {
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
    /// For each corner: no facet runs the other way along the edge that leaves it.
    std::vector<bool> isOpen_;
    std::vector<uint32_t> openEnds_;
    BoxTree openEndBoxes_;
};

} // namespace

PolygonMesh joinFacets(std::span<const Facet> facets, double tolerance) {
    return FacetJoiner(facets, tolerance).join();
}

} // namespace shadelab
