#pragma once

#include "base/files.h"
#include "image/clip.h"

namespace shadelab {

class Archive;

// A map moves if it is an animated GIF, or a numbered sequence, which is named like "fire-%03d.png". With an
// archive, these look nowhere else.

/// The files of a sequence, from its lowest number to its first gap. Empty if the path names none.
std::vector<fs::path> sequenceFiles(const fs::path& path, const Archive* archive = nullptr);

/// The image of a map when no time is given: of one that moves, its first. Throws InputError.
Image readStill(const fs::path& path, Archive* archive = nullptr);

/// Without frames, if the map is still. Throws InputError.
Clip readClip(const fs::path& path, Archive* archive = nullptr);

} // namespace shadelab
