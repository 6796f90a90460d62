#include "io/readers.h"

#include "io/obj/obj_file.h"

namespace shadelab {

std::span<const ModelReader> modelReaders() {
    static const std::vector<ModelReader> readers = {
        {"OBJ", {".obj"}, "model/obj", readObj},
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

Node readModelFile(const fs::path& path, LoadContext& context) {
    const std::span<const ModelReader> readers = modelReaders();
    const auto found = std::find_if(readers.begin(), readers.end(), [&](const ModelReader& reader) {
        return std::count(reader.extensions.begin(), reader.extensions.end(), lowerExtension(path)) > 0;
    });
    context.sources.insert(path);
    Node root = (found != readers.end() ? *found : readers.front()).read(path, context);
    root.name = toString(path.stem());
    return root;
}

} // namespace shadelab
