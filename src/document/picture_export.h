#pragma once

#include "document/document.h"
#include "document/shaders/drawn_shaders.h"
#include "measure/reference.h"

namespace shadelab {

/// One turn of the camera about the up axis, or else the camera path.
struct Movie {
    static constexpr int kMostFrames = 3600;

    int frames = 1;
    bool followsPath = false;
};

/// Draws a document's pictures for files, with their overlays and any comparison. All throw InputError.
struct PictureExport {
    const Document& document;
    OfflineRenderer& renderer;
    ShotSource makeShot;
    const DrawnShaders& shaders; ///< Those of the shots that it has made.
    double truthSeconds = kTruthSeconds;

    /// Fills in what renderComparison() does.
    Image draw(const Settings& settings, std::optional<Versus>& versus,
               Encoding encoding = Encoding::Display) const;

    /// Writes a PNG that carries its state.
    void write(const fs::path& path, const Image& picture, const Settings& settings,
               const std::optional<Versus>& versus) const;

    /// Into a GIF, or into numbered PNGs. Throws Cancelled too.
    void writeMovie(const fs::path& path, const Movie& movie, const Settings& settings,
                    const std::optional<Versus>& versus) const;
};

/// Of the pictures that are drawn into files, only a PNG carries its state.
FileRole roleOfPicture(const fs::path& path);

/// All that a movie of this name writes.
std::vector<fs::path> movieFiles(const fs::path& path, int frames);

} // namespace shadelab
