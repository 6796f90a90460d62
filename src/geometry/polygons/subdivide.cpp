#include "geometry/polygons/subdivide.h"

#include "base/algorithm.h"
#include "geometry/polygons/topology.h"

#include <unordered_map>

namespace shadelab {

namespace {

struct Edge {
    uint32_t from;
    uint32_t to;
    uint32_t faces = 0;
    dvec3 faceSum{0}; ///< Of the points of those faces.

    /// An edge of more than two faces has no one surface to be smooth in.
    bool isBorder() const { return faces != 2; }
};

struct Vertex {
    dvec3 position{0};
    vec3 color{1};
    dvec3 faceSum{0};
    dvec3 neighbourSum{0};
    dvec3 borderSum{0};
    uint32_t faces = 0;
    uint32_t edges = 0;
    uint32_t borders = 0;

    dvec3 moved() const {
        if (borders == 2 && faces > 1) {
            return 0.75 * position + 0.125 * borderSum;
        }
        if (borders > 0) {
            return position;
        }
        const double n = edges;
        return (faceSum / static_cast<double>(faces) + neighbourSum / n + (n - 2) * position) / n;
    }
};

/// The new positions are the vertices, moved, then one for each face, and then one for each edge.
class Subdivider {
public:
    explicit Subdivider(const PolygonMesh& mesh)
        : mesh_(mesh), topology_(mesh), vertices_(topology_.vertexCount()),
          edgeAfter_(mesh.corners.size()), result_{.space = mesh.space,
                                                   .boundsWithStrays = mesh.boundsWithStrays,
                                                   .uvs = mesh.uvs,
                                                   .moreUvs = mesh.moreUvs,
                                                   .subsets = mesh.subsets,
                                                   .parts = mesh.parts} {}

    PolygonMesh run() {
        positions_.resize(vertices_.size());
        result_.colors.resize(vertices_.size());
        for (const Element& face : mesh_.faces) {
            addFacePoint(face);
        }
        for (const Edge& edge : edges_) {
            addEdgePoint(edge);
        }
        for (size_t i = 0; i < vertices_.size(); ++i) {
            // A vertex of no face is left unused, and must not stretch the bounds of a node that is turned.
            positions_[i] = vertices_[i].faces > 0 ? vec3(vertices_[i].moved()) + 0.0F : positions_.back();
            result_.colors[i] = vertices_[i].color;
        }
        for (uint32_t face = 0; face < mesh_.faces.size(); ++face) {
            addQuads(face);
        }
        copy(mesh_.lines, result_.lines);
        copy(mesh_.points, result_.points);
        for (const Corner& corner : result_.corners) {
            if (const dvec3 point = mesh_.space.toOuter(positions_[corner.position]); !mesh_.isStray(point)) {
                result_.bounds.add(point);
            }
        }
        if (mesh_.colors.empty()) {
            result_.colors = std::vector<vec3>();
        }
        result_.positions = std::move(positions_);
        return std::move(result_);
    }

private:
    vec3 colorAt(uint32_t position) const { return mesh_.colors.empty() ? vec3(1) : mesh_.colors[position]; }

    void addPosition(const vec3& position, const vec3& color) {
        positions_.push_back(position + 0.0F);
        result_.colors.push_back(color);
    }

    void addFacePoint(const Element& face) {
        dvec3 point(0);
        vec3 color(0);
        for (const Corner& corner : mesh_.cornersOf(face)) {
            point += dvec3(mesh_.positions[corner.position]) / static_cast<double>(face.cornerCount);
            color += colorAt(corner.position) / static_cast<float>(face.cornerCount);
        }
        addPosition(point, color);
        for (uint32_t i = 0; i < face.cornerCount; ++i) {
            const uint32_t corner = face.firstCorner + i;
            const uint32_t from = topology_.vertexOf(corner);
            const uint32_t to = topology_.vertexOf(face.firstCorner + (i + 1) % face.cornerCount);
            Vertex& vertex = vertices_[from];
            vertex.position = mesh_.positions[mesh_.corners[corner].position];
            vertex.color = colorAt(mesh_.corners[corner].position);
            vertex.faceSum += point;
            ++vertex.faces;
            const auto [entry, isNew] =
                edgeIndex_.try_emplace(uint64_t{std::min(from, to)} << 32 | std::max(from, to),
                                       static_cast<uint32_t>(edges_.size()));
            Edge& edge = isNew ? edges_.emplace_back(Edge{from, to}) : edges_[entry->second];
            edge.faceSum += point;
            ++edge.faces;
            edgeAfter_[corner] = entry->second;
        }
    }

    void addEdgePoint(const Edge& edge) {
        const dvec3 ends = vertices_[edge.from].position + vertices_[edge.to].position;
        addPosition(edge.isBorder() ? ends / 2.0 : (ends + edge.faceSum) / 4.0,
                    (vertices_[edge.from].color + vertices_[edge.to].color) / 2.0F);
        for (Vertex* vertex : {&vertices_[edge.from], &vertices_[edge.to]}) {
            vertex->neighbourSum += ends - vertex->position;
            ++vertex->edges;
            vertex->borderSum += edge.isBorder() ? ends - vertex->position : dvec3(0);
            vertex->borders += edge.isBorder() ? 1 : 0;
        }
    }

    template <typename Corners>
    uint32_t addMeanUv(const Corners& corners) {
        if (anyOf(corners, [](const Corner& corner) { return corner.uv == kNoIndex; })) {
            return kNoIndex;
        }
        const auto addMean = [&](std::vector<vec2>& uvs) {
            vec2 sum(0);
            for (const Corner& corner : corners) {
                sum += uvs[corner.uv];
            }
            uvs.push_back(sum / static_cast<float>(corners.size()));
        };
        addMean(result_.uvs);
        for (auto& set : result_.moreUvs) {
            addMean(set.second);
        }
        return static_cast<uint32_t>(result_.uvs.size() - 1);
    }

    void addQuads(uint32_t index) {
        const Element& face = mesh_.faces[index];
        const CornerRun corners = mesh_.cornersOf(face);
        const auto firstFacePoint = static_cast<uint32_t>(vertices_.size());
        const auto firstEdgePoint = static_cast<uint32_t>(vertices_.size() + mesh_.faces.size());
        const auto midpointAfter = [&](uint32_t i) {
            return Corner{firstEdgePoint + edgeAfter_[face.firstCorner + i],
                          addMeanUv(std::array{corners[i], corners[(i + 1) % face.cornerCount]})};
        };
        const Corner center{firstFacePoint + index, addMeanUv(corners)};
        Corner before = midpointAfter(face.cornerCount - 1);
        for (uint32_t i = 0; i < face.cornerCount; ++i) {
            const Corner after = midpointAfter(i);
            result_.add(result_.faces,
                        {{topology_.vertexOf(face.firstCorner + i), corners[i].uv}, after, center, before},
                        {.subset = face.subset, .smoothingGroup = 1});
            before = after;
        }
    }

    void copy(const ElementList& elements, ElementList& copies) {
        for (const Element& element : elements) {
            copies.push_back(
                {static_cast<uint32_t>(result_.corners.size()), element.cornerCount, element.subset});
            for (const Corner& corner : mesh_.cornersOf(element)) {
                result_.corners.push_back({static_cast<uint32_t>(positions_.size()), corner.uv});
                addPosition(mesh_.positions[corner.position], colorAt(corner.position));
            }
        }
    }

    const PolygonMesh& mesh_;
    Topology topology_;
    std::vector<Vertex> vertices_;
    std::vector<Edge> edges_;
    std::unordered_map<uint64_t, uint32_t> edgeIndex_;
    std::vector<uint32_t> edgeAfter_; ///< For each corner.
    std::vector<vec3> positions_;
    PolygonMesh result_;
};

} // namespace

PolygonMesh subdivided(const PolygonMesh& mesh) {
    return mesh.faces.empty() ? mesh : Subdivider(mesh).run();
}

} // namespace shadelab
