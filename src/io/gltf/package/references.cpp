#include "io/gltf/package/references.h"

#include "base/algorithm.h"

#include <charconv>

namespace shadelab::gltf {

namespace {

/// Where the items of one list hold numbers of another. A * stands for each member or element.
struct ReferencePlace {
    std::string_view owner;
    std::string_view path;
    const char* target;
};

constexpr ReferencePlace kReferencePlaces[] = {
    {"scenes", "nodes/*", "nodes"},
    {"nodes", "children/*", "nodes"},
    {"nodes", "mesh", "meshes"},
    {"nodes", "skin", "skins"},
    {"nodes", "camera", "cameras"},
    {"nodes", "extensions/KHR_lights_punctual/light", "lights"},
    {"nodes", "extensions/EXT_mesh_gpu_instancing/attributes/*", "accessors"},
    {"nodes", "extensions/MSFT_lod/ids/*", "nodes"},
    {"materials", "extensions/MSFT_lod/ids/*", "materials"},
    {"meshes", "primitives/*/attributes/*", "accessors"},
    {"meshes", "primitives/*/indices", "accessors"},
    {"meshes", "primitives/*/targets/*/*", "accessors"},
    {"meshes", "primitives/*/material", "materials"},
    {"meshes", "primitives/*/extensions/KHR_draco_mesh_compression/bufferView", "bufferViews"},
    {"meshes", "primitives/*/extensions/KHR_materials_variants/mappings/*/material", "materials"},
    {"meshes", "primitives/*/extensions/KHR_materials_variants/mappings/*/variants/*", "variants"},
    {"skins", "joints/*", "nodes"},
    {"skins", "skeleton", "nodes"},
    {"skins", "inverseBindMatrices", "accessors"},
    {"textures", "source", "images"},
    {"textures", "extensions/*/source", "images"},
    {"textures", "sampler", "samplers"},
    {"images", "bufferView", "bufferViews"},
    {"animations", "samplers/*/input", "accessors"},
    {"animations", "samplers/*/output", "accessors"},
    {"accessors", "bufferView", "bufferViews"},
    {"accessors", "sparse/*/bufferView", "bufferViews"}};

/// How the pointers of KHR_animation_pointer begin.
constexpr std::pair<std::string_view, const char*> kPointedLists[] = {
    {"/nodes/", "nodes"},
    {"/meshes/", "meshes"},
    {"/materials/", "materials"},
    {"/cameras/", "cameras"},
    {"/extensions/KHR_lights_punctual/lights/", "lights"}};

void visitAt(Json& json, std::string_view path, const char* list, const ReferenceVisitor& visit) {
    if (path.empty() && json.is_number()) {
        auto number = static_cast<size_t>(glm::clamp(json.get<double>(), 0.0, 0x1p32));
        visit(list, number);
        json = number;
    }
    if (path.empty() || !json.is_structured()) {
        return;
    }
    const std::string step(path.substr(0, path.find('/')));
    path.remove_prefix(std::min(step.size() + 1, path.size()));
    if (step == "*") {
        for (Json& inner : json) {
            visitAt(inner, path, list, visit);
        }
    } else if (json.contains(step)) {
        visitAt(json[step], path, list, visit);
    }
}

void visitTextures(Json& object, const ReferenceVisitor& visit) {
    for (const auto& [key, value] : object.items()) {
        if (namesTexture(key)) {
            visitAt(value, "index", "textures", visit);
        } else if (value.is_object() && key != "extras") {
            visitTextures(value, visit);
        }
    }
}

} // namespace

void visitTarget(Json& channel, const ReferenceVisitor& visit) {
    visitAt(channel, "target/node", "nodes", visit);
    const Json::json_pointer place("/target/extensions/KHR_animation_pointer/pointer");
    const std::string pointer = channel.contains(place) ? channel[place].get<std::string>() : "";
    for (const auto& [start, list] : kPointedLists) {
        if (size_t number = 0; pointer.starts_with(start)) {
            const char* rest =
                std::from_chars(&pointer[start.size()], pointer.data() + pointer.size(), number).ptr;
            visit(list, number);
            channel[place] = fmt::format("{}{}{}", start, number, rest);
        }
    }
}

void forEachReference(std::string_view list, Json& item, const ReferenceVisitor& visit) {
    for (const ReferencePlace& place : kReferencePlaces) {
        if (place.owner == list) {
            visitAt(item, place.path, place.target, visit);
        }
    }
    if (list == "materials" && item.is_object()) {
        visitTextures(item, visit);
    }
    if (list == "animations" && item.contains("channels")) {
        for (Json& channel : item["channels"]) {
            visitTarget(channel, visit);
        }
    }
}

void forEachReference(Package& package, const ReferenceVisitor& visit) {
    for (const char* list : kLists) {
        for (Json& item : package.json[list]) {
            forEachReference(list, item, visit);
        }
    }
}

} // namespace shadelab::gltf
