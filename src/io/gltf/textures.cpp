#include "io/gltf/textures.h"

namespace shadelab::gltf {

namespace {

Wrap wrapOf(const Json& sampler, const char* key) {
    constexpr size_t kClampToEdge = 33071;
    constexpr size_t kMirroredRepeat = 33648;
    const size_t code = natural(sampler, key, 0);
    return code == kClampToEdge ? Wrap::Clamp : code == kMirroredRepeat ? Wrap::Mirror : Wrap::Repeat;
}

/// The codes are OpenGL's.
Filtering filteringOf(const Json& sampler) {
    constexpr size_t kNearest = 9728;
    Filtering filtering{.magnifiesNearest = natural(sampler, "magFilter", 0) == kNearest};
    const std::map<size_t, std::pair<bool, Mipmaps>> minFilters = {{kNearest, {true, Mipmaps::None}},
                                                                   {9729, {false, Mipmaps::None}},
                                                                   {9984, {true, Mipmaps::Nearest}},
                                                                   {9985, {false, Mipmaps::Nearest}},
                                                                   {9986, {true, Mipmaps::Linear}}};
    if (const auto found = minFilters.find(natural(sampler, "minFilter", 0)); found != minFilters.end()) {
        std::tie(filtering.minifiesNearest, filtering.mipmaps) = found->second;
    }
    return filtering;
}

std::shared_ptr<const Texture> linearTexture(const LoadedImage& source, Image image) {
    return std::make_shared<const Texture>(source.name, std::make_shared<const Image>(std::move(image)),
                                           ColorSpace::Linear);
}

bool canDraw(const LoadedImage* source) {
    return source != nullptr && source->image;
}

} // namespace

// glTF counts v from the top of an image, and shadelab from the bottom.
UvTransform transformOf(const Json& json) {
    const vec2 scale = vector(json, "scale", vec2(1));
    const vec2 offset = vector(json, "offset", vec2(0));
    const auto angle = static_cast<float>(number(json, "rotation", 0));
    return {scale, angle, {offset.x + std::sin(angle) * scale.y, 1 - offset.y - std::cos(angle) * scale.y}};
}

const LoadedImage* Textures::imageOf(const Json& info, Channel channel) const {
    if (info.empty()) {
        return nullptr;
    }
    const size_t index = natural(info, "index");
    asset_.item("textures", index); // It refuses a bad index.
    const LoadedImage* source = images_[index].get();
    return source != nullptr && (channel != Channel::Alpha || source->shape.hasAlpha()) ? source : nullptr;
}

TextureMap Textures::map(const Json& info, ColorSpace space, Channel channel) {
    const LoadedImage* source = imageOf(info, channel);
    if (!canDraw(source)) {
        return {};
    }
    std::shared_ptr<const Texture>& texture = textures_[{source, space}];
    texture = texture ? texture : std::make_shared<const Texture>(source->name, source->image, space);
    return placed(info, texture, channel);
}

TextureMap Textures::normalMap(const Json& info) {
    const LoadedImage* source = imageOf(info, Channel::Rgb);
    const auto [entry, isNew] = normals_.try_emplace(source);
    if (isNew && source != nullptr) {
        bytesOfCopies_ += bytesCopiedFor(source->shape, MapRole::Normal, Channel::Rgb);
    }
    if (isNew && canDraw(source) && hasTwoChannelNormals(*source->image)) {
        entry->second = linearTexture(*source, withRebuiltZ(*source->image));
    }
    return entry->second ? placed(info, entry->second, Channel::Rgb) : map(info, ColorSpace::Linear);
}

TextureMap Textures::placed(const Json& info, std::shared_ptr<const Texture> texture, Channel channel) const {
    const Json& json = asset_.item("textures", natural(info, "index"));
    const Json& transform = extension(info, "KHR_texture_transform");
    const Json& sampler = json.contains("sampler") ? asset_.item("samplers", natural(json, "sampler"))
                                                   : member(json, "sampler");
    return {.texture = std::move(texture),
            .channel = channel,
            .uvSet = natural(transform, "texCoord", natural(info, "texCoord", 0)),
            .transform = transformOf(transform),
            .wrap = {wrapOf(sampler, "wrapS"), wrapOf(sampler, "wrapT")},
            .filtering = filteringOf(sampler)};
}

} // namespace shadelab::gltf
