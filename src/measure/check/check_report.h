#pragma once

#include "base/progress.h"
#include "io/image/image_notes.h"
#include "scene/scene.h"
#include "settings/techniques.h"

namespace shadelab {

/// From the worst.
enum class Severity { Error, Warning, Note };

constexpr std::string_view nameOf(Severity severity) {
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

struct Finding {
    std::string_view kind; ///< "open-edges".
    Severity severity = Severity::Note;
    uint64_t count = 1; ///< Of edges or faces, where it is about those.
    std::string part;   ///< Empty if it is about no one part.
    std::string text;

    // What shows it, as far as they apply.
    CheckView view = CheckView::Off;
    std::optional<uint32_t> partNumber;
    Bounds place; ///< In the world.
    std::string material;
    std::shared_ptr<const Texture> texture;
};

struct TextureReport {
    std::shared_ptr<const Texture> texture;
    std::vector<std::string_view> uses; ///< "Colour", "Normal".
    uint64_t bytes = 0;                 ///< On the GPU, with its mipmaps.
};

/// Shares are of the area that has uvs.
struct UvFigures {
    double overlap = 0;
    double stretched = 0;
    double density = 0; ///< The median, in texels for each metre; 0 if no face has a map.
};

struct CheckReport {
    std::vector<Finding> findings; ///< The worst first.
    bool isRead = true;            ///< Otherwise there are no figures.
    uint64_t triangles = 0;
    uint64_t vertices = 0; ///< As they are drawn: one on a seam counts for each side.
    uint64_t drawCalls = 0;
    dvec3 size{0};
    std::optional<UvFigures> uvs;
    std::vector<TextureReport> textures;

    size_t count(Severity severity) const;
    uint64_t textureBytes() const;
};

/// An asset, and what was noticed while it was read.
struct CheckSubject {
    std::shared_ptr<const Scene> scene;
    ImageNotes images;
    std::vector<std::string> warnings;
    NormalY normalY = NormalY::Up;
};

/// A model that is placed several times counts once in the findings, and each time in the totals. Throws
/// Cancelled.
CheckReport checkAsset(const CheckSubject& subject, Progress& progress);

CheckReport reportOfUnreadable(const std::string& error);

/// "1 error, 2 warnings", or "no errors or warnings".
std::string describeVerdict(const CheckReport& report);
/// Pairs of a label and its figure, such as "Triangles" and "12,000".
std::vector<std::pair<std::string_view, std::string>> describeTotals(const CheckReport& report);
/// "oak.png", also for one inside its model.
std::string nameOf(const Texture& texture);
/// "2048x2048, 22.4 MB, colour and opacity".
std::string describeTexture(const TextureReport& texture);

} // namespace shadelab
