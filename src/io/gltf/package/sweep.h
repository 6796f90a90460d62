#pragma once

#include "io/gltf/package/package.h"

namespace shadelab::gltf {

/// What becomes of an item that nothing needs.
enum class Leftovers {
    Removed,
    Emptied, ///< It keeps its place, as an unknown extension may refer to later items by their numbers.
};

/// The items, besides scenes and animations, that nothing refers to.
std::vector<ItemId> findLooseItems(Package& package);

/// Takes away all that neither the scenes, nor the animations of what is left, nor the `kept` items lead to.
void sweep(Package& package, std::span<const ItemId> kept, Leftovers leftovers);

} // namespace shadelab::gltf
