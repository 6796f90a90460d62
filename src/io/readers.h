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

/// Dialogs, help, completion and the desktop entry all take the formats from here.
std::span<const ModelReader> modelReaders();

std::vector<std::string_view> modelExtensions();

/// By the reader of its extension. The first reader takes any other, and names what the file really is.
Node readModelFile(const fs::path& path, LoadContext& context);

} // namespace shadelab
