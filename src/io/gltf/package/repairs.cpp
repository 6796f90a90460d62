#include "io/gltf/package/repairs.h"

#include "base/algorithm.h"
#include "io/gltf/asset.h"
#include "io/gltf/package/references.h"

#include <glm/gtc/type_ptr.hpp>

namespace shadelab::gltf {

namespace {

/// The rotation R for which the columns of `linear` * R are at right angles, by Hestenes' one-sided Jacobi
/// method. It is the identity if they are already.
dmat3 squaringRotation(const dmat3& linear) {
    dmat3 rotation(1);
    for (int step = 0; step < 30; ++step) {
        const int i = step % 3;
        const int j = (i + 1) % 3;
        const dvec3 a = linear * rotation[i];
        const dvec3 b = linear * rotation[j];
        if (std::abs(glm::dot(a, b)) > 1e-5 * glm::length(a) * glm::length(b)) {
            const double angle = std::atan2(2 * glm::dot(a, b), glm::dot(a, a) - glm::dot(b, b)) / 2;
            const dvec3 first = rotation[i];
            rotation[i] = std::cos(angle) * first + std::sin(angle) * rotation[j];
            rotation[j] = std::cos(angle) * rotation[j] - std::sin(angle) * first;
        }
    }
    return rotation;
}

/// How many uv sets its maps count on.
size_t uvSetsNamedIn(const Json& owner) {
    size_t count = 0;
    for (const auto& [key, value] : owner.items()) {
        if (value.is_object() && namesTexture(key)) {
            const size_t set = natural(extension(value, "KHR_texture_transform"), "texCoord", 0);
            count = std::max({count, set + 1, natural(value, "texCoord", 0) + 1});
        } else if (value.is_object() && key != "extras") {
            count = std::max(count, uvSetsNamedIn(value));
        }
    }
    return count;
}

/// The elements of an accessor, each as its bytes.
std::vector<std::string_view> elementsOf(const Package& package, const Json& accessor) {
    const std::string_view bytes = *package.views[natural(accessor, "bufferView")];
    std::vector<std::string_view> elements(natural(accessor, "count"));
    for (size_t i = 0; i < elements.size(); ++i) {
        elements[i] = bytes.substr(i * (bytes.size() / elements.size()), bytes.size() / elements.size());
    }
    return elements;
}

/// Gives each of `attributes` a new accessor that has only the vertices `used`.
void keepVertices(Json& attributes, std::span<const uint32_t> used, Package& package) {
    for (const auto& [name, number] : attributes.items()) {
        Json accessor = package.json["accessors"][number.get<size_t>()];
        const std::vector<std::string_view> elements = elementsOf(package, accessor);
        std::string bytes;
        for (const uint32_t vertex : used) {
            bytes += elements.at(std::min<size_t>(vertex, elements.size() - 1));
        }
        const Json view = package.json["bufferViews"][natural(accessor, "bufferView")];
        accessor.update({{"bufferView", package.addView(std::move(bytes), view)}, {"count", used.size()}});
        number = package.add("accessors", accessor);
        if (accessor.contains("min")) {
            package.json["accessors"].back() = package.storeFloats(
                package.floatsOf(number.get<size_t>()), accessor["min"].size(), Package::Use::Vertices);
        }
    }
}

size_t vertexCountOf(const Json& primitive, const Package& package) {
    const Json& attributes = member(primitive, "attributes");
    return attributes.empty() ? 0
                              : natural(package.json["accessors"][attributes.front().get<size_t>()], "count");
}

} // namespace

void splitShearedNodes(Package& package) {
    std::map<size_t, size_t> parents;
    const size_t count = package.json["nodes"].size();
    for (size_t i = 0; i < count; ++i) {
        const auto numbers = list(package.json["nodes"][i], "matrix").get<std::vector<double>>();
        const dmat4 matrix = numbers.size() == 16 ? glm::make_mat4(numbers.data()) : dmat4(1);
        if (const dmat4 rotation(squaringRotation(dmat3(matrix))); rotation != dmat4(1)) {
            package.json["nodes"][i]["matrix"] = toJson(glm::transpose(rotation));
            parents[i] = package.add("nodes", {{"matrix", toJson(matrix * rotation)}});
        }
    }
    for (const auto& [owners, key] : {std::pair("nodes", "children"), {"scenes", "nodes"}}) {
        for (Json& owner : package.json[owners]) {
            for (size_t i = 0; i < list(owner, key).size(); ++i) {
                const auto parent = parents.find(owner[key][i].get<size_t>());
                owner[key][i] = parent != parents.end() ? Json(parent->second) : owner[key][i];
            }
        }
    }
    for (const auto& [node, parent] : parents) {
        package.json["nodes"][parent]["children"] = Json::array({node});
    }
}

void fillMissingUvSets(Package& package) {
    constexpr size_t kMostSets = 16;
    forEachPrimitive(package, [&](Json& primitive) {
        const size_t sets = primitive.contains("material")
                                ? uvSetsNamedIn(package.json["materials"][natural(primitive, "material")])
                                : 0;
        Json& attributes = primitive["attributes"];
        if (sets > 0 && !attributes.contains("TEXCOORD_0")) {
            const std::vector<float> zeros(2 * vertexCountOf(primitive, package));
            attributes["TEXCOORD_0"] =
                package.add("accessors", package.storeFloats(zeros, 2, Package::Use::Vertices));
        }
        for (size_t set = 1; set < std::min(sets, kMostSets); ++set) {
            attributes.emplace(fmt::format("TEXCOORD_{}", set), Json(attributes["TEXCOORD_0"]));
        }
    });
}

void dropUnusedVertices(Package& package) {
    forEachPrimitive(package, [&](Json& primitive) {
        if (!primitive.contains("indices")) {
            return;
        }
        std::vector<uint32_t> indices =
            mapToVector(elementsOf(package, package.json["accessors"][natural(primitive, "indices")]),
                        [](std::string_view bytes) {
                            uint32_t index = 0;
                            std::memcpy(&index, bytes.data(), bytes.size());
                            return index;
                        });
        std::vector<uint32_t> used = indices;
        std::sort(used.begin(), used.end());
        used.erase(std::unique(used.begin(), used.end()), used.end());
        if (used.size() >= vertexCountOf(primitive, package)) {
            return;
        }
        for (uint32_t& index : indices) {
            index = static_cast<uint32_t>(std::lower_bound(used.begin(), used.end(), index) - used.begin());
        }
        primitive["indices"] = package.add("accessors", package.storeIndices(indices));
        keepVertices(primitive["attributes"], used, package);
        for (size_t i = 0; i < list(primitive, "targets").size(); ++i) {
            keepVertices(primitive["targets"][i], used, package);
        }
    });
}

} // namespace shadelab::gltf
