#include "viewer/menus/saving.h"

#include "base/error.h"
#include "base/report.h"
#include "io/file_kind.h"
#include "io/obj/mtl/mtl_writer.h"
#include "io/obj/obj_writer.h"
#include "io/readers.h"
#include "scene/refinement.h"

namespace shadelab {
namespace {

void writeScene(ViewerState& viewer, const fs::path& path) {
    viewer.lessonCard.endRecording(viewer, true);
    const bool wasModel = lowerExtension(locateSource(viewer.workspace.document()->origin)) != ".json";
    const std::optional<fs::path> original = viewer.workspace.save(path);
    viewer.notices.toast(
        fmt::format("Saved {}{}{}", toString(path),
                    original ? "; the file that it replaced is now " + toString(original->filename()) : "",
                    wasModel ? ". Open that to see your changes: the model itself stays as it was" : ""));
    viewer.state.preferences.noteOpened(path);
    viewer.lessonCard.stopEditing();
    viewer.offer = {};
    if (viewer.workspace.work.lesson) {
        viewer.course = viewer.course.find(toString(path)) ? courseIn(viewer.course.folder)
                                                           : courseIn(path.parent_path(), false);
    }
}

} // namespace

FileBrowser::Request saveRequest(ViewerState& viewer, std::string title, const std::string& name) {
    const std::string& source = viewer.workspace.document()->source;

    const bool isTeaching =
        !viewer.course.folder.empty() && viewer.workspace.work.lesson && !viewer.workspace.sceneFile();
    const fs::path folder = isTeaching                ? viewer.course.folder
                            : isBuiltInSource(source) ? fs::path()
                                                      : fileOf(toPath(source)).parent_path();
    const auto check = [](const fs::path& path) {
        requireWritable(path, lowerExtension(path) == ".json" ? FileRole::Scene : roleOfPicture(path));
        const std::vector<std::string_view> models = modelExtensions();
        if (std::error_code error;
            std::count(models.begin(), models.end(), lowerExtension(path)) > 0 && fs::exists(path, error)) {
            throw InputError("{}: a model is never written over; choose another name",
                             toString(path.filename()));
        }
    };
    return {.title = std::move(title),
            .goal = FileBrowser::Goal::NewFile,
            .start = folder / toPath(name),
            .check = check};
}

void saveScene(ViewerState& viewer) {
    if (const std::optional<fs::path> file = viewer.workspace.sceneFile()) {
        reportingErrors(viewer, [&] { writeScene(viewer, *file); });
    } else {
        saveSceneAs(viewer);
    }
}

void saveSceneAs(ViewerState& viewer, const std::string& title) {
    const std::optional<Lesson>& lesson = viewer.workspace.work.lesson;
    std::string stem = lesson && viewer.lessonCard.isEditing() ? lesson->title : "";
    std::erase_if(stem,
                  [](char c) { return std::string_view(R"(/\:*?"<>|)").find(c) != std::string_view::npos; });
    FileBrowser::Request request =
        saveRequest(viewer, title, (stem.empty() ? fileStem(*viewer.workspace.document()) : stem) + ".json");
    request.extensions = {".json"};
    request.accept = [&viewer](const fs::path& path) { writeScene(viewer, path); };
    viewer.browser.open(std::move(request));
}

void saveMovedObj(ViewerState& viewer) {
    const std::vector<const Model*> models = freeFormModels(*viewer.workspace.document()->scene);
    const size_t number = std::min(viewer.state.editedModel, models.size());
    const fs::path source = models[number - 1]->source()->file;
    const MovedPoints moved = movedPointsOf(viewer.settings.geometry.controlPoints, number);
    FileBrowser::Request request =
        saveRequest(viewer, "Save the curves and surfaces", toString(source.stem()) + "-edited.obj");
    request.extensions = {".obj"};
    request.accept = [&viewer, source, moved](const fs::path& path) {
        writeFile(path, encodeMovedObj(source, moved, path.parent_path()));
        viewer.notices.toast("Saved " + toString(path));
    };
    viewer.browser.open(std::move(request));
}

void exportMaterials(ViewerState& viewer) {
    FileBrowser::Request request =
        saveRequest(viewer, "Export the materials", fileStem(*viewer.workspace.document()) + "-edited.mtl");
    request.extensions = {".mtl"};
    request.accept = [&viewer](const fs::path& path) {
        std::vector<Material> materials;
        for (const Material* own : allMaterials(*viewer.workspace.document()->scene)) {
            materials.push_back(
                withMaterialEdits(*own, viewer.settings.materials.edits, viewer.workspace.textureSource()));
        }
        const std::string changes = writeMtl(path, materials);
        viewer.notices.toast(
            fmt::format("Saved {}{}{}", toString(path), changes.empty() ? "" : ". ", changes));
        if (!changes.empty()) {
            reportWarning(fmt::format("{}: {}", toString(path), changes));
        }
    };
    viewer.browser.open(std::move(request));
}

} // namespace shadelab
