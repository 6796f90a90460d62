// Khronos Group 2024, "KHR_animation_pointer" and "glTF 2.0 Asset Object Model".

#include "io/gltf/animation/animations.h"

#include "base/algorithm.h"
#include "io/gltf/accessor.h"
#include "io/gltf/animation/animated_object.h"
#include "io/gltf/animation/material_pointers.h"
#include "io/gltf/stage/cameras.h"
#include "io/gltf/stage/lights.h"
#include "io/gltf/textures.h"

#include <charconv>

namespace shadelab::gltf {

namespace {

using Property = Track::Property;

constexpr std::pair<std::string_view, Property> kNodeProperties[] = {
    {"/translation", Property::Translation},
    {"/rotation", Property::Rotation},
    {"/scale", Property::Scale},
    {"/weights", Property::Weights},
    {"/extensions/KHR_node_visibility/visible", Property::Visibility}};

// What else can be animated, and how many numbers each has.
constexpr std::pair<std::string_view, size_t> kLightWidths[] = {{"/color", 3},
                                                                {"/intensity", 1},
                                                                {"/range", 1},
                                                                {"/spot/innerConeAngle", 1},
                                                                {"/spot/outerConeAngle", 1}};
constexpr std::pair<std::string_view, size_t> kCameraWidths[] = {
    {"/perspective/yfov", 1},   {"/perspective/aspectRatio", 1}, {"/perspective/znear", 1},
    {"/perspective/zfar", 1},   {"/orthographic/xmag", 1},       {"/orthographic/ymag", 1},
    {"/orthographic/znear", 1}, {"/orthographic/zfar", 1}};
constexpr std::pair<std::string_view, size_t> kUvTransformWidths[] = {
    {"/offset", 2}, {"/rotation", 1}, {"/scale", 2}};

/// A JSON pointer into an item of a list.
struct ItemPointer {
    size_t index = 0;
    std::string within;
};

/// Nothing unless the pointer goes on from `prefix` with a number.
std::optional<ItemPointer> itemAfter(std::string_view prefix, std::string_view pointer) {
    if (!pointer.starts_with(prefix)) {
        return std::nullopt;
    }
    size_t index = 0;
    const char* end = pointer.data() + pointer.size();
    const auto [rest, error] = std::from_chars(pointer.data() + prefix.size(), end, index);
    return error == std::errc() ? std::optional(ItemPointer{index, {rest, end}}) : std::nullopt;
}

/// Empty for a channel that moves nothing.
std::string pointerOf(const Json& target) {
    const std::string pointer = text(extension(target, "KHR_animation_pointer"), "pointer");
    const bool isOfNode = pointer.empty() && target.contains("node");
    return isOfNode ? fmt::format("/nodes/{}/{}", natural(target, "node"), text(target, "path")) : pointer;
}

/// Gathers the channels of one animation.
class ChannelReader {
public:
    ChannelReader(Asset& asset, const std::vector<Material>& materials, const Json& json)
        : asset_(asset), materials_(materials), json_(json) {}

    /// Returns false if the pointer names nothing that can be animated.
    bool add(const std::string& pointer, const Json& channel) {
        if (const auto node = itemAfter("/nodes/", pointer)) {
            return addToNode(*node, channel);
        }
        if (const auto material = itemAfter("/materials/", pointer)) {
            asset_.item("materials", material->index);
            return addToMaterial(*material, channel) || addToUvTransform(*material, channel);
        }
        if (const auto light = itemAfter("/extensions/KHR_lights_punctual/lights/", pointer)) {
            return addToObject(lights_, light->index, lightItem(asset_, light->index), light->within,
                               lookUp(kLightWidths, light->within), channel);
        }
        const auto camera = itemAfter("/cameras/", pointer);
        return camera && addToObject(cameras_, camera->index, asset_.item("cameras", camera->index),
                                     camera->within, lookUp(kCameraWidths, camera->within), channel);
    }

    Animation finish(std::string name) {
        animation_.name = std::move(name);
        for (auto& entry : lights_) {
            animation_.lights[entry.first] = [object = std::move(entry.second)](Light& light, double time) {
                light = lightOf(object.at(time));
            };
        }
        for (auto& entry : cameras_) {
            animation_.cameras[entry.first] = [object = std::move(entry.second)](Lens& lens, double time) {
                readProjection(object.at(time), lens);
            };
        }
        for (auto& entry : uvTransforms_) {
            animation_.materials.emplace(materials_[entry.first.first].origin,
                                         [roles = mapRolesAt(entry.first.second),
                                          object = std::move(entry.second)](Material& material, double time) {
                                             for (const MapRole role : roles) {
                                                 material.maps[role].transform = transformOf(object.at(time));
                                             }
                                         });
        }
        return std::move(animation_);
    }

private:
    Track readTrack(const Json& channel, Property property, size_t width) {
        const Json& sampler = list(json_, "samplers").at(natural(channel, "sampler"));
        const std::string mode = text(sampler, "interpolation");
        Track track{.property = property,
                    .curve = mode == "CUBICSPLINE"                                ? Track::Curve::Cubic
                             : mode == "STEP" || property == Property::Visibility ? Track::Curve::Step
                                                                                  : Track::Curve::Linear};
        track.times = readValues(asset_, natural(sampler, "input")).numbers;
        track.values = readValues(asset_, natural(sampler, "output")).numbers;
        if (track.times.empty() || track.width() < width ||
            (property == Property::Numbers && track.width() > width) ||
            !std::is_sorted(track.times.begin(), track.times.end())) {
            throw InputError(
                "an animation has {} values for {} times, or times that go backwards; export the file again",
                track.values.size(), track.times.size());
        }
        animation_.seconds = std::max<double>(animation_.seconds, track.times.back());
        return track;
    }

    bool addToNode(const ItemPointer& node, const Json& channel) {
        const std::optional<ItemPointer> weight = itemAfter("/weights/", node.within);
        const std::optional<Property> property =
            weight ? Property::Weights : lookUp(kNodeProperties, node.within);
        if (!property) {
            return false;
        }
        const bool isVector = property == Property::Translation || property == Property::Scale;
        Track track = readTrack(channel, *property, property == Property::Rotation ? 4 : isVector ? 3 : 1);
        track.morphTarget = weight ? std::optional(weight->index) : std::nullopt;
        asset_.item("nodes", node.index);
        animation_.tracks.emplace(node.index, std::move(track));
        return true;
    }

    bool addToMaterial(const ItemPointer& material, const Json& channel) {
        const std::optional<MaterialValue> value = materialValueAt(material.within);
        if (value) {
            const Track track = readTrack(channel, Property::Numbers, value->width);
            animation_.materials.emplace(
                materials_[material.index].origin,
                [set = value->set, track](Material& changed, double time) { set(changed, track.at(time)); });
        }
        return value.has_value();
    }

    bool addToUvTransform(const ItemPointer& material, const Json& channel) {
        constexpr std::string_view kExtension = "/extensions/KHR_texture_transform";
        const size_t at = material.within.find(kExtension);
        const std::string info = material.within.substr(0, at);
        if (at == std::string::npos || mapRolesAt(info).empty()) {
            return false;
        }
        const std::string key = material.within.substr(at + kExtension.size());
        const Json& json = asset_.item("materials", material.index);
        const Json::json_pointer place(info + std::string(kExtension));
        const Json absent = Json::object();
        return addToObject(uvTransforms_, std::pair(material.index, info),
                           json.contains(place) ? json.at(place) : absent, key,
                           lookUp(kUvTransformWidths, key), channel);
    }

    template <typename Key>
    bool addToObject(std::map<Key, AnimatedObject>& objects, const Key& key, const Json& rest,
                     const std::string& within, std::optional<size_t> width, const Json& channel) {
        if (!width) {
            return false;
        }
        const auto [entry, isNew] = objects.try_emplace(key);
        if (isNew) {
            entry->second.rest = valuesOf(rest);
        }
        entry->second.tracks[within] = readTrack(channel, Property::Numbers, *width);
        return true;
    }

    /// A copy of only the members that are read, as others may be of any size and depth.
    static Json valuesOf(const Json& object) {
        Json values = Json::object();
        values["type"] = text(object, "type").substr(0, 16);
        for (const auto& table : {std::span<const std::pair<std::string_view, size_t>>(kLightWidths),
                                  {kCameraWidths},
                                  {kUvTransformWidths}}) {
            for (const auto& [pointer, width] : table) {
                const Json::json_pointer place{std::string(pointer)};
                for (size_t i = 0; object.contains(place) && i < width; ++i) {
                    const Json::json_pointer number = width == 1 ? place : place / i;
                    if (object.contains(number) && object.at(number).is_number()) {
                        values[number] = object.at(number);
                    }
                }
            }
        }
        return values;
    }

    Asset& asset_;
    const std::vector<Material>& materials_;
    const Json& json_;
    Animation animation_;
    std::map<size_t, AnimatedObject> lights_;
    std::map<size_t, AnimatedObject> cameras_;
    /// By their material, and the pointer to their textureInfo within it.
    std::map<std::pair<size_t, std::string>, AnimatedObject> uvTransforms_;
};

} // namespace

std::vector<Animation> readAnimations(Asset& asset, const std::vector<Material>& materials) {
    std::vector<Animation> animations;
    for (const Json& json : list(asset.json(), "animations")) {
        ChannelReader reader(asset, materials, json);
        for (const Json& channel : list(json, "channels")) {
            if (const std::string pointer = pointerOf(member(channel, "target"));
                !pointer.empty() && !reader.add(pointer, channel)) {
                asset.context().warnings.add(asset.where(), "ignored the animation of {}", pointer);
            }
        }
        animations.push_back(reader.finish(text(json, "name", std::to_string(animations.size()))));
    }
    return animations;
}

} // namespace shadelab::gltf
