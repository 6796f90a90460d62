#include "io/readers.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/storage/zip_path.h"
#include "io/file_kind.h"

namespace shadelab {

namespace {

/// Avatars, tiles and downloads carry glTF under many names.
bool holdsGltf(const fs::path& path) {
    constexpr uint64_t kHeadBytes = 4096;
    std::string head;
    InputFile(path, limits::kModelBytes).read(kHeadBytes, head);
    return looksLikeGltf(head);
}

} // namespace

std::span<const ModelReader> modelReaders() {
    static const std::vector<ModelReader> readers = {
        {"OBJ", {".obj"}, "model/obj", readObj},
        {"glTF", {".gltf", ".glb", ".vrm"}, "model/gltf+json;model/gltf-binary", readGltf},
        {"PLY", {".ply"}, "model/x-ply", readPly},
        {"STL", {".stl"}, "model/stl", readStl},
        {"FBX", {".fbx"}, "model/x-fbx", readWithAssimp},
        {"COLLADA", {".dae", ".zae"}, "model/vnd.collada+xml", readWithAssimp},
        {"3DS", {".3ds"}, "image/x-3ds", readWithAssimp},
        {"3MF", {".3mf"}, "model/3mf", readWithAssimp},
        {"ZIP", {".zip"}, "application/zip", readZip},
    };
    return readers;
}

std::vector<std::string_view> modelExtensions() {
    std::vector<std::string_view> extensions;
    for (const ModelReader& reader : modelReaders()) {
        extensions.insert(extensions.end(), reader.extensions.begin(), reader.extensions.end());
    }
    return extensions;
}

const ModelReader& readerFor(const fs::path& path) {
    if (const auto format = unreadModelFormat(path)) {
        throw InputError("{}: this is {}, which shadelab does not read; export it as glTF", toString(path),
                         *format);
    }
    const std::span<const ModelReader> readers = modelReaders();
    const ModelReader* found = findIf(readers, [&](const ModelReader& reader) {
        return contains(reader.extensions, lowerExtension(path));
    });
    return found != nullptr ? *found : readers.front();
}

fs::path fileOf(const fs::path& source) {
    const std::string name = toString(source);
    return choiceMarkIn(name) == name.size() ? source : toPath(name.substr(0, choiceMarkIn(name)));
}

Node readModelFile(const fs::path& source, LoadContext& context) {
    const fs::path path = fileOf(source);
    context.choice = path == source ? "" : toString(source).substr(toString(path).size() + 1);
    context.sources.insert(path);
    const ModelReader& reader = readerFor(path);
    const std::optional<fs::path> archive = archiveHolding(path);
    Node root = archive           ? readInArchive(path, *archive, context)
                : holdsGltf(path) ? readGltf(path, context)
                                  : reader.read(path, context);
    context.imageBudget.check(path); // A reader may have taken the refusal for one bad image.
    root.name = toString(path.stem());
    return root;
}

} // namespace shadelab
