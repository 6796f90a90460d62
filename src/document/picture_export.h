#pragma once

#include "document/document.h"
#include "measure/reference.h"

namespace shadelab {

/// Draws a document's pictures for files, with their overlays and any comparison. All throw InputError.
struct PictureExport {
    const Document& document;
    OfflineRenderer& renderer;
    ShotSource makeShot;
    double truthSeconds = kTruthSeconds;

    /// Fills in what renderComparison() does.
    Image draw(const Settings& settings, std::optional<Versus>& versus,
               Encoding encoding = Encoding::Display) const;

    /// Writes a PNG that carries its state.
    void write(const fs::path& path, const Image& picture, const Settings& settings,
               const std::optional<Versus>& versus) const;

    /// One turn of the camera about the up axis, into a GIF or into numbered PNGs. Throws Cancelled too.
    void writeTurntable(const fs::path& path, int frames, const Settings& settings,
                        const std::optional<Versus>& versus) const;
};

constexpr int kMostTurntableFrames = 3600;

/// Of the pictures that are drawn into files, only a PNG carries its state.
FileRole roleOfPicture(const fs::path& path);

/// All that a turntable of this name writes.
std::vector<fs::path> turntableFiles(const fs::path& path, int frames);

} // namespace shadelab
