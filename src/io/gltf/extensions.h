#pragma once

#include "io/gltf/asset.h"

namespace shadelab::gltf {

bool isRead(std::string_view extension);

/// Warns of each extension that is not read. Throws InputError if the file requires one, and would be drawn
/// wrongly without it.
void checkExtensions(const Asset& asset);

} // namespace shadelab::gltf
