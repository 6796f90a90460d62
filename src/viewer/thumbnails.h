#pragma once

#include "gl/texture.h"
#include "scene/texture.h"
#include "viewer/dear_imgui.h"

#include <map>

namespace shadelab {

/// An image that the panel can show.
gl::Texture uploadForPanel(const Image& image);
ImTextureID imguiId(const gl::Texture& texture);

/// Small copies of textures, made on first use and kept for as long as the originals live.
class Thumbnails {
public:
    ImTextureID of(const std::shared_ptr<const Texture>& texture);

private:
    std::map<std::weak_ptr<const Texture>, gl::Texture, std::owner_less<>> copies_;
};

} // namespace shadelab
