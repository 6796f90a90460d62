// Khronos Group 2021, "glTF 2.0 Specification", sections 3.6 and 4.

#include "io/gltf/package/package.h"

#include "base/algorithm.h"
#include "base/error.h"

#include <cstring>
#include <set>

namespace shadelab::gltf {

namespace {

// OpenGL's codes.
constexpr int kUnsignedByte = 5121;
constexpr int kUnsignedShort = 5123;
constexpr int kUnsignedInt = 5125;
constexpr int kFloat = 5126;
constexpr int kArrayBuffer = 34962;
constexpr int kElementArrayBuffer = 34963;

template <typename Stored, typename Number>
Json store(Package& package, std::span<const Number> numbers, size_t width, int type, int target) {
    std::string bytes(numbers.size() * sizeof(Stored), '\0');
    for (size_t i = 0; i < numbers.size(); ++i) {
        const auto value = static_cast<Stored>(numbers[i]);
        std::memcpy(&bytes[i * sizeof(Stored)], &value, sizeof(Stored));
    }
    const size_t view =
        package.addView(std::move(bytes), target != 0 ? Json{{"target", target}} : Json::object());
    return {{"bufferView", view},
            {"componentType", type},
            {"count", numbers.size() / width},
            {"type", width == 1    ? "SCALAR"
                     : width == 16 ? "MAT4"
                                   : fmt::format("VEC{}", width)}};
}

void appendWord(std::string& bytes, uint64_t word) {
    for (int i = 0; i < 4; ++i) {
        bytes += static_cast<char>(word >> (8 * i));
    }
}

uint64_t aligned(uint64_t size) {
    return (size + 3) / 4 * 4;
}

/// As a file has it: with no empty list, and with the names of its extensions.
Json finished(Json json) {
    for (const auto& [name, owner] :
         {std::pair("lights", kLightsExtension), {"variants", kVariantsExtension}}) {
        if (Json items = std::exchange(json[name], Json::array()); !items.empty()) {
            json["extensions"][owner][name] = std::move(items);
        }
    }
    for (const char* name : kLists) {
        if (json[name].empty()) {
            json.erase(name);
        }
    }
    std::set<std::string> used;
    forEachExtensionSet(json, [&](const Json& extensions) {
        for (const auto& entry : extensions.items()) {
            used.insert(entry.key());
        }
    });
    if (!used.empty()) {
        json["extensionsUsed"] = used;
    }
    return json;
}

} // namespace

Package::Package() {
    json["asset"] = {{"version", "2.0"}};
    for (const char* name : kLists) {
        json[name] = Json::array();
    }
}

size_t Package::add(const char* list, Json item) {
    json[list].push_back(std::move(item));
    return json[list].size() - 1;
}

size_t Package::addView(std::string bytes, Json description) {
    views.push_back(std::make_shared<const std::string>(std::move(bytes)));
    return add("bufferViews", std::move(description));
}

size_t Package::addImage(std::string_view name, std::string bytes) {
    const std::string_view type = mimeTypeOf(bytes);
    const size_t view = addView(std::move(bytes));
    return add("images", {{"name", name}, {"mimeType", type}, {"bufferView", view}});
}

Json Package::storeFloats(std::span<const float> numbers, size_t width, Use use) {
    Json accessor = store<float>(*this, numbers, width, kFloat, use == Use::Vertices ? kArrayBuffer : 0);
    if ((width == 1 || width == 3) && !numbers.empty()) { // Times and positions must state their range.
        std::vector<float> least(numbers.data(), numbers.data() + width);
        std::vector<float> most = least;
        for (size_t i = 0; i < numbers.size(); ++i) {
            least[i % width] = std::min(least[i % width], numbers[i]);
            most[i % width] = std::max(most[i % width], numbers[i]);
        }
        accessor["min"] = least;
        accessor["max"] = most;
    }
    return accessor;
}

Json Package::storeIndices(std::span<const uint32_t> indices) {
    // The largest value of a type would restart a strip.
    return allOf(indices, [](uint32_t index) { return index < UINT16_MAX; })
               ? store<uint16_t>(*this, indices, 1, kUnsignedShort, kElementArrayBuffer)
               : store<uint32_t>(*this, indices, 1, kUnsignedInt, kElementArrayBuffer);
}

Json Package::storeJoints(std::span<const float> fourEach) {
    const std::vector<float> joints =
        mapToVector(fourEach, [](float joint) { return glm::clamp(joint, 0.0F, float{UINT16_MAX}); });
    return store<uint16_t>(*this, std::span(joints), 4, kUnsignedShort, kArrayBuffer);
}

Json Package::storeFlags(std::span<const float> flags) {
    return store<uint8_t>(*this, flags, 1, kUnsignedByte, 0);
}

std::vector<float> Package::floatsOf(size_t accessor) const {
    const std::string& bytes = *views[json["accessors"][accessor]["bufferView"].get<size_t>()];
    std::vector<float> numbers(bytes.size() / sizeof(float));
    std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(float));
    return numbers;
}

std::string Package::toGlb() const {
    Json file = json;
    uint64_t dataSize = 0;
    for (size_t i = 0; i < views.size(); ++i) {
        file["bufferViews"][i].update(
            {{"buffer", 0}, {"byteOffset", dataSize}, {"byteLength", views[i]->size()}});
        dataSize += aligned(views[i]->size());
    }
    if (dataSize > 0) {
        file["buffers"] = Json::array({{{"byteLength", dataSize}}});
    }
    std::string description = finished(std::move(file)).dump(-1, ' ', false, Json::error_handler_t::replace);
    description.resize(aligned(description.size()), ' ');
    const uint64_t size = 20 + description.size() + (dataSize > 0 ? 8 + dataSize : 0);
    if (size > UINT32_MAX) {
        throw InputError("it would take {} MiB, and a GLB holds at most 4,096; hide some parts", size >> 20);
    }
    std::string bytes = "glTF";
    bytes.reserve(size);
    for (const uint64_t word : {uint64_t{2}, size, uint64_t{description.size()}}) {
        appendWord(bytes, word);
    }
    bytes.append("JSON").append(description);
    if (dataSize > 0) {
        appendWord(bytes, dataSize);
        bytes.append("BIN", 4);
    }
    for (const std::shared_ptr<const std::string>& view : views) {
        bytes.append(*view).resize(aligned(bytes.size()));
    }
    return bytes;
}

std::string_view mimeTypeOf(std::string_view image) {
    struct Signature {
        size_t offset;
        std::string_view bytes;
        std::string_view type;
    };
    constexpr Signature kSignatures[] = {{1, "PNG", "image/png"},      {0, "\xFF\xD8\xFF", "image/jpeg"},
                                         {8, "WEBP", "image/webp"},    {1, "KTX 20", "image/ktx2"},
                                         {4, "ftypavi", "image/avif"}, {0, "DDS ", "image/vnd-ms.dds"}};
    const Signature* found = findIf(kSignatures, [&](const Signature& signature) {
        return image.size() > signature.offset && image.substr(signature.offset).starts_with(signature.bytes);
    });
    return found != nullptr ? found->type : "";
}

void forEachPrimitive(Package& package, const std::function<void(Json&)>& visit) {
    for (Json& mesh : package.json["meshes"]) {
        std::for_each(mesh["primitives"].begin(), mesh["primitives"].end(), visit);
    }
}

void forEachExtensionSet(Json& json, const std::function<void(Json&)>& visit) {
    if (!json.is_structured()) {
        return;
    }
    for (auto entry = json.begin(); entry != json.end(); ++entry) {
        if (json.is_object() && entry.key() == "extensions" && entry->is_object()) {
            visit(*entry);
        }
        if (json.is_array() || entry.key() != "extras") {
            forEachExtensionSet(*entry, visit);
        }
    }
}

void removeExtension(Json& object, const char* name) {
    if (object.contains("extensions")) {
        object["extensions"].erase(name);
        if (object["extensions"].empty()) {
            object.erase("extensions");
        }
    }
}

} // namespace shadelab::gltf
