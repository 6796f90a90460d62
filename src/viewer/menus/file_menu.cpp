#include "analysis/comparison.h"
#include "base/error.h"
#include "base/unicode.h"
#include "document/assets.h"
#include "io/file_kind.h"
#include "io/obj/obj_writer.h"
#include "render/scene_summary.h"
#include "scene/refinement.h"
#include "settings/table/conditions.h"
#include "viewer/menus/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {

namespace {

void browseForDocument(ViewerState& viewer) {
    const Document* document = viewer.workspace.document();
    viewer.browser.open(
        {.title = "Open a model, a scene or a screenshot",
         .extensions = documentExtensions(),
         .start = document != nullptr && !isBuiltInSource(document->source) ? toPath(document->source)
                                                                            : fs::path(),
         .accept = [&viewer](const fs::path& path) { viewer.workspace.open(toString(path)); }});
}

/// Asks where to save, and reports the outcome in the window. `encode` is given the folder.
void browseToSave(ViewerState& viewer, std::string title, const fs::path& suggestion,
                  std::string_view extension, const std::function<std::string(const fs::path&)>& encode) {
    const auto save = [&viewer, encode](const fs::path& path) {
        try {
            writeFile(path, encode(path.parent_path()));
            viewer.notices.toast("Saved " + toString(path));
        } catch (const InputError& error) {
            viewer.notices.setError(error.what());
        }
    };
    viewer.browser.open({.title = std::move(title),
                         .goal = FileBrowser::Goal::NewFile,
                         .extensions = {extension},
                         .start = suggestion,
                         .accept = save});
}

void browseToSaveScene(ViewerState& viewer) {
    browseToSave(viewer, "Save the scene", toPath(fileStem(*viewer.workspace.document()) + ".json"), ".json",
                 [&viewer](const fs::path& folder) {
                     const ViewState state{.settings = wholeState(viewer.workspace.settings),
                                           .versus = currentVersus(viewer)};
                     return encodeScene(state, locateSource(viewer.workspace.document()->origin), folder);
                 });
}

void browseToSaveObj(ViewerState& viewer) {
    const std::vector<const Model*> models = freeFormModels(*viewer.workspace.document()->scene);
    const size_t number = std::min(viewer.state.editedModel, models.size());
    const fs::path source = models[number - 1]->source()->file;
    const MovedPoints moved = movedPointsOf(viewer.workspace.settings.geometry.controlPoints, number);
    browseToSave(viewer, "Save the curves and surfaces", toPath(toString(source.stem()) + "-edited.obj"),
                 ".obj",
                 [source, moved](const fs::path& folder) { return encodeMovedObj(source, moved, folder); });
}

void copyCommand(ViewerState& viewer) {
    const Document& document = *viewer.workspace.document();
    const std::string command =
        commandFor(document.source, differences(withEdits({}, document.settings), viewer.workspace.settings),
                   currentVersus(viewer));
    ImGui::SetClipboardText(command.c_str());
    viewer.notices.toast("Copied the command");
}

void addOpeners(Menu& menu, ViewerState& viewer) {
    static const std::vector<std::string> demos = assetNames("demos", ".json");
    for (const std::string& name : demos) {
        menu.actions.push_back({.label = "Demo: " + name,
                                .help = "Opens a scene that comes with shadelab.",
                                .run = [&] { viewer.workspace.open("demo:" + name); },
                                .startsGroup = &name == demos.data()});
    }
    const std::vector<std::string>& recent = viewer.state.preferences.recentFiles;
    for (const std::string& path : recent) {
        menu.actions.push_back({.label = printable(toString(toPath(path).filename())),
                                .help = printable(path),
                                .run = [&viewer, path] { viewer.workspace.open(path); },
                                .startsGroup = &path == recent.data()});
    }
}

void addAlternatives(Menu& menu, ViewerState& viewer) {
    constexpr size_t kMostListed = 16;
    const Document* document = viewer.workspace.document();
    for (size_t i = 0; document != nullptr && i < std::min(document->alternatives.size(), kMostListed); ++i) {
        const std::string& source = document->alternatives[i];
        menu.actions.push_back(
            {.label = "In this file: " + printable(source.substr(choiceMarkIn(source) + 1)),
             .help = "Opens this one of the models or scenes that the file holds.",
             .run = [&viewer, source] { viewer.workspace.open(source); },
             .checked = source == document->origin,
             .startsGroup = i == 0});
    }
}

} // namespace

Menu fileMenu(ViewerState& viewer) {
    const char* whyNot = needsDocument(viewer);
    Menu menu{"File",
              {{"Open…",
                "Chooses a model, a scene file or a screenshot to open.",
                {GLFW_KEY_O, true},
                [&] { browseForDocument(viewer); }},
               {"Reload",
                "Reads the file again; this also happens by itself when it changes.",
                {GLFW_KEY_F5},
                [&] { viewer.workspace.reload(); }},
               {"Show warnings",
                "Lists what was guessed, repaired or skipped while loading.",
                {},
                [&] { viewer.notices.showWarnings(); },
                viewer.notices.warningCount() == 0 ? "The file gave no warnings." : nullptr}}};
    addAlternatives(menu, viewer);
    addOpeners(menu, viewer);
    menu.actions.insert(
        menu.actions.end(),
        {startingGroup({"Screenshot",
                        "Saves the picture, without the panel, under a new name.",
                        {GLFW_KEY_F12},
                        [&] { viewer.captures.request(Captures::Kind::Picture); },
                        whyNot}),
         {"Screenshot with panel",
          "Saves the whole window under a new name.",
          {GLFW_KEY_F12, false, true},
          [&] { viewer.captures.request(Captures::Kind::Window); },
          whyNot},
         {"Screenshot at a size…",
          "Draws the picture at any size, and saves it.",
          {},
          [&] { viewer.exportDialog.open(ExportDialog::Goal::Picture); },
          whyNot},
         {"Save scene…",
          "Saves the model's place, the camera, the lights and the settings.",
          {GLFW_KEY_S, true},
          [&] { browseToSaveScene(viewer); },
          whyNot},
         {"Save as OBJ…",
          "Saves the free-form model whose control point was last dragged, with all its moves.",
          {GLFW_KEY_S, true, true},
          [&] { browseToSaveObj(viewer); },
          whyNot != nullptr
              ? whyNot
              : unless::freeForm(viewer.workspace.settings,
                                 summarize(*viewer.workspace.document()->scene, viewer.workspace.settings))},
         {"Copy as command",
          "Copies a shell command that opens this view.",
          {GLFW_KEY_C, true},
          [&] { copyCommand(viewer); },
          whyNot},
         startingGroup({"Quit", "Closes shadelab.", {GLFW_KEY_Q, true}, [&] { viewer.window.close(); }})});
    return menu;
}

} // namespace shadelab
