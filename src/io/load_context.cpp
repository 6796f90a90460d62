#include "io/load_context.h"

#include "base/unicode.h"

namespace shadelab {

std::optional<fs::path> LoadContext::locate(std::string_view name, std::string_view what,
                                            std::span<const fs::path> folders, const Location& where) {
    const std::optional<FileFinder::Match> match = finder.find(name, folders);
    if (!match) {
        sources.insert(folders.front() / toPath(name));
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
