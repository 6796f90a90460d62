#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "io/file_kind.h"
#include "io/readers.h"
#include "io/zip/archive.h"

#include <utility>

namespace shadelab {

namespace {

/// The formats that carry the most come first.
size_t rankOfFormat(const fs::path& path) {
    const auto order = {".glb", ".gltf", ".vrm", ".obj", ".fbx", ".dae", ".ply", ".3mf", ".3ds", ".stl"};
    return findIndex(order, lowerExtension(path));
}

/// The likeliest first.
std::vector<fs::path> modelsIn(const Archive& archive) {
    const std::vector<std::string_view> extensions = modelExtensions();
    std::vector<fs::path> models = archive.files();
    std::erase_if(models, [&](const fs::path& file) {
        return lowerExtension(file) == ".zip" || !contains(extensions, lowerExtension(file));
    });
    std::stable_sort(models.begin(), models.end(), [&](const fs::path& a, const fs::path& b) {
        return std::pair(rankOfFormat(a), archive.sizeOf(b)) < std::pair(rankOfFormat(b), archive.sizeOf(a));
    });
    return models;
}

[[noreturn]] void failWithoutModel(const fs::path& path, const Archive& archive) {
    for (const fs::path& file : archive.files()) {
        if (const auto format = unreadModelFormat(file)) {
            throw InputError("{}: this is {}; export it as glTF", toString(file), *format);
        }
    }
    throw InputError("{}: the archive holds no model; shadelab reads {}", toString(path),
                     join(modelExtensions(), ", "));
}

/// Makes a context find and read files in an archive alone.
class ScopedArchiveMount {
public:
    ScopedArchiveMount(LoadContext& context, Archive& archive)
        : context_(context), outside_(std::exchange(context.finder, FileFinder(&archive))) {}
    ScopedArchiveMount(const ScopedArchiveMount&) = delete;
    ScopedArchiveMount& operator=(const ScopedArchiveMount&) = delete;
    ~ScopedArchiveMount() { context_.finder = std::move(outside_); }

private:
    LoadContext& context_;
    FileFinder outside_;
};

} // namespace

Node readInArchive(const fs::path& model, const fs::path& archive, LoadContext& context) {
    std::shared_ptr<Archive>& opened = context.archives[archive];
    opened = opened ? opened : std::make_shared<Archive>(archive);
    context.sources.insert(archive);
    context.imageBudget.credit(archive);
    const ScopedArchiveMount mount(context, *opened);
    return readerFor(model).read(model.lexically_normal(), context);
}

Node readZip(const fs::path& path, LoadContext& context) {
    Archive archive(path);
    // Download sites wrap the author's own archive in another.
    for (const fs::path& file : modelsIn(archive).empty() ? archive.files() : std::vector<fs::path>()) {
        if (lowerExtension(file) == ".zip") {
            archive.openInner(file);
        }
    }
    const std::vector<fs::path> models = modelsIn(archive);
    if (models.empty()) {
        failWithoutModel(path, archive);
    }
    const std::vector<std::string> names = mapToVector(models, [&](const fs::path& model) {
        return toString(model.lexically_relative(path.lexically_normal()));
    });
    const fs::path& model = models[context.choose(path, "model", names, 0)];
    context.imageBudget.credit(path);
    const ScopedArchiveMount mount(context, archive);
    Node root = readerFor(model).read(model, context);
    context.noteChoices(path, names);
    return root;
}

} // namespace shadelab
