#pragma once

#include "base/files.h"

#include <vector>

struct zip;

// A path may lead into a ZIP archive, as "room.zip/files/oak.png" does. readFile() and fileExists() follow
// it.

namespace shadelab {

/// The archive that the path leads into; nothing for any other path.
std::optional<fs::path> archiveHolding(const fs::path& path);

// These take a path that has an archiveHolding().

bool isInArchive(const fs::path& path);
/// All that lie below it; empty if it is no folder.
std::vector<fs::path> filesInArchiveFolder(const fs::path& folder);
/// Throws InputError.
std::string readFromArchive(const fs::path& path, uint64_t mostBytes);

/// An entry of an open archive, which states its size. `path` names it in any InputError.
std::string unpackEntry(zip* archive, uint64_t index, uint64_t size, const fs::path& path);

} // namespace shadelab
