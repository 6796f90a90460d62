#pragma once

#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab::gltf {

/// The lists whose items glTF refers to by number. A file keeps the last two inside their extensions.
constexpr const char* kLists[] = {"scenes",    "nodes",       "meshes", "skins",    "cameras",
                                  "materials", "textures",    "images", "samplers", "animations",
                                  "accessors", "bufferViews", "lights", "variants"};

constexpr const char* kLightsExtension = "KHR_lights_punctual";
constexpr const char* kVariantsExtension = "KHR_materials_variants";
constexpr const char* kInstancingExtension = "EXT_mesh_gpu_instancing";

/// An item of one of the lists.
using ItemId = std::pair<std::string, size_t>;

/// A glTF file that is being made. Each accessor and each image has a buffer view to itself, so that any can
/// be left out.
struct Package {
    /// What the elements of an accessor are for.
    enum class Use { Other, Vertices };

    /// With all of kLists, so that references to those stay valid.
    Package();

    /// Returns the item's number.
    size_t add(const char* list, Json item);
    size_t addView(std::string bytes, Json description = Json::object());
    size_t addImage(std::string_view name, std::string bytes);

    // These add a view, and return an accessor for the caller to put into the list.
    Json storeFloats(std::span<const float> numbers, size_t width, Use use = Use::Other);
    Json storeIndices(std::span<const uint32_t> indices);
    Json storeJoints(std::span<const float> fourEach);
    Json storeFlags(std::span<const float> flags);

    /// Of an accessor that storeFloats() made.
    std::vector<float> floatsOf(size_t accessor) const;

    /// Throws InputError if it is too large for the format.
    std::string toGlb() const;

    Json json;
    std::vector<std::shared_ptr<const std::string>> views; ///< One for each of "bufferViews".
};

/// "image/png", by its first bytes; empty for a format that glTF has no type for.
std::string_view mimeTypeOf(std::string_view image);

void forEachPrimitive(Package& package, const std::function<void(Json&)>& visit);

/// Calls `visit` with the "extensions" object of `json`, and of all that lies within it.
void forEachExtensionSet(Json& json, const std::function<void(Json&)>& visit);

/// An object that is left with no extension loses the key too.
void removeExtension(Json& object, const char* name);

template <glm::length_t Count, typename Number>
Json toJson(const glm::vec<Count, Number>& vector) {
    return std::vector<Number>(&vector.x, &vector.x + Count);
}

inline Json toJson(const dmat4& matrix) {
    return std::vector<double>(&matrix[0].x, &matrix[0].x + 16);
}

} // namespace shadelab::gltf
