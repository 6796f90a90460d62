#pragma once

#include "document/document.h"
#include "document/shaders/drawn_shaders.h"
#include "measure/reference.h"

namespace shadelab {

struct Movie {
    static constexpr int kMostFrames = 3600;

    /// A turntable is one turn of the camera about the up axis.
    enum class Kind { Turntable, CameraPath, Animation };

    Kind kind = Kind::Turntable;
    int frames = 0; ///< 0 for thirty a second.

    /// "camera-path".
    std::string_view name() const {
        return std::array{"turntable", "camera-path", "animation"}[static_cast<size_t>(kind)];
    }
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

    /// Writes a JPEG, a WebP, or else a PNG that carries its state.
    void write(const fs::path& path, const Image& picture, const Settings& settings,
               const std::optional<Versus>& versus) const;

    /// Into a video, a GIF, or numbered pictures. Throws Cancelled too.
    void writeMovie(const fs::path& path, const Movie& movie, const Settings& settings,
                    const std::optional<Versus>& versus) const;
};

/// Of the pictures that are drawn into files, only a PNG carries its state.
FileRole roleOfPicture(const fs::path& path);

/// Throws InputError if the format cannot hold what the settings draw, or needs a program that is missing.
void requireSuitableFormat(const fs::path& path, const Settings& settings);

/// How long its animation, its moving maps or its shader play; 0 if nothing moves.
double secondsOfAnimation(const Shot& shot);

/// All that a movie of this name writes.
std::vector<fs::path> movieFiles(const fs::path& path, int frames);

} // namespace shadelab
