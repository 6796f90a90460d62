#pragma once

#include "io/gltf/asset.h"
#include "io/gltf/package/package.h"

namespace shadelab::gltf {

/// A glTF file with all that it needs, in the plain form that any program reads: its geometry is neither
/// compressed nor quantised, each texture has a PNG or a JPEG, and no extension is required.
struct Original {
    /// `read` are the materials as its reader has returned them. Throws InputError.
    Original(Asset& asset, std::vector<Material> read);

    Package package;
    std::vector<Material> materials;
    bool isConverted = false; ///< The package's materials say nothing yet.
    /// What the file holds and nothing refers to.
    std::vector<ItemId> loose;
    /// Those that may refer to items by their numbers, in places that are not known.
    std::vector<std::string> unknownExtensions;
};

} // namespace shadelab::gltf
