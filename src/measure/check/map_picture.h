#pragma once

#include "scene/scene.h"

namespace shadelab {

/// A flat view of a texture, or of the uvs that lie on it.
struct MapView {
    std::shared_ptr<const Texture> texture; ///< Null for the uvs of the faces that have no map.
    Channel channel = Channel::Rgb;
    bool showsUvs = true;

    bool operator==(const MapView&) const = default;
};

/// Its longer side has `side` pixels. Faces that share texels are tinted.
Image drawMap(const Scene& scene, const MapView& view, int side);

} // namespace shadelab
