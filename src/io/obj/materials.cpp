#include "io/obj/materials.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/storage/input_record.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/file_kind.h"
#include "io/image/clip_file.h"
#include "io/obj/mtl/dialects.h"
#include "io/obj/statements.h"
#include "io/obj/udim.h"

#include <algorithm>

namespace shadelab {
namespace {

/// One mtllib statement may name several files, and a name may hold spaces.
std::vector<std::string> libraryNames(std::string_view arguments, const fs::path& folder,
                                      FileFinder& finder) {
    std::vector<std::string> names;
    if (arguments.starts_with('"')) {
        const std::vector<std::string_view> pieces = split(arguments, '"');
        for (size_t i = 1; i < pieces.size(); i += 2) {
            names.emplace_back(pieces[i]);
        }
        return names;
    }
    const std::string_view whole = cleanName(arguments);
    if (splitWords(whole).size() == 1 || finder.find(whole, {&folder, 1})) {
        return {std::string(whole)};
    }
    const char* start = nullptr;
    for (const std::string_view word : splitWords(whole)) {
        start = start != nullptr ? start : word.data();
        if (toLower(word).ends_with(".mtl") || word.end() == whole.end()) {
            names.emplace_back(std::exchange(start, nullptr), word.data() + word.size());
        }
    }
    return names;
}

/// A map that is skipped, or whose material is not used, is still the user's, and must not be written over.
void noteImagesOf(std::string_view text, const fs::path& library, const fs::path& objPath,
                  LoadContext& context) {
    if (context.finder.archive() != nullptr) {
        return;
    }
    const std::array folders = {library.parent_path(), objPath.parent_path()};
    for (const std::string& name : imagesNamedIn(text)) {
        std::vector<fs::path> files = sequenceFiles(folders[0] / toPath(name));
        for (const std::string& tile :
             files.empty() ? tileNames(name, folders[0]) : std::vector<std::string>()) {
            if (const auto match = context.finder.findImage(tile, folders)) {
                files.push_back(match->path);
            }
        }
        for (const fs::path& file : files) {
            noteInput(file);
        }
    }
}

std::vector<MaterialDraft> readLibrary(const fs::path& path, const fs::path& objPath,
                                       std::string_view objHeader, LoadContext& context) {
    try {
        const std::string text = decodeText(context.read(path, limits::kTextBytes));
        if (const auto description = describeForeignFile(text)) {
            throw InputError("{}: this is {}", toString(path), *description);
        }
        std::vector<MaterialDraft> drafts = parseMtl(text, path, context.warnings);
        if (drafts.empty()) {
            context.warnings.note({toString(path)},
                                  "the material library defines no material; export it again");
        }
        noteImagesOf(text, path, objPath, context);
        const Dialect dialect = dialectOf(text, objHeader);
        for (MaterialDraft& draft : drafts) {
            draft.dialect = dialect;
        }
        return drafts;
    } catch (const InputError& error) {
        context.warnings.addEach({toString(objPath)},
                                 fmt::format("skipped the material library {}", error.what()));
        return {};
    }
}

/// Finds materials by name: exactly, or else ignoring case and whether words are joined by spaces or
/// underscores.
class DraftIndex {
public:
    DraftIndex(const std::vector<MaterialDraft>& drafts, Warnings& warnings) {
        for (const MaterialDraft& draft : drafts) {
            if (!exact_.try_emplace(draft.material.name, &draft).second) {
                warnings.add({toString(draft.file), draft.line},
                             "the material '{}' is defined again; the first is used", draft.material.name);
            }
            loose_.try_emplace(looseName(draft.material.name), &draft);
        }
    }

    const MaterialDraft* find(const std::string& name) const {
        if (const auto found = exact_.find(name); found != exact_.end()) {
            return found->second;
        }
        const auto found = loose_.find(looseName(name));
        return found == loose_.end() ? nullptr : found->second;
    }

private:
    static std::string looseName(std::string_view name) { return foldName(join(splitWords(name), "_")); }

    std::unordered_map<std::string, const MaterialDraft*> exact_;
    std::unordered_map<std::string, const MaterialDraft*> loose_;
};

void noteUnusedImages(std::span<const MaterialDraft> defined, std::span<const MaterialDraft> used,
                      LoadContext& context) {
    std::set<std::pair<fs::path, uint32_t>> usedPlaces;
    for (const MaterialDraft& draft : used) {
        usedPlaces.emplace(draft.file, draft.line);
    }
    std::set<std::string> shown;
    std::set<std::string> unused;
    for (const MaterialDraft& draft : defined) {
        for (const MapStatement& map : draft.maps) {
            (usedPlaces.contains({draft.file, draft.line}) ? shown : unused).insert(map.fileName);
        }
    }
    std::erase_if(unused, [&](const std::string& name) { return shown.contains(name); });
    context.imageNotes.unused.merge(unused);
}

} // namespace

std::vector<fs::path> locateLibraries(const fs::path& objPath, std::span<const NameUse> libraries,
                                      LoadContext& context) {
    const std::string objName = toString(objPath);
    const fs::path folder = objPath.parent_path();
    const std::string ownName = toString(objPath.stem()) + ".mtl";
    std::vector<fs::path> paths;
    const auto add = [&](std::string_view name, uint32_t line) {
        const bool useOwn =
            !context.finder.find(name, {&folder, 1}) && context.finder.find(ownName, {&folder, 1});
        if (useOwn) {
            context.warnings.add({objName, line}, "cannot find the material library '{}'; using {}",
                                 toUtf8(name), ownName);
        }
        const auto path =
            context.locate(useOwn ? ownName : name, "material library", {&folder, 1}, {objName, line});
        if (path && std::find(paths.begin(), paths.end(), *path) == paths.end()) {
            paths.push_back(*path);
        }
    };
    std::set<std::string_view> seen;
    for (const NameUse& library : libraries) {
        if (seen.insert(library.name).second) {
            for (const std::string& name : libraryNames(library.name, folder, context.finder)) {
                add(name, library.line);
            }
        }
    }
    if (libraries.empty() && context.finder.find(ownName, {&folder, 1})) {
        context.warnings.add({objName}, "no mtllib names a material library; using {}", ownName);
        add(ownName, 0);
    }
    return paths;
}

std::vector<MaterialDraft> findMaterials(const fs::path& objPath, const RawObj& obj,
                                         std::span<const NameUse> used, const Material& fallback,
                                         LoadContext& context) {
    const bool namesMaterials =
        std::any_of(used.begin(), used.end(), [](const NameUse& use) { return !use.name.empty(); });
    const std::vector<NameUse>& libraries = obj.libraries;
    std::vector<MaterialDraft> defined = parseMtl(obj.ownMaterials, objPath, context.warnings);
    noteImagesOf(obj.ownMaterials, objPath, objPath, context);
    if (!defined.empty()) {
        context.warnings.add({toString(objPath), defined[0].line},
                             "materials stand in the OBJ itself, and were read from there");
    }
    if ((namesMaterials && defined.empty()) || !libraries.empty()) {
        for (const fs::path& path : locateLibraries(objPath, libraries, context)) {
            std::vector<MaterialDraft> drafts = readLibrary(path, objPath, obj.header, context);
            std::move(drafts.begin(), drafts.end(), std::back_inserter(defined));
        }
    }

    const DraftIndex index(defined, context.warnings);

    const std::string objName = toString(objPath);
    std::vector<MaterialDraft> drafts;
    for (const NameUse& use : used) {
        const std::string name = toUtf8(use.name);
        const Location where{objName, use.line};
        const MaterialDraft* draft = index.find(name);
        if (draft != nullptr && draft->material.name != name) {
            context.warnings.add(where, "there is no material '{}'; using '{}'", name, draft->material.name);
        } else if (draft == nullptr && !namesMaterials && defined.size() == 1) {
            draft = defined.data();
            context.warnings.add(where, "no usemtl names a material; using the only one, '{}'",
                                 draft->material.name);
        } else if (draft == nullptr && !name.empty() && name != "(null)" &&
                   (libraries.empty() || !defined.empty())) {
            context.warnings.add(where, "there is no material '{}'; using the default", name);
        }
        drafts.push_back(draft != nullptr ? *draft : MaterialDraft{.material = fallback});
        drafts.back().material.name = draft == nullptr && !name.empty() ? name : drafts.back().material.name;
        translateDialect(drafts.back(), context.warnings);
    }
    noteUnusedImages(defined, drafts, context);
    revealIfAllInvisible(drafts, context.warnings);
    return drafts;
}

} // namespace shadelab
