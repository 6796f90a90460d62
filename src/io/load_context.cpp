#include "io/load_context.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/file_kind.h"
#include "io/image/clip_file.h"
#include "io/image/image_batch.h"

#include <algorithm>
#include <utility>

namespace shadelab {

std::optional<fs::path> LoadContext::locate(std::string_view name, std::string_view what,
                                            std::span<const fs::path> folders, const Location& where) {
    const std::optional<fs::path> sequence = locateSequence(name, folders);
    return sequence ? sequence : take(finder.find(name, folders), name, what, folders.front(), where);
}

std::optional<fs::path> LoadContext::locateImage(std::string_view name, std::span<const fs::path> folders,
                                                 const Location& where) {
    std::optional<fs::path> path = locateSequence(name, folders);
    path = path ? path : take(finder.findImage(name, folders), name, "texture", folders.front(), where);
    if (!path) {
        imageNotes.missing.insert(toUtf8(name));
    }
    return path;
}

void LoadContext::skipImage(const Location& where, const std::string& error) {
    warnings.addEach(where, "skipped the texture " + error);
    imageNotes.unreadable.insert(error);
}

std::optional<fs::path> LoadContext::locateSequence(std::string_view name,
                                                    std::span<const fs::path> folders) {
    const std::string forwards = withCharReplaced(name, '\\', '/');
    for (const fs::path& folder :
         folders.first(name.find('%') == std::string_view::npos ? 0 : folders.size())) {
        const fs::path path = folder / toPath(toUtf8(forwards));
        if (const std::vector<fs::path> files = sequenceFiles(path, finder.archive()); !files.empty()) {
            sources.insert(files.begin(), files.end());
            return tidied(path);
        }
    }
    return std::nullopt;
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

std::optional<fs::path> LoadContext::locateModel(const std::string& name, const fs::path& folder,
                                                 const Location& where) {
    const size_t mark = choiceMarkIn(name);
    const std::optional<fs::path> file = locate(name.substr(0, mark), "model", {&folder, 1}, where);
    return file ? std::optional(toPath(toString(*file) + name.substr(mark))) : std::nullopt;
}

std::string LoadContext::read(const fs::path& path, uint64_t mostBytes) const {
    return finder.archive() != nullptr ? finder.archive()->read(path, mostBytes) : readFile(path, mostBytes);
}

std::string LoadContext::readModel(const fs::path& path) const {
    std::string bytes = read(path, limits::kModelBytes);
    if (bytes.empty()) {
        throw InputError("{}: the file is empty; export or download it again", toString(path));
    }
    return bytes;
}

Image LoadContext::readImage(const fs::path& path) {
    ImageBatch batch(path, *this);
    const std::shared_ptr<const LoadedImage> loaded = batch.addUnshared(path);
    imageBudget.spend(loaded->clip.bytes);
    batch.decode();
    if (!loaded->image) {
        throw InputError("{}", loaded->error);
    }
    return std::move(*loaded->image);
}

void LoadContext::countImagesFirst(const std::function<void()>& readAll) {
    Warnings earlier = warnings;
    isCountingImages_ = true;
    readAll();
    const bool lacksImages = putsOffDecoding();
    isCountingImages_ = false;
    if (lacksImages) {
        warnings = std::move(earlier);
        imageBudget = {};
        images.clear();
        textures.clear();
        readAll();
    }
}

bool LoadContext::putsOffDecoding() const {
    constexpr uint64_t kQuicklyDecodedBytes = 96 << 20;
    return isCountingImages_ && imageBudget.spent() > kQuicklyDecodedBytes;
}

size_t LoadContext::choose(const fs::path& file, std::string_view noun, const std::vector<std::string>& names,
                           size_t likeliest) {
    const std::string wanted = std::exchange(choice, {});
    noteChoices(file, names);
    if (wanted.empty()) {
        if (names.size() > 1) {
            warnings.note({toString(file)},
                          fmt::format("opened '{}' of its {}; open another from the File menu, or as '{}#{}'",
                                      names[likeliest], counted(names.size(), noun),
                                      toString(file.filename()), names[likeliest == 0 ? 1 : 0]));
        }
        return likeliest;
    }
    const std::optional<size_t> found = findByNameOrNumber(names, wanted);
    if (!found) {
        throw InputError("{}: it holds no {} '{}'; {}", toString(file), noun, wanted,
                         adviseChoice(wanted, {names.begin(), names.end()}));
    }
    return *found;
}

void LoadContext::noteChoices(const fs::path& file, const std::vector<std::string>& names) {
    alternatives.clear();
    for (size_t i = 0; names.size() > 1 && i < names.size(); ++i) {
        const bool isUnique = std::count(names.begin(), names.end(), names[i]) == 1;
        alternatives.push_back(fmt::format("{}#{}", toString(file), isUnique ? names[i] : std::to_string(i)));
    }
}

} // namespace shadelab
