#pragma once

#include "base/files.h"

#include <optional>
#include <string_view>

namespace shadelab {

/// Names what a file is, from its first bytes, if it is something that is often mistaken for a model:
/// "an HTML page; download the raw file instead".
std::optional<std::string_view> describeForeignFile(std::string_view text);

/// The same for only what a failed download leaves.
std::optional<std::string_view> describeDownloadSlip(std::string_view text);

/// True if the first bytes of a file are those of glTF, as binary or as JSON.
bool looksLikeGltf(std::string_view head);

/// The name of an image format that can be recognised but not decoded: "HEIC".
std::optional<std::string_view> unsupportedImageFormat(std::string_view bytes);

/// "a USD scene", for the extension of a well-known format that shadelab does not read.
std::optional<std::string_view> unreadModelFormat(const fs::path& path);

/// Where the # is in "pack.zip#chair.obj" or "city.gltf#night"; the name's length if it chooses nothing.
size_t choiceMarkIn(std::string_view name);

} // namespace shadelab
