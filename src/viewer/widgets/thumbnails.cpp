#include "viewer/widgets/thumbnails.h"

#include "image/resample.h"

#include <utility>

namespace shadelab {

gl::Texture uploadForPanel(const Image& image) {
    gl::Texture texture({.size = image.size()});
    texture.upload(convert(image, 3, SampleType::Byte, ColorSpace::Srgb));
    return texture;
}

ImTextureID imguiId(const gl::Texture& texture) {
    return imgui::textureId(texture.id());
}

ImTextureID Thumbnails::of(const std::shared_ptr<const Texture>& texture) {
    std::erase_if(copies_, [](const auto& entry) { return entry.first.expired(); });
    auto found = copies_.find(texture);
    if (found == copies_.end()) {
        const Image& image = texture->image();
        found = copies_
                    .emplace(texture,
                             uploadForPanel(shrink(image, fitWithin(image.size(), 128), texture->space())))
                    .first;
    }
    return imguiId(found->second);
}

std::optional<NormalY> Thumbnails::greenOf(const std::shared_ptr<const Texture>& normals) {
    if (std::exchange(judged_, normals).lock() != normals) {
        verdict_ = guessNormalY(normals->image());
    }
    return verdict_;
}

} // namespace shadelab
