#include "importer/primitive.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "geometry/mesh/weld.h"

namespace shadelab::importer {
namespace {

/// assimp gives each corner a vertex of its own. Its step that joins them loses bones and morph targets.
Welded weldVertices(size_t count, const std::vector<Column>& columns) {
    return weld(
        count, [&](uint32_t i) { return hashWords(&columns.front().numbers[3 * size_t{i}], sizeof(vec3)); },
        [&](uint32_t a, uint32_t b) {
            return allOf(columns, [&](const Column& column) {
                const float* first = &column.numbers[a * column.width];
                return std::equal(first, first + column.width, &column.numbers[b * column.width]);
            });
        });
}

} // namespace

Json primitiveOf(const std::vector<Column>& columns, std::vector<uint32_t> indices, size_t corners,
                 gltf::Package& package) {
    const Welded welded = weldVertices(columns.front().numbers.size() / 3, columns);
    Json primitive;
    for (const Column& column : columns) {
        std::vector<float> numbers;
        for (const uint32_t vertex : welded.firsts) {
            const float* first = &column.numbers[vertex * column.width];
            numbers.insert(numbers.end(), first, first + column.width);
        }
        Json& owner =
            column.morphTarget ? primitive["targets"][*column.morphTarget] : primitive["attributes"];
        owner[column.name] = package.add(
            "accessors", column.name.starts_with("JOINTS")
                             ? package.storeJoints(numbers)
                             : package.storeFloats(numbers, column.width, gltf::Package::Use::Vertices));
    }
    for (uint32_t& index : indices) {
        if (index >= welded.numbers.size()) {
            throw InputError("a face names vertex {}, and there are {}", index, welded.numbers.size());
        }
        index = welded.numbers[index];
    }
    primitive["indices"] = package.add("accessors", package.storeIndices(indices));
    primitive["mode"] = corners == 3 ? 4 : corners - 1; // Triangles, or else points or lines.
    return primitive;
}

} // namespace shadelab::importer
