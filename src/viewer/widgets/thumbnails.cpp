#include "viewer/widgets/thumbnails.h"

#include "image/resample.h"

#include <utility>

namespace shadelab {

namespace {

/// Sixteen of a large image's texels for each of the thumbnail's: averaging all would hold up the window.
Image thumbnailOf(const Texture& texture) {
    constexpr int kSide = 128;
    const Image& whole = texture.image();
    Image sparse(fitWithin(whole.size(), 4 * kSide), whole.channels(), whole.type());
    for (int y = 0; y < sparse.height(); ++y) {
        for (int x = 0; x < sparse.width(); ++x) {
            const ivec2 from = ivec2(x, y) * whole.size() / sparse.size();
            sparse.set(x, y, whole.at(from.x, from.y));
        }
    }
    return shrink(sparse, fitWithin(sparse.size(), kSide), texture.space());
}

} // namespace

gl::Texture uploadForPanel(const Image& image) {
    gl::Texture texture({.size = image.size()});
    texture.upload(convert(image, 3, SampleType::Byte, ColorSpace::Srgb));
    return texture;
}

ImTextureID imguiId(const gl::Texture& texture) {
    return imgui::textureId(texture.id());
}

ImTextureID Thumbnails::of(const std::shared_ptr<const Texture>& texture, Channel channel) {
    std::erase_if(copies_, [](const auto& entry) { return entry.first.expired(); });
    std::map<Channel, gl::Texture>& copies = copies_[texture];
    if (!copies.contains(channel)) {
        Image small = thumbnailOf(*texture);
        const TextureMap map{.channel = channel};
        for (int i = 0; i < small.width() * small.height(); ++i) {
            const ivec2 at(i % small.width(), i / small.width());
            small.set(at.x, at.y, vec4(map.valueOf(small.at(at.x, at.y)), 1));
        }
        copies.emplace(channel, uploadForPanel(small));
    }
    return imguiId(copies.at(channel));
}

std::optional<NormalY> Thumbnails::greenOf(const std::shared_ptr<const Texture>& normals) {
    if (std::exchange(judged_, normals).lock() != normals) {
        verdict_ = guessNormalY(normals->image());
    }
    return verdict_;
}

} // namespace shadelab
