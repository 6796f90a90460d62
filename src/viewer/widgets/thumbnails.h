#pragma once

#include "gl/texture.h"
#include "material/material.h"
#include "scene/normal_convention.h"
#include "viewer/platform/dear_imgui.h"

#include <map>

namespace shadelab {

/// An image that the panel can show.
gl::Texture uploadForPanel(const Image& image);
ImTextureID imguiId(const gl::Texture& texture);

/// What the panel shows of textures, worked out on first use and kept for as long as they live.
class Thumbnails {
public:
    ImTextureID of(const std::shared_ptr<const Texture>& texture, Channel channel);

    /// What guessNormalY() says of a normal map.
    std::optional<NormalY> greenOf(const std::shared_ptr<const Texture>& normals);

private:
    std::weak_ptr<const Texture> judged_;
    std::optional<NormalY> verdict_;
    std::map<std::weak_ptr<const Texture>, std::map<Channel, gl::Texture>, std::owner_less<>> copies_;
};

} // namespace shadelab
