#pragma once

#include "io/gltf/asset.h"
#include "scene/material.h"

namespace shadelab::gltf {

/// The images of a file, decoded on all cores. One that cannot be read is warned of, and left out.
class Textures {
public:
    explicit Textures(Asset& asset);

    /// For a textureInfo, such as a material's "normalTexture". It has no texture if that is absent.
    TextureMap map(const Json& info, ColorSpace space, Channel channel = Channel::Rgb);

private:
    struct Source {
        fs::path name;
        std::shared_ptr<const Image> image;
    };

    Asset& asset_;
    std::map<size_t, Source> images_;
    std::map<std::pair<size_t, ColorSpace>, std::shared_ptr<const Texture>> textures_;
};

/// Of what a map reads, in linear light; 1 if it has no texture.
vec3 meanOf(const TextureMap& map);

/// A map of 1 - `factor` times the one channel that `map` reads.
TextureMap inverted(TextureMap map, float factor);

} // namespace shadelab::gltf
