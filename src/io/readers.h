#pragma once

#include "io/load_context.h"
#include "scene/scene.h"

namespace shadelab {

/// A format of model files.
struct ModelReader {
    std::string_view name;                    ///< "OBJ".
    std::vector<std::string_view> extensions; ///< In lower case, with the dot.
    std::string_view mimeType;
    /// The file's tree, under a root that has no transform. Throws InputError.
    Node (*read)(const fs::path&, LoadContext&);
};

// Each of these is in its format's folder, and throws InputError.
/// glTF 2.0, as JSON or binary, in its rest pose.
Node readGltf(const fs::path& path, LoadContext& context);
/// With its materials and textures. It keeps whatever can be drawn, and warns of the rest.
Node readObj(const fs::path& path, LoadContext& context);
/// Polygons, edges or a point cloud.
Node readPly(const fs::path& path, LoadContext& context);
/// Text or binary, welded.
Node readStl(const fs::path& path, LoadContext& context);
/// FBX, COLLADA, 3DS or 3MF, which another process converts to glTF.
Node readWithAssimp(const fs::path& path, LoadContext& context);
/// The model in the archive that the context's choice names, or else the likeliest.
Node readZip(const fs::path& path, LoadContext& context);

/// A model whose path leads into an archive.
Node readInArchive(const fs::path& model, const fs::path& archive, LoadContext& context);

/// Dialogs, help, completion and the desktop entry all take the formats from here.
std::span<const ModelReader> modelReaders();

std::vector<std::string_view> modelExtensions();

/// By the extension. The first reader takes any other, and names what the file really is. Throws InputError
/// for a known format that has none.
const ModelReader& readerFor(const fs::path& path);

/// "pack.zip", of "pack.zip#chair.obj".
fs::path fileOf(const fs::path& source);

/// `source` may end in #CHOICE. glTF is known by its content, under any name. Throws InputError.
Node readModelFile(const fs::path& source, LoadContext& context);

} // namespace shadelab
