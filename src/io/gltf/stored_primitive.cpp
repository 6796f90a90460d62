#include "io/gltf/stored_primitive.h"

#include "base/algorithm.h"
#include "geometry/mesh/weld.h"
#include "geometry/polygons/polygon_mesh.h"

#include <charconv>
#include <numeric>

namespace shadelab::gltf {

namespace {

/// With a known size, the comparison needs no call.
bool haveSameBytes(const char* a, const char* b, size_t size) {
    return (size == sizeof(vec3) ? std::memcmp(a, b, sizeof(vec3)) : std::memcmp(a, b, size)) == 0;
}

} // namespace

size_t uvSetOf(std::string_view attribute) {
    constexpr std::string_view kPrefix = "TEXCOORD_";
    size_t number = 0;
    if (attribute.starts_with(kPrefix)) {
        std::from_chars(attribute.data() + kPrefix.size(), attribute.data() + attribute.size(), number);
    }
    return number;
}

StoredPrimitive::StoredPrimitive(Asset& asset, AccessorCache& cache, const Json& json, bool isTriangleList)
    : asset_(asset), cache_(cache), json_(json) {
    if (hasExtension(json, "KHR_draco_mesh_compression")) {
        draco_ = decodeDraco(asset, json);
    }
    storedCount_ = draco_ ? draco_->attributes["POSITION"].count()
                          : countOf(natural(member(json, "attributes"), "POSITION"));
    if (draco_) {
        indices = std::move(draco_->indices);
    } else if (json.contains("indices")) {
        indices = readIndices(asset, natural(json, "indices"));
    } else {
        indices.resize(storedCount_);
        std::iota(indices.begin(), indices.end(), 0);
    }
    uint32_t least = kNoIndex;
    uint32_t most = 0;
    for (const uint32_t index : indices) {
        least = std::min(least, index);
        most = std::max(most, index);
    }
    if (!indices.empty() && most >= storedCount_) {
        throw InputError("a primitive uses vertex {} of {}; export the file again", most, storedCount_);
    }
    if (isTriangleList) {
        dropDegenerateTriangles();
    }
    // Some exporters give every corner a vertex of its own, which is six times the memory and the shading.
    const bool isUnshared = isTriangleList && most - least >= indices.size() / 4 * 3;
    if (!indices.empty() && !(isUnshared && mergeEqualVertices())) {
        keepUsedVertices(least, most);
    }
}

Values StoredPrimitive::attribute(const std::string& name) const {
    return draco_ && draco_->attributes.contains(name) ? ofUsed(draco_->attributes.at(name))
                                                       : stored(member(json_, "attributes"), name);
}

Values StoredPrimitive::stored(const Json& owner, const std::string& name) const {
    if (!owner.contains(name)) {
        return {};
    }
    const size_t accessor = natural(owner, name.c_str());
    if (const std::optional<StoredElements> elements = storedElements(asset_, accessor)) {
        requireAllVertices(elements->count);
        return readValues(asset_, accessor, used_);
    }
    return ofUsed(*whole(accessor));
}

size_t StoredPrimitive::countOf(size_t accessor) const {
    const std::optional<StoredElements> elements = storedElements(asset_, accessor);
    return elements ? elements->count : whole(accessor)->count();
}

std::shared_ptr<const Values> StoredPrimitive::whole(size_t accessor) const {
    return cache_.findOrMake(accessor, [&] { return readValues(asset_, accessor); });
}

void StoredPrimitive::dropDegenerateTriangles() {
    size_t kept = 0;
    for (size_t i = 0; i + 2 < indices.size(); i += 3) {
        const std::array triangle = {indices[i], indices[i + 1], indices[i + 2]};
        if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[2] != triangle[0]) {
            std::copy(triangle.begin(), triangle.end(), &indices[kept]);
            kept += 3;
        }
    }
    droppedTriangles = (indices.size() - kept) / 3;
    indices.resize(kept);
}

/// Returns false, and changes nothing, unless all that makes a vertex lies plainly in buffers.
bool StoredPrimitive::mergeEqualVertices() {
    if (draco_ || json_.contains("targets")) {
        return false;
    }
    std::vector<StoredElements> attributes;
    for (const auto& [name, accessor] : member(json_, "attributes").items()) {
        if (name.starts_with('_')) {
            continue; // A program's own, which is never read.
        }
        const std::optional<StoredElements> elements = storedElements(asset_, toNatural(accessor, name));
        if (!elements || elements->count < storedCount_) {
            return false;
        }
        attributes.push_back(*elements);
    }
    Welded welded = weld(
        indices.size(),
        [&](uint32_t corner) {
            uint32_t hash = 0;
            for (const StoredElements& values : attributes) {
                hash = hashWords(values.at(indices[corner]), values.size, hash);
            }
            return hash;
        },
        [&](uint32_t a, uint32_t b) {
            return allOf(attributes, [&](const StoredElements& values) {
                return haveSameBytes(values.at(indices[a]), values.at(indices[b]), values.size);
            });
        });
    used_ = std::move(welded.firsts);
    for (uint32_t& corner : used_) {
        corner = indices[corner];
    }
    indices = std::move(welded.numbers);
    return true;
}

void StoredPrimitive::keepUsedVertices(uint32_t least, uint32_t most) {
    std::vector<uint32_t> newIndex(most - least + 1, kNoIndex);
    for (uint32_t& index : indices) {
        if (newIndex[index - least] == kNoIndex) {
            newIndex[index - least] = static_cast<uint32_t>(used_.size());
            used_.push_back(index);
        }
        index = newIndex[index - least];
    }
}

void StoredPrimitive::requireAllVertices(size_t count) const {
    if (count < storedCount_) {
        throw InputError("an attribute has {} values for {} vertices; export the file again", count,
                         storedCount_);
    }
}

Values StoredPrimitive::ofUsed(const Values& all) const {
    requireAllVertices(all.count());
    Values values{all.width, std::vector<float>(all.width * used_.size())};
    for (size_t i = 0; i < used_.size(); ++i) {
        std::copy_n(&all.numbers[used_[i] * all.width], all.width, &values.numbers[i * all.width]);
    }
    return values;
}

} // namespace shadelab::gltf
