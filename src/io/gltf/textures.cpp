#include "io/gltf/textures.h"

#include "base/parallel.h"
#include "io/image/image_file.h"

#include <atomic>

namespace shadelab::gltf {

namespace {

std::optional<size_t> imageOf(const Json& texture) {
    const Json& owner =
        hasExtension(texture, "EXT_texture_webp") ? extension(texture, "EXT_texture_webp") : texture;
    return owner.contains("source") ? std::optional(natural(owner, "source")) : std::nullopt;
}

Wrap wrapOf(const Json& sampler, const char* key) {
    constexpr size_t kClampToEdge = 33071;
    constexpr size_t kMirroredRepeat = 33648;
    const size_t code = natural(sampler, key, 0);
    return code == kClampToEdge ? Wrap::Clamp : code == kMirroredRepeat ? Wrap::Mirror : Wrap::Repeat;
}

/// glTF counts v from the top of an image, and shadelab from the bottom.
UvTransform transformOf(const Json& json) {
    const vec2 scale = vector(json, "scale", vec2(1));
    const vec2 offset = vector(json, "offset", vec2(0));
    const auto angle = static_cast<float>(number(json, "rotation", 0));
    return {scale, angle, {offset.x + std::sin(angle) * scale.y, 1 - offset.y - std::cos(angle) * scale.y}};
}

vec3 channelsOf(const vec4& texel, Channel channel) {
    return channel == Channel::Rgb ? vec3(texel)
                                   : vec3(texel[static_cast<int>(channel) - static_cast<int>(Channel::Red)]);
}

/// An image that is yet to be decoded: in a file, or else in `owned` or `viewed`.
struct PackedImage {
    size_t index;
    fs::path name;
    bool isFile = false;
    std::string owned;
    std::string_view viewed;
    std::string error;
};

std::optional<PackedImage> findImage(Asset& asset, size_t index) {
    const Json& json = asset.item("images", index);
    PackedImage packed{index, toPath(fmt::format("{}#{}", toString(asset.path()),
                                                 text(json, "name", fmt::format("image {}", index))))};
    if (json.contains("bufferView")) {
        packed.viewed = asset.view(natural(json, "bufferView"));
    } else if (std::optional<std::string> bytes = Asset::inlineData(text(json, "uri"))) {
        packed.owned = std::move(*bytes);
    } else if (const std::optional<fs::path> file = asset.locate(text(json, "uri"), true)) {
        packed.name = *file;
        packed.isFile = true;
    } else {
        return std::nullopt;
    }
    return packed;
}

} // namespace

Textures::Textures(Asset& asset) : asset_(asset) {
    std::vector<PackedImage> work;
    for (const Json& texture : list(asset.json(), "textures")) {
        if (const std::optional<size_t> index = imageOf(texture);
            index && images_.try_emplace(*index).second) {
            if (std::optional<PackedImage> packed = findImage(asset, *index)) {
                work.push_back(std::move(*packed));
            }
        }
    }
    LoadContext& context = asset.context();
    std::atomic<size_t> done = 0;
    parallelFor(work.size(), 1, [&](size_t i) {
        context.progress.report("Decoding textures",
                                static_cast<double>(done++) / static_cast<double>(work.size()));
        PackedImage& packed = work[i];
        try {
            Image image = packed.isFile ? context.readImage(packed.name)
                                        : decodeImage(packed.owned.empty() ? packed.viewed : packed.owned,
                                                      toString(packed.name));
            images_.at(packed.index).image = std::make_shared<const Image>(std::move(image));
            images_.at(packed.index).name = packed.name;
        } catch (const InputError& error) {
            packed.error = error.what();
        }
    });
    for (const PackedImage& packed : work) {
        if (!packed.error.empty()) {
            context.warnings.addEach(asset.where(), "skipped the texture " + packed.error);
        }
    }
}

TextureMap Textures::map(const Json& info, ColorSpace space, Channel channel) {
    if (info.empty()) {
        return {};
    }
    const Json& json = asset_.item("textures", natural(info, "index"));
    const std::optional<size_t> index = imageOf(json);
    if (!index || !images_[*index].image ||
        (channel == Channel::Alpha && !images_[*index].image->hasAlpha())) {
        return {};
    }
    std::shared_ptr<const Texture>& texture = textures_[{*index, space}];
    texture = texture ? texture
                      : std::make_shared<const Texture>(images_[*index].name, images_[*index].image, space);

    const Json& transform = extension(info, "KHR_texture_transform");
    const size_t uvSet = natural(transform, "texCoord", natural(info, "texCoord", 0));
    if (uvSet > 1) {
        asset_.context().warnings.add(asset_.where(),
                                      "only two uv sets are read; a map of set {} uses the first", uvSet);
    }
    const Json& sampler = json.contains("sampler") ? asset_.item("samplers", natural(json, "sampler"))
                                                   : member(json, "sampler");
    return {.texture = texture,
            .channel = channel,
            .uvSet = uvSet == 1 ? 1 : 0,
            .transform = transformOf(transform),
            .wrap = {wrapOf(sampler, "wrapS"), wrapOf(sampler, "wrapT")}};
}

vec3 meanOf(const TextureMap& map) {
    if (!map) {
        return vec3(1);
    }
    constexpr int kSide = 16;
    const Image& image = map.texture->image();
    vec3 sum(0);
    for (int i = 0; i < kSide * kSide; ++i) {
        const ivec2 at = (2 * ivec2(i % kSide, i / kSide) + 1) * image.size() / (2 * kSide);
        sum += channelsOf(image.linearAt(at.x, at.y, map.texture->space()), map.channel);
    }
    return sum / static_cast<float>(kSide * kSide);
}

TextureMap inverted(TextureMap map, float factor) {
    const Image& image = map.texture->image();
    auto grey = std::make_shared<Image>(image.size(), 1, SampleType::Byte);
    parallelFor(image.height(), 32, [&](int y) {
        for (int x = 0; x < image.width(); ++x) {
            grey->set(x, y, vec4(1 - factor * channelsOf(image.at(x, y), map.channel).r));
        }
    });
    map.texture = std::make_shared<const Texture>(map.texture->path(), grey, ColorSpace::Linear);
    map.channel = Channel::Rgb;
    return map;
}

} // namespace shadelab::gltf
