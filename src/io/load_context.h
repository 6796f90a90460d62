#pragma once

#include "base/progress.h"
#include "base/warnings.h"
#include "io/file_finder.h"
#include "io/image/image_budget.h"
#include "io/image/image_notes.h"
#include "material/material.h"

#include <set>

namespace shadelab {

/// The warning for a model that wants `up-axis z`. It is withdrawn once that is set.
constexpr std::string_view kLiesOnItsBack = "it seems to lie on its back; set up-axis to z to stand it up";

/// An image of a load. It has pixels once its ImageBatch is decoded, unless it has an error.
struct LoadedImage {
    fs::path name;
    ImageShape shape; ///< Empty if its header could not be read.
    Clip clip;
    std::shared_ptr<Image> image;
    std::string error;
};

struct Originals;

/// What the readers of one load share.
struct LoadContext {
    explicit LoadContext(Progress& sharedProgress) : progress(sharedProgress) {}

    /// Resolves a name written at `where`, and warns if it had to guess or found nothing. `what` is "texture"
    /// or the like.
    std::optional<fs::path> locate(std::string_view name, std::string_view what,
                                   std::span<const fs::path> folders, const Location& where);

    /// The same for a texture, which is looked for more widely.
    std::optional<fs::path> locateImage(std::string_view name, std::span<const fs::path> folders,
                                        const Location& where);

    /// The same for a model, whose name may end in #CHOICE.
    std::optional<fs::path> locateModel(const std::string& name, const fs::path& folder,
                                        const Location& where);

    /// Warns of an image that cannot be decoded.
    void skipImage(const Location& where, const std::string& error);

    // These read from the disk, or from the finder's archive, on any thread. They throw InputError.
    std::string read(const fs::path& path, uint64_t mostBytes) const;
    /// Refuses an empty one.
    std::string readModel(const fs::path& path) const;

    /// One image, counted against the budget. Throws InputError.
    Image readImage(const fs::path& path);

    /// For a file that names several models, so that all their images are counted before much is decoded.
    /// `readAll` runs with large images left out. If there were any, and they fit, it runs again with them.
    void countImagesFirst(const std::function<void()>& readAll);
    /// True during the first of those runs, once the images have grown large.
    bool putsOffDecoding() const;

    /// Which of a file's models or scenes to open: the one that `choice` names, which is then used up, or
    /// else `likeliest`. Throws InputError.
    size_t choose(const fs::path& file, std::string_view noun, const std::vector<std::string>& names,
                  size_t likeliest);
    void noteChoices(const fs::path& file, const std::vector<std::string>& names);

    std::string choice;                    ///< What follows the # in the name of the file being read.
    std::vector<std::string> alternatives; ///< "FILE#CHOICE" for all that it holds, if that is more than one.
    Progress& progress;
    Warnings warnings;
    FileFinder finder;
    std::set<fs::path> sources; ///< Every file that was read or looked for: a change calls for a reload.
    std::map<fs::path, std::shared_ptr<Archive>> archives; ///< Those that the paths of models lead into.
    ImageBudget imageBudget;
    ImageNotes imageNotes;
    Originals* originals = nullptr; ///< Where readers leave what an export needs; null if there is none.
    std::map<fs::path, std::shared_ptr<const LoadedImage>> images;
    std::map<std::tuple<fs::path, MapRole, Channel>, std::shared_ptr<const Texture>> textures;

private:
    std::optional<fs::path> locateSequence(std::string_view name, std::span<const fs::path> folders);
    std::optional<fs::path> take(const std::optional<FileFinder::Match>& match, std::string_view name,
                                 std::string_view what, const fs::path& folder, const Location& where);

    bool isCountingImages_ = false;
};

} // namespace shadelab
