#include "io/gltf/export/texture_writer.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "io/image/image_file.h"

#include <atomic>

namespace shadelab::gltf {

namespace {

/// The map's value at a pixel of an image of `size`, as a file stores it.
vec3 storedValueAt(const TextureMap& map, ivec2 pixel, ivec2 size, bool isColor) {
    if (!map) {
        return vec3(1);
    }
    const Image& image = map.texture->image();
    const ColorSpace space = map.texture->space();
    const bool isAsStored = image.type() != SampleType::Float && map.range == vec2(0, 1);
    const bool encodes = isColor && space == ColorSpace::Srgb && !isAsStored;
    const auto texel = [&](int x, int y) {
        const ivec2 at = glm::clamp(ivec2(x, y), ivec2(0), image.size() - 1);
        return map.valueOf(encodes ? image.linearAt(at.x, at.y, space) : image.at(at.x, at.y));
    };
    const vec3 value = glm::clamp(
        size == image.size() ? texel(pixel.x, pixel.y)
                             : blendTexels((vec2(pixel) + 0.5F) * vec2(image.size()) / vec2(size), texel),
        0.0F, 1.0F);
    return encodes ? linearToSrgb(value) : value;
}

/// `pixel` in those channels that the plan leaves open.
vec4 plannedAt(const ChannelPlan& plan, ivec2 place, ivec2 size, vec4 pixel) {
    if (plan.color) {
        pixel = vec4(storedValueAt(*plan.color, place, size, true), pixel.a);
    }
    for (int i = 0; i < 4; ++i) {
        pixel[i] = plan.single[i] ? storedValueAt(*plan.single[i], place, size, false).r : pixel[i];
    }
    return pixel;
}

ivec2 sizeFor(const ChannelPlan& plan) {
    ivec2 size(1);
    for (const TextureMap& map : plan.maps()) {
        size = glm::max(size, map.texture->image().size());
    }
    return size;
}

bool holds(const Image& image, const ChannelPlan& plan) {
    constexpr float kRounding = 1.5F / 255;
    std::atomic<bool> isEqual = image.size() == sizeFor(plan);
    parallelForPixels(image.size(), [&](int x, int y) {
        if (isEqual) {
            const vec4 pixel = image.at(x, y);
            const vec4 gap = glm::abs(plannedAt(plan, {x, y}, image.size(), pixel) - pixel);
            if (glm::max(maxComponent(gap), gap.a) > kRounding) {
                isEqual = false;
            }
        }
    });
    return isEqual;
}

Image packChannels(const ChannelPlan& plan) {
    Image image(sizeFor(plan), plan.single[3].value_or(TextureMap()) ? 4 : 3, SampleType::Byte);
    parallelForPixels(image.size(), [&](int x, int y) {
        image.set(x, y, plannedAt(plan, {x, y}, image.size(), vec4(1)));
    });
    return image;
}

/// The codes are OpenGL's.
Json samplerOf(const TextureMap& map) {
    const auto wrapCode = [](Wrap wrap) {
        return wrap == Wrap::Clamp ? 33071 : wrap == Wrap::Mirror ? 33648 : 10497;
    };
    const Filtering& filtering = map.filtering;
    const int nearest = filtering.mipmaps == Mipmaps::None      ? 9728
                        : filtering.mipmaps == Mipmaps::Nearest ? 9984
                                                                : 9986;
    return {{"magFilter", filtering.magnifiesNearest ? 9728 : 9729},
            {"minFilter", filtering.minifiesNearest ? nearest : nearest + 1},
            {"wrapS", wrapCode(map.wrap[0])},
            {"wrapT", wrapCode(map.wrap[1])}};
}

/// The inverse of transformOf().
Json transformJson(const UvTransform& transform) {
    const float angle = transform.rotation;
    const vec2 offset(transform.offset.x - std::sin(angle) * transform.scale.y,
                      1 - transform.offset.y - std::cos(angle) * transform.scale.y);
    return {{"offset", toJson(offset)}, {"rotation", angle}, {"scale", toJson(transform.scale)}};
}

} // namespace

std::vector<TextureMap> ChannelPlan::maps() const {
    std::vector<TextureMap> all;
    for (const std::optional<TextureMap>& map : {color, single[0], single[1], single[2], single[3]}) {
        if (map && *map) {
            all.push_back(*map);
        }
    }
    return all;
}

Json TextureWriter::infoFor(const ChannelPlan& plan) {
    const std::vector<TextureMap> maps = plan.maps();
    if (maps.empty()) {
        return {};
    }
    const TextureMap& first = maps.front();
    const size_t sampler = addOnce("samplers", samplerOf(first));
    const size_t image = imageFor(plan);
    Json info = {{"index", addOnce("textures", {{"sampler", sampler}, {"source", image}})}};
    if (first.uvSet != 0) {
        info["texCoord"] = first.uvSet;
    }
    if (first.transform != UvTransform()) {
        info["extensions"]["KHR_texture_transform"] = transformJson(first.transform);
    }
    return info;
}

size_t TextureWriter::imageFor(const ChannelPlan& plan) {
    if (const auto* known = findBy(images_, &std::pair<ChannelPlan, size_t>::first, plan)) {
        return known->second;
    }
    std::optional<std::string> bytes = fileHolding(plan);
    bytes = bytes ? std::move(bytes) : encodePng(packChannels(plan));
    const Json& images = package_.json["images"];
    const Json* same = findIf(images, [&](const Json& image) {
        const std::shared_ptr<const std::string>& view = package_.views[image["bufferView"].get<size_t>()];
        return view && *view == *bytes;
    });
    const std::string name = toString(plan.maps().front().texture->path().filename());
    const size_t number =
        same != nullptr
            ? same - &images.front()
            : package_.addImage(toString(toPath(name.substr(name.rfind('#') + 1)).stem()), std::move(*bytes));
    return images_.emplace_back(plan, number).second;
}

std::optional<std::string> TextureWriter::fileHolding(const ChannelPlan& plan) const {
    const auto isCore = [](std::string_view bytes) {
        return mimeTypeOf(bytes) == "image/png" || mimeTypeOf(bytes) == "image/jpeg";
    };
    const fs::path path = plan.maps().front().texture->path();
    for (const auto& [loaded, bytes] : originals_.images) {
        if (loaded->name == path && loaded->image && isCore(bytes) && holds(*loaded->image, plan)) {
            return bytes;
        }
    }
    // The settings' own maps are no part of the load.
    if (fileExists(path)) {
        if (std::string bytes = readFile(path, limits::kImageBytes);
            isCore(bytes) && holds(decodeImage(bytes), plan)) {
            return bytes;
        }
    }
    return std::nullopt;
}

size_t TextureWriter::addOnce(const char* list, const Json& item) {
    const size_t number = findIndex(package_.json[list], item);
    return number < package_.json[list].size() ? number : package_.add(list, item);
}

} // namespace shadelab::gltf
