#pragma once

#include "io/gltf/images.h"
#include "scene/material.h"

namespace shadelab::gltf {

/// The maps of a file's materials. Those that read an image in the same way share a texture.
class Textures {
public:
    /// For a dry run, in which every map is empty and only bytesOfCopies() is of use. The images need not be
    /// decoded.
    Textures(Asset& asset, TextureImages images) : asset_(asset), images_(std::move(images)) {}
    /// `counted` is what the dry run found, which is in the load's budget already.
    Textures(Asset& asset, TextureImages images, uint64_t counted)
        : asset_(asset), images_(std::move(images)), counted_(counted) {}

    /// For a textureInfo, such as a material's "normalTexture". It has no texture if that is absent.
    TextureMap map(const Json& info, ColorSpace space, Channel channel = Channel::Rgb);
    /// The same for normals. Those of two channels get their third.
    TextureMap normalMap(const Json& info);
    /// A map of 1 - `factor` times one channel.
    TextureMap invertedMap(const Json& info, Channel channel, float factor);

    /// The memory of the images that those two make, at most.
    uint64_t bytesOfCopies() const { return bytesOfCopies_; }

private:
    /// Null if there is none, or it lacks the channel.
    const LoadedImage* imageOf(const Json& info, Channel channel) const;
    bool canDraw(const LoadedImage* source) const;
    void countCopy(uint64_t bytes);
    TextureMap placed(const Json& info, std::shared_ptr<const Texture> texture, Channel channel) const;

    Asset& asset_;
    TextureImages images_;
    std::optional<uint64_t> counted_; ///< Nothing in a dry run.
    std::map<std::pair<const LoadedImage*, ColorSpace>, std::shared_ptr<const Texture>> textures_;
    std::map<const LoadedImage*, std::shared_ptr<const Texture>> normals_;
    std::map<std::tuple<const LoadedImage*, Channel, float>, std::shared_ptr<const Texture>> inverted_;
    uint64_t bytesOfCopies_ = 0;
};

/// Of what a map reads, in linear light; 1 if it has no texture.
vec3 meanOf(const TextureMap& map);

} // namespace shadelab::gltf
