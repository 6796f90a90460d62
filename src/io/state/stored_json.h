#pragma once

#include "io/state/json.h"

// The JSON of shadelab's own files: scenes, screenshots, preferences and recovery copies. A path in them
// keeps its bytes even if they are not UTF-8.

namespace shadelab {

/// A member that is null counts as absent, except among "settings". Throws InputError with file and line.
Json parseStoredJson(std::string_view text, std::string_view fileName);

/// Reads and parses a file. Throws InputError.
Json readStoredJson(const fs::path& path, FileRole role);

/// Indented, and ending in a newline.
std::string formatStoredJson(Json json);

/// One line of ASCII, for a PNG's text chunk.
std::string formatStoredJsonLine(Json json);

} // namespace shadelab
