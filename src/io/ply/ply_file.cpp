#include "io/ply/ply_file.h"

#include "base/error.h"
#include "io/image/clip_file.h"
#include "io/ply/ply_parser.h"
#include "io/raw_mesh.h"

#include <algorithm>

namespace shadelab {

namespace {

using ply::Column;
using ply::Table;

/// A Gaussian splat has some fifty such properties for each point.
bool isUsedProperty(std::string_view name) {
    return !name.starts_with("f_rest") && !name.starts_with("scale_") && !name.starts_with("rot_");
}

/// Null unless it has one value for each row.
const Column* scalars(const Table& table, std::initializer_list<std::string_view> names) {
    const Column* column = table.find(names);
    return column != nullptr && column->ends.empty() ? column : nullptr;
}

const Column* lists(const Table& table, std::initializer_list<std::string_view> names) {
    const Column* column = table.find(names);
    return column != nullptr && !column->ends.empty() ? column : nullptr;
}

std::span<const double> listAt(const Column& column, size_t row) {
    const uint32_t first = row == 0 ? 0 : column.ends[row - 1];
    return std::span(column.values).subspan(first, column.ends[row] - first);
}

uint32_t toIndex(double value) {
    return value >= 0 && value < kNoIndex ? static_cast<uint32_t>(value) : kNoIndex;
}

/// Empty unless all three are there. A row that is not finite is NaN throughout.
template <typename Vector>
std::vector<Vector> triples(const Column* x, const Column* y, const Column* z) {
    std::vector<Vector> result(x != nullptr && y != nullptr && z != nullptr ? x->values.size() : 0);
    for (size_t i = 0; i < result.size(); ++i) {
        const dvec3 value(x->values[i], y->values[i], z->values[i]);
        result[i] = glm::length(value) < 1e30 ? value : dvec3(std::numeric_limits<double>::quiet_NaN());
    }
    return result;
}

std::vector<vec3> colorsOf(const Table& table) {
    const Column* red = scalars(table, {"red", "r", "diffuse_red"});
    std::vector<vec3> colors = triples<vec3>(red, scalars(table, {"green", "g", "diffuse_green"}),
                                             scalars(table, {"blue", "b", "diffuse_blue"}));
    for (vec3& color : colors) {
        color /= static_cast<float>(red->white);
    }
    if (colors.empty()) { // A Gaussian splat's are the first of its spherical harmonics.
        colors =
            triples<vec3>(scalars(table, {"f_dc_0"}), scalars(table, {"f_dc_1"}), scalars(table, {"f_dc_2"}));
        for (vec3& color : colors) {
            color = glm::clamp(0.5F + 0.28209F * color, 0.0F, 1.0F);
        }
    }
    return colors;
}

/// Empty if they are all solid, or all 0, which means unused.
std::vector<float> alphasOf(const Table& table) {
    const Column* column = scalars(table, {"alpha", "a", "diffuse_alpha"});
    std::vector<float> alphas(column != nullptr ? table.rows : 0);
    for (size_t i = 0; i < alphas.size(); ++i) {
        alphas[i] =
            column->values[i] > 0 ? static_cast<float>(std::min(column->values[i] / column->white, 1.0)) : 0;
    }
    const auto areAll = [&](float value) {
        return std::count(alphas.begin(), alphas.end(), value) == std::ssize(alphas);
    };
    return areAll(1) || areAll(0) ? std::vector<float>() : alphas;
}

vec2 toUv(double u, double v) {
    return std::abs(u) + std::abs(v) < 1e30 ? vec2(u, v) : vec2(std::numeric_limits<float>::quiet_NaN());
}

class PlyAssembler {
public:
    explicit PlyAssembler(const Table& vertices) {
        raw.positions =
            triples<dvec3>(scalars(vertices, {"x"}), scalars(vertices, {"y"}), scalars(vertices, {"z"}));
        raw.mesh.colors = colorsOf(vertices);
        raw.mesh.alphas = raw.mesh.colors.empty() ? std::vector<float>() : alphasOf(vertices);
        raw.mesh.normals =
            triples<vec3>(scalars(vertices, {"nx", "normal_x"}), scalars(vertices, {"ny", "normal_y"}),
                          scalars(vertices, {"nz", "normal_z"}));
        for (vec3& normal : raw.mesh.normals) {
            normal = std::isnan(normal.x) ? vec3(0) : normalizeOr(normal, vec3(0));
        }
        const Column* u = scalars(vertices, {"s", "u", "texture_u", "texture_s"});
        const Column* v = scalars(vertices, {"t", "v", "texture_v", "texture_t"});
        hasVertexUvs_ = u != nullptr && v != nullptr;
        for (size_t i = 0; hasVertexUvs_ && i < vertices.rows; ++i) {
            raw.mesh.uvs.push_back(toUv(u->values[i], v->values[i]));
        }
    }

    void addFaces(const Table& faces, size_t textureCount) {
        const Column* indices = lists(faces, {"vertex_indices", "vertex_index"});
        const Column* uvs = lists(faces, {"texcoord"});
        const Column* textures = scalars(faces, {"texnumber"});
        for (size_t i = 0; indices != nullptr && i < faces.rows; ++i) {
            Element face = addCorners(listAt(*indices, i));
            face.subset = textures != nullptr && toIndex(textures->values[i]) < textureCount
                              ? toIndex(textures->values[i])
                              : 0;
            raw.mesh.faces.push_back(face);
            const std::span<const double> own = uvs != nullptr ? listAt(*uvs, i) : std::span<const double>();
            for (size_t k = 0; own.size() == size_t{2} * face.cornerCount && k < face.cornerCount; ++k) {
                raw.mesh.corners.uvs.set(face.firstCorner + k, static_cast<uint32_t>(raw.mesh.uvs.size()));
                raw.mesh.uvs.push_back(toUv(own[2 * k], own[2 * k + 1]));
            }
        }
        if (raw.mesh.colors.empty() && indices != nullptr) {
            paintFaces(colorsOf(faces));
        }
    }

    /// A negative index starts a new strip.
    void addStrips(const Table& strips) {
        const Column* indices = lists(strips, {"vertex_indices", "vertex_index"});
        for (size_t row = 0; indices != nullptr && row < strips.rows; ++row) {
            const std::span<const double> strip = listAt(*indices, row);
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
        const Column* from = scalars(edges, {"vertex1"});
        const Column* to = scalars(edges, {"vertex2"});
        for (size_t i = 0; from != nullptr && to != nullptr && i < edges.rows; ++i) {
            raw.mesh.lines.push_back(addCorners(std::array{from->values[i], to->values[i]}));
        }
    }

    RawMesh raw;

private:
    Element addCorners(std::span<const double> indices) {
        const Element element{static_cast<uint32_t>(raw.mesh.corners.size()),
                              static_cast<uint32_t>(indices.size())};
        for (const double value : indices) {
            const uint32_t index = toIndex(value);
            raw.mesh.corners.push_back(
                {index, hasVertexUvs_ ? index : kNoIndex, raw.mesh.normals.empty() ? kNoIndex : index});
        }
        return element;
    }

    /// Colours belong to positions, so each corner gets a position of its own.
    void paintFaces(const std::vector<vec3>& colors) {
        if (colors.empty()) {
            return;
        }
        std::vector<dvec3> positions;
        for (size_t i = 0; i < colors.size(); ++i) {
            const Element face = raw.mesh.faces[i];
            for (uint32_t& position :
                 std::span(raw.mesh.corners.positions.edit()).subspan(face.firstCorner, face.cornerCount)) {
                if (position >= raw.positions.size()) {
                    position = kNoIndex;
                    continue;
                }
                positions.push_back(raw.positions[position]);
                raw.mesh.colors.push_back(colors[i]);
                position = static_cast<uint32_t>(positions.size() - 1);
            }
        }
        raw.positions = std::move(positions);
    }

    bool hasVertexUvs_ = false;
};

RawMesh assemble(const ply::Content& content, const std::string& name) {
    const Table* vertices = content.find("vertex");
    if (vertices == nullptr) {
        throw InputError("{}: there are no vertices to draw; check that it is a whole PLY", name);
    }
    PlyAssembler assembler(*vertices);
    if (const Table* faces = content.find("face")) {
        assembler.addFaces(*faces, content.textureFiles.size());
    }
    if (const Table* strips = content.find("tristrips")) {
        assembler.addStrips(*strips);
    }
    if (const Table* edges = content.find("edge"); edges != nullptr && assembler.raw.mesh.faces.empty()) {
        assembler.addEdges(*edges);
    }
    return std::move(assembler.raw);
}

Material texturedMaterial(const std::string& textureFile, const PolygonMesh& mesh, const fs::path& path,
                          LoadContext& context) {
    Material material = fallbackMaterial(mesh);
    const fs::path folder = path.parent_path();
    const std::optional<fs::path> found = context.locateImage(textureFile, {&folder, 1}, {toString(path)});
    try {
        if (found) {
            material = {.name = toString(found->stem()), .diffuse = vec3(1), .alphaMode = material.alphaMode};
            material.maps[MapRole::Diffuse].texture = std::make_shared<const Texture>(
                *found, std::make_shared<const Image>(context.readImage(*found)), MapRole::Diffuse,
                readClip(*found, context.finder.archive()));
        }
    } catch (const InputError& error) {
        context.warnings.addEach({toString(path)}, fmt::format("skipped the texture {}", error.what()));
    }
    return material;
}

} // namespace

Node readPly(const fs::path& path, LoadContext& context) {
    const std::string name = toString(path);
    ply::Content content = ply::parse(context.readModel(path), name, isUsedProperty);
    RawMesh raw = assemble(content, name);
    content.tables = {};
    context.progress.report("Checking geometry", 1);
    PolygonMesh mesh = repairGeometry(raw, name, context.warnings);
    if (mesh.positions.empty()) {
        throw InputError("{}: there is no geometry to draw; check that its vertices have an x, y and z, and "
                         "its faces sound indices",
                         name);
    }
    std::vector<Material> materials;
    for (const std::string& file : content.textureFiles) {
        mesh.subsets.resize(materials.size() + 1, {static_cast<uint32_t>(materials.size())});
        materials.push_back(texturedMaterial(file, mesh, path, context));
    }
    if (materials.empty()) {
        materials.push_back(fallbackMaterial(mesh));
    }
    return {.model = std::make_shared<const Model>(std::move(mesh), std::move(materials))};
}

} // namespace shadelab
