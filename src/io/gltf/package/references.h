#pragma once

#include "io/gltf/package/package.h"

namespace shadelab::gltf {

/// Is given the name of a list, and a number in it, which it may change.
using ReferenceVisitor = std::function<void(const char* list, size_t& number)>;

/// Visits all that an item of `list` refers to, as far as its extensions are known.
void forEachReference(std::string_view list, Json& item, const ReferenceVisitor& visit);
/// The same for all the items of a package.
void forEachReference(Package& package, const ReferenceVisitor& visit);

/// Visits what a channel of an animation moves.
void visitTarget(Json& channel, const ReferenceVisitor& visit);

/// True for the key of a textureInfo, such as "normalTexture".
inline bool namesTexture(std::string_view key) {
    return key.ends_with("Texture");
}

} // namespace shadelab::gltf
