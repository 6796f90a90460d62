#pragma once

#include "base/progress.h"
#include "base/warnings.h"
#include "io/file_finder.h"
#include "scene/material.h"

#include <set>

namespace shadelab {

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

    Progress& progress;
    Warnings warnings;
    FileFinder finder;
    std::set<fs::path> sources; ///< Every file that was read or looked for: a change calls for a reload.
    std::map<fs::path, std::shared_ptr<const Image>> images; ///< Null where decoding failed.
    std::map<std::tuple<fs::path, MapRole, Channel>, std::shared_ptr<const Texture>> textures;

private:
    std::optional<fs::path> take(const std::optional<FileFinder::Match>& match, std::string_view name,
                                 std::string_view what, const fs::path& folder, const Location& where);
};

} // namespace shadelab
