#include "io/ply/ply_assembler.h"

#include "base/algorithm.h"
#include "io/ply/ply_colors.h"

namespace shadelab::ply {
namespace {

uint32_t toIndex(double value) {
    return value >= 0 && value < kNoIndex ? static_cast<uint32_t>(value) : kNoIndex;
}

/// Empty unless all three are there. A row that is not finite is NaN throughout.
template <typename Vector>
std::vector<Vector> triples(const Column* x, const Column* y, const Column* z) {
    std::vector<Vector> result(x != nullptr && y != nullptr && z != nullptr ? x->size() : 0);
    for (size_t i = 0; i < result.size(); ++i) {
        const dvec3 value((*x)[i], (*y)[i], (*z)[i]);
        result[i] = glm::length(value) < 1e30 ? value : dvec3(std::numeric_limits<double>::quiet_NaN());
    }
    return result;
}

vec2 toUv(double u, double v) {
    return std::abs(u) + std::abs(v) < 1e30 ? vec2(u, v) : vec2(std::numeric_limits<float>::quiet_NaN());
}

void copyList(const Column& column, size_t row, std::vector<double>& values) {
    values.clear();
    for (uint32_t i = row == 0 ? 0 : column.ends[row - 1]; i < column.ends[row]; ++i) {
        values.push_back(column[i]);
    }
}

const Column* indexLists(const Table& table) {
    return table.lists({"vertex_indices", "vertex_index"});
}

bool isOneColor(const std::vector<vec3>& colors) {
    return std::adjacent_find(colors.begin(), colors.end(), std::not_equal_to()) == colors.end();
}

bool isWhite(const std::vector<vec3>& colors) {
    return isOneColor(colors) && (colors.empty() || colors[0] == vec3(1) || colors[0] == vec3(255));
}

class Assembler {
public:
    explicit Assembler(const Table& vertices) {
        readPositions(vertices);
        Colors colors = colorsOf(vertices);
        areVerticesWhite_ = isWhite(colors.rgb);
        areVerticesAlike_ = isOneColor(colors.rgb);
        raw.mesh.colors = std::move(colors.rgb);
        raw.mesh.alphas = std::move(colors.alphas);
        raw.mesh.normals =
            triples<vec3>(vertices.scalars({"nx", "normal_x"}), vertices.scalars({"ny", "normal_y"}),
                          vertices.scalars({"nz", "normal_z"}));
        for (vec3& normal : raw.mesh.normals) {
            normal = std::isnan(normal.x) ? vec3(0) : normalizeOr(normal, vec3(0));
        }
        const Column* u = vertices.scalars({"s", "u", "texture_u", "texture_s"});
        const Column* v = vertices.scalars({"t", "v", "texture_v", "texture_t"});
        hasVertexUvs_ = u != nullptr && v != nullptr;
        for (size_t i = 0; hasVertexUvs_ && i < vertices.rows; ++i) {
            raw.mesh.uvs.push_back(toUv((*u)[i], (*v)[i]));
        }
    }

    void addFaces(const Table& faces, size_t textureCount) {
        const Column* indices = indexLists(faces);
        if (indices == nullptr) {
            return;
        }
        const Column* uvs = faces.lists({"texcoord"});
        const Column* textures = faces.scalars({"texnumber"});
        raw.mesh.corners.reserve(indices->size());
        for (size_t i = 0; i < faces.rows; ++i) {
            copyList(*indices, i, list_);
            Element face = addCorners(list_);
            face.subset =
                textures != nullptr && toIndex((*textures)[i]) < textureCount ? toIndex((*textures)[i]) : 0;
            raw.mesh.faces.push_back(face);
            if (uvs != nullptr) {
                copyList(*uvs, i, list_);
                addOwnUvs(face, list_);
            }
        }
        paint(raw.mesh.faces, colorsOf(faces));
    }

    /// A negative index starts a new strip.
    void addStrips(const Table& strips) {
        const Column* indices = indexLists(strips);
        for (size_t row = 0; indices != nullptr && row < strips.rows; ++row) {
            copyList(*indices, row, list_);
            const std::vector<double>& strip = list_;
            for (size_t i = 0, length = 0; i < strip.size(); ++i) {
                length = strip[i] < 0 ? 0 : length + 1;
                if (length >= 3 && strip[i] != strip[i - 1] && strip[i] != strip[i - 2] &&
                    strip[i - 1] != strip[i - 2]) {
                    raw.mesh.faces.push_back(addCorners(
                        std::array{strip[i - 1 - length % 2], strip[i - 2 + length % 2], strip[i]}));
                }
            }
        }
    }

    void addEdges(const Table& edges) {
        const Column* from = edges.scalars({"vertex1", "v1", "source"});
        const Column* to = edges.scalars({"vertex2", "v2", "target"});
        const Column* indices = indexLists(edges);
        if ((from == nullptr || to == nullptr) && indices == nullptr) {
            return;
        }
        for (size_t i = 0; i < edges.rows; ++i) {
            if (indices != nullptr) {
                copyList(*indices, i, list_);
            } else {
                list_ = {(*from)[i], (*to)[i]};
            }
            raw.mesh.lines.push_back(addCorners(list_));
        }
        paint(raw.mesh.lines, colorsOf(edges));
    }

    RawMesh raw;

private:
    void readPositions(const Table& vertices) {
        const std::array axes = {vertices.scalars({"x"}), vertices.scalars({"y"}), vertices.scalars({"z"})};
        if (allOf(axes, [](const Column* axis) { return axis != nullptr && axis->fitsFloats(); })) {
            raw.floatPositions = triples<vec3>(axes[0], axes[1], axes[2]);
        } else {
            raw.positions = triples<dvec3>(axes[0], axes[1], axes[2]);
        }
        vertexCount_ = raw.allPositions().size();
    }

    Element addCorners(std::span<const double> indices) {
        const Element element{static_cast<uint32_t>(raw.mesh.corners.size()),
                              static_cast<uint32_t>(indices.size())};
        for (const double value : indices) {
            const uint32_t index = toIndex(value) < vertexCount_ ? toIndex(value) : kNoIndex;
            raw.mesh.corners.push_back(
                {index, hasVertexUvs_ ? index : kNoIndex, raw.mesh.normals.empty() ? kNoIndex : index});
        }
        return element;
    }

    void addOwnUvs(const Element& face, std::span<const double> uvs) {
        for (size_t k = 0; uvs.size() == size_t{2} * face.cornerCount && k < face.cornerCount; ++k) {
            raw.mesh.corners.uvs.set(face.firstCorner + k, static_cast<uint32_t>(raw.mesh.uvs.size()));
            raw.mesh.uvs.push_back(toUv(uvs[2 * k], uvs[2 * k + 1]));
        }
    }

    /// Writers fill in whichever colours they have no values for. The vertices' win, unless they say less.
    bool outweighsVertexColors(const Colors& own) const {
        const bool verticesAreUncolored = raw.mesh.colors.empty();
        return !own.rgb.empty() && (verticesAreUncolored || (areVerticesWhite_ && !isWhite(own.rgb)) ||
                                    (areVerticesAlike_ && !isOneColor(own.rgb)));
    }

    /// Colours belong to positions, so each corner of the elements gets a position of its own.
    void paint(const ElementList& elements, const Colors& own) {
        if (!outweighsVertexColors(own)) {
            return;
        }
        PolygonMesh& mesh = raw.mesh;
        const bool hasAlphas = !own.alphas.empty() || !mesh.alphas.empty();
        mesh.colors.resize(raw.allPositions().size(), vec3(std::numeric_limits<float>::quiet_NaN()));
        mesh.alphas.resize(hasAlphas ? mesh.colors.size() : 0, 1);
        std::vector<uint32_t>& corners = mesh.corners.positions.edit();
        for (size_t i = 0; i < elements.size(); ++i) {
            for (uint32_t& position :
                 std::span(corners).subspan(elements[i].firstCorner, elements[i].cornerCount)) {
                if (position == kNoIndex) {
                    continue;
                }
                raw.floatPositions.empty() ? raw.positions.push_back(raw.positions[position])
                                           : raw.floatPositions.push_back(raw.floatPositions[position]);
                if (hasAlphas) {
                    mesh.alphas.push_back(own.alphas.empty() ? mesh.alphas[position] : own.alphas[i]);
                }
                position = static_cast<uint32_t>(mesh.colors.size());
                mesh.colors.push_back(own.rgb[i]);
            }
        }
    }

    size_t vertexCount_ = 0;
    bool hasVertexUvs_ = false;
    bool areVerticesWhite_ = false;
    bool areVerticesAlike_ = false;
    std::vector<double> list_; ///< Of the current row.
};

} // namespace

RawMesh assemble(const Table& vertices, const Content& content) {
    Assembler assembler(vertices);
    if (const Table* faces = content.find("face")) {
        assembler.addFaces(*faces, content.textureFiles.size());
    }
    if (const Table* strips = content.find("tristrips")) {
        assembler.addStrips(*strips);
    }
    if (const Table* edges = content.find("edge")) {
        assembler.addEdges(*edges);
    }
    return std::move(assembler.raw);
}

} // namespace shadelab::ply
