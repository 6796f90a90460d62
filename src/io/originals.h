#pragma once

#include "io/load_context.h"
#include "scene/animation.h"

namespace shadelab {

namespace gltf {
struct Original;
} // namespace gltf

/// What files hold beyond all that a Scene keeps of them. Only a load for an export gathers it.
struct Originals {
    struct StoredImage {
        std::shared_ptr<const LoadedImage> loaded;
        std::string bytes;
    };

    /// By the `animations` of the node at the top of each.
    std::map<std::shared_ptr<const std::vector<Animation>>, std::shared_ptr<const gltf::Original>> files;
    std::vector<StoredImage> images;
};

} // namespace shadelab
