#pragma once

#include "io/gltf/images.h"
#include "material/material.h"

namespace shadelab::gltf {

/// For the values of KHR_texture_transform.
UvTransform transformOf(const Json& json);

/// The maps of a file's materials. Those that read an image in the same way share a texture.
class Textures {
public:
    /// Until the images are decoded, every map is empty and only bytesOfCopies() is of use.
    Textures(Asset& asset, TextureImages images) : asset_(asset), images_(std::move(images)) {}

    /// For a textureInfo, such as a material's "normalTexture". It has no texture if that is absent.
    TextureMap map(const Json& info, ColorSpace space, Channel channel = Channel::Rgb);
    /// The same for normals. Those of two channels get their third.
    TextureMap normalMap(const Json& info);

    /// The memory of the images that normalMap() makes, at most.
    uint64_t bytesOfCopies() const { return bytesOfCopies_; }

private:
    /// Null if there is none, or it lacks the channel.
    const LoadedImage* imageOf(const Json& info, Channel channel) const;
    TextureMap placed(const Json& info, std::shared_ptr<const Texture> texture, Channel channel) const;

    Asset& asset_;
    TextureImages images_;
    std::map<std::pair<const LoadedImage*, ColorSpace>, std::shared_ptr<const Texture>> textures_;
    std::map<const LoadedImage*, std::shared_ptr<const Texture>> normals_;
    uint64_t bytesOfCopies_ = 0;
};

} // namespace shadelab::gltf
