#pragma once

#include "io/gltf/package/package.h"
#include "io/originals.h"

namespace shadelab::gltf {

/// What the channels of a texture are to hold. Those that are absent may hold anything, and those with an
/// empty map must be white.
struct ChannelPlan {
    std::optional<TextureMap> color; ///< For red, green and blue at once.
    std::array<std::optional<TextureMap>, 4> single;

    /// Those that have a texture.
    std::vector<TextureMap> maps() const;
    bool operator==(const ChannelPlan&) const = default;
};

/// Adds the textures of materials to a package. An image whose file holds what is wanted keeps its bytes.
class TextureWriter {
public:
    TextureWriter(Package& package, const Originals& originals) : package_(package), originals_(originals) {}

    /// A textureInfo that lies as the plan's first map does; null if the plan has no map. Throws InputError.
    Json infoFor(const ChannelPlan& plan);

private:
    size_t imageFor(const ChannelPlan& plan);
    std::optional<std::string> fileHolding(const ChannelPlan& plan) const;
    size_t addOnce(const char* list, const Json& item);

    Package& package_;
    const Originals& originals_;
    std::vector<std::pair<ChannelPlan, size_t>> images_;
};

} // namespace shadelab::gltf
