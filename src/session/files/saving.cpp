#include "session/files/saving.h"

#include "base/error.h"
#include "base/report.h"
#include "document/picture_export.h"
#include "io/file_kind.h"
#include "io/obj/mtl/mtl_writer.h"
#include "io/obj/obj_writer.h"
#include "io/readers.h"
#include "scene/refinement.h"

namespace shadelab {
namespace {

void requireReplaceable(const fs::path& path) {
    requireWritable(path, lowerExtension(path) == ".json" ? FileRole::Scene : roleOfPicture(path));
    const std::vector<std::string_view> models = modelExtensions();
    if (std::error_code error;
        std::count(models.begin(), models.end(), lowerExtension(path)) > 0 && fs::exists(path, error)) {
        throw InputError("{}: a model is never written over; choose another name", toString(path.filename()));
    }
}

} // namespace

void Saving::askForName(FileRequest request, const std::string& name) {
    const std::string& source = workspace_.document()->source;
    const fs::path& course = lessons_.course().folder;
    const bool joinsCourse = !course.empty() && workspace_.work().lesson && !workspace_.sceneFile();
    const fs::path beside = isBuiltInSource(source) ? fs::path() : fileOf(toPath(source)).parent_path();
    request.goal = FileRequest::Goal::NewFile;
    request.start = (joinsCourse ? course : beside) / toPath(name);
    request.check = requireReplaceable;
    files_.open(std::move(request));
}

void Saving::saveScene() {
    if (const std::optional<fs::path> file = workspace_.sceneFile()) {
        notices_.attempt([&] { writeScene(*file); });
    } else {
        saveSceneAs();
    }
}

void Saving::saveSceneAs(std::string title) {
    const std::optional<Lesson>& lesson = workspace_.work().lesson;
    std::string stem = lesson && lessons_.isEditing() ? lesson->title : "";
    std::erase_if(stem,
                  [](char c) { return std::string_view(R"(/\:*?"<>|)").find(c) != std::string_view::npos; });
    const auto write = [this](const fs::path& path) { writeScene(path); };
    askForName({.title = std::move(title), .extensions = {".json"}, .accept = write},
               (stem.empty() ? fileStem(*workspace_.document()) : stem) + ".json");
}

void Saving::writeScene(const fs::path& path) {
    lessons_.endRecording(true);
    const bool wasModel = lowerExtension(locateSource(workspace_.document()->origin)) != ".json";
    const std::optional<fs::path> backup = workspace_.save(path);
    notices_.toast(
        fmt::format("Saved {}{}{}", toString(path),
                    backup ? "; the file that it replaced is now " + toString(backup->filename()) : "",
                    wasModel ? ". Open that to see your changes: the model itself stays as it was" : ""));
    preferences_.noteOpened(path);
    lessons_.noteSaved(path);
}

void Saving::saveMovedObj(size_t number) {
    const std::vector<const Model*> models = freeFormModels(*workspace_.document()->scene);
    number = std::min(number, models.size());
    const fs::path source = models[number - 1]->source()->file;
    const MovedPoints moved = movedPointsOf(editor_.settings.geometry.controlPoints, number);
    const auto write = [this, source, moved](const fs::path& path) {
        writeFile(path, encodeMovedObj(source, moved, path.parent_path()));
        notices_.toast("Saved " + toString(path));
    };
    askForName({.title = "Save the curves and surfaces", .extensions = {".obj"}, .accept = write},
               toString(source.stem()) + "-edited.obj");
}

void Saving::exportMaterials() {
    const auto write = [this](const fs::path& path) { writeMaterials(path); };
    askForName({.title = "Export the materials", .extensions = {".mtl"}, .accept = write},
               fileStem(*workspace_.document()) + "-edited.mtl");
}

void Saving::writeMaterials(const fs::path& path) {
    std::vector<Material> materials;
    for (const Material* own : allMaterials(*workspace_.document()->scene)) {
        materials.push_back(
            withMaterialEdits(*own, editor_.settings.materials.edits, workspace_.textureSource()));
    }
    const std::string changes = writeMtl(path, materials);
    notices_.toast(fmt::format("Saved {}{}{}", toString(path), changes.empty() ? "" : ". ", changes));
    if (!changes.empty()) {
        reportWarning(fmt::format("{}: {}", toString(path), changes));
    }
}

void Saving::saveRecoveryCopy() {
    try {
        workspace_.keepCopy();
    } catch (const InputError& error) {
        notices_.toast(fmt::format("No recovery copy is kept: {}", error.what()));
    }
}

void Saving::savePreferences() {
    try {
        preferences_.save();
    } catch (const InputError& error) {
        notices_.toast(error.what());
    }
}

} // namespace shadelab
