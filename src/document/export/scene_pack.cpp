#include "document/export/scene_pack.h"

#include "base/limits.h"
#include "base/storage/zip_path.h"
#include "document/shaders/shader_library.h"
#include "io/assets.h"
#include "io/image/clip_file.h"
#include "io/image/image_file.h"
#include "io/readers.h"
#include "io/state/scene_file.h"
#include "io/zip/zip_writer.h"

namespace shadelab {
namespace {

fs::path absolutePath(const fs::path& path) {
    return fs::absolute(path).lexically_normal();
}

bool comesWithShadelab(const fs::path& path) {
    return storedPath({}, path).starts_with(kAssetPrefix);
}

/// A name may stand for several: a shader's stages, the frames of a sequence, or a cube's faces.
std::vector<fs::path> filesBehind(const fs::path& named) {
    std::vector<fs::path> files =
        isShaderPath(toString(named)) ? shaderFilesOf(toString(named)) : sequenceFiles(named);
    for (const fs::path& file : filesIn(named)) {
        if (hasImageExtension(file)) {
            files.push_back(file);
        }
    }
    return files.empty() ? std::vector{fileOf(named)} : files;
}

std::set<fs::path> filesToPack(const Document& document, const ViewState& state, const fs::path& source) {
    std::vector<fs::path> files = document.files;
    encodeScene(state, source, [&](const std::string& named) {
        const std::vector<fs::path> behind = filesBehind(toPath(named));
        files.insert(files.end(), behind.begin(), behind.end());
        return named;
    });
    for (const Settings& side :
         {withEdits({}, state.settings), withEdits({}, state.versus.value_or(Versus()).edits)}) {
        if (Progress unwatched; !side.geometry.file.empty()) {
            const Document other = openDocument(side.geometry.file, unwatched);
            files.insert(files.end(), other.files.begin(), other.files.end());
        }
    }
    std::erase_if(files, [&](const fs::path& file) {
        // A pack is packed anew from its files, while any other archive goes in whole.
        const std::optional<fs::path> archive = archiveHolding(file);
        const bool isOfPack = fileExists(archive.value_or(file) / toPath(kPackedSceneName));
        return (file == source && lowerExtension(source) == ".json") || comesWithShadelab(file) ||
               !fileExists(file) || archive.has_value() != isOfPack;
    });
    std::set<fs::path> distinct;
    for (const fs::path& file : files) {
        distinct.insert(absolutePath(file));
    }
    return distinct;
}

/// Below it the files keep their places, so that they find each other as before.
fs::path commonFolderOf(const std::set<fs::path>& files) {
    if (files.empty()) {
        return {};
    }
    const fs::path first = files.begin()->parent_path();
    const fs::path last = files.rbegin()->parent_path();
    fs::path common;
    for (auto a = first.begin(), b = last.begin(); a != first.end() && b != last.end() && *a == *b;
         ++a, ++b) {
        common /= *a;
    }
    return common;
}

} // namespace

std::string packScene(const Document& document, const Work& work) {
    const fs::path source = locateSource(document.origin);
    const ViewState state = stateOf(document, work);
    const std::set<fs::path> files = filesToPack(document, state, source);
    const fs::path common = commonFolderOf(files);
    const auto nameInPack = [&](const std::string& named) {
        const fs::path path = absolutePath(toPath(named));
        return comesWithShadelab(path)
                   ? storedPath({}, path)
                   : toString((fs::path("files") /
                               (common.empty() ? path.relative_path() : path.lexically_relative(common)))
                                  .lexically_normal());
    };
    std::map<std::string, std::string> entries = {
        {std::string(kPackedSceneName), encodeScene(state, source, nameInPack)}};
    for (const fs::path& file : files) {
        entries[nameInPack(toString(file))] = readFile(file, limits::kModelBytes);
    }
    return encodeZip(entries);
}

} // namespace shadelab
