#include "io/load_context.h"

#include "base/unicode.h"

namespace shadelab {

std::optional<fs::path> LoadContext::locate(std::string_view name, std::string_view what,
                                            std::span<const fs::path> folders, const Location& where) {
    return take(finder.find(name, folders), name, what, folders.front(), where);
}

std::optional<fs::path> LoadContext::locateImage(std::string_view name, std::span<const fs::path> folders,
                                                 const Location& where) {
    return take(finder.findImage(name, folders), name, "texture", folders.front(), where);
}

std::optional<fs::path> LoadContext::take(const std::optional<FileFinder::Match>& match,
                                          std::string_view name, std::string_view what,
                                          const fs::path& folder, const Location& where) {
    if (!match) {
        sources.insert(folder / toPath(name));
        warnings.addEach(where,
                         fmt::format("cannot find the {} '{}'; put it beside the model", what, toUtf8(name)));
        return std::nullopt;
    }
    if (match->guessed) {
        warnings.add(where, "the {} '{}' is not there; using {}", what, toUtf8(name), toString(match->path));
    }
    sources.insert(match->path);
    return tidied(match->path);
}

} // namespace shadelab
