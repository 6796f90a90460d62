#include "base/unicode.h"
#include "io/assets.h"
#include "io/file_kind.h"
#include "measure/comparison.h"
#include "scene/refinement.h"
#include "viewer/lighting/brdf_controls.h"
#include "viewer/menus/menus.h"
#include "viewer/menus/saving.h"

#include <GLFW/glfw3.h>

namespace shadelab {

namespace {

void browseForDocument(ViewerState& viewer) {
    const Document* document = viewer.workspace.document();
    std::vector<std::string_view> extensions = documentExtensions();
    extensions.emplace_back(".brdf");
    const auto open = [&viewer](const fs::path& path) {
        lowerExtension(path) == ".brdf" ? useBrdf(viewer, toString(path))
                                        : viewer.workspace.open(toString(path));
    };
    viewer.browser.open({.title = "Open a model, a scene, a screenshot or a lighting model",
                         .extensions = extensions,
                         .start = document != nullptr && !isBuiltInSource(document->source)
                                      ? toPath(document->source)
                                      : fs::path(),
                         .accept = open});
}

void copyCommand(ViewerState& viewer) {
    const Document& document = *viewer.workspace.document();
    const std::string command = commandFor(
        document.source, differences(withEdits({}, document.settings), viewer.workspace.work.settings),
        viewer.workspace.work.versus);
    ImGui::SetClipboardText(command.c_str());
    viewer.notices.toast("Copied the command");
}

void addOpeners(Menu& menu, ViewerState& viewer) {
    static const std::vector<std::string> demos = assetNames("demos", ".json");
    for (const std::string& name : demos) {
        menu.actions.push_back({.label = name,
                                .help = "Opens a scene that comes with shadelab.",
                                .run = [&] { viewer.workspace.open("demo:" + name); },
                                .submenu = "Demos"});
    }
    const std::vector<std::string>& recent = viewer.state.preferences->recentFiles;
    for (const std::string& path : recent) {
        menu.actions.push_back({.label = printable(toString(toPath(path).filename())),
                                .help = printable(path),
                                .run = [&viewer, path] { viewer.workspace.open(path); },
                                .submenu = "Recent files"});
    }
}

void addAlternatives(Menu& menu, ViewerState& viewer) {
    constexpr size_t kMostListed = 16;
    const Document* document = viewer.workspace.document();
    for (size_t i = 0; document != nullptr && i < std::min(document->alternatives.size(), kMostListed); ++i) {
        const std::string& source = document->alternatives[i];
        menu.actions.push_back({.label = printable(source.substr(choiceMarkIn(source) + 1)),
                                .help = "Opens this one of the models or scenes that the file holds.",
                                .run = [&viewer, source] { viewer.workspace.open(source); },
                                .checked = source == document->origin,
                                .submenu = "In this file"});
    }
}

void addEarlierWork(Menu& menu, ViewerState& viewer) {
    Workspace& workspace = viewer.workspace;
    const std::deque<Workspace::Session>& earlier = workspace.earlier();
    menu.actions.push_back(
        {.label = earlier.empty() ? "Go back" : "Go back to " + printable(earlier.front().name),
         .help = "Returns to what was open before, with its changes and its undo history.",
         .shortcut = {GLFW_KEY_B, true},
         .run = [&] { workspace.resume(earlier.front()); },
         .whyNot = earlier.empty() ? "Nothing else has been open." : nullptr});
    for (const Workspace::Session& session : earlier) {
        if (session.isModified()) {
            menu.actions.push_back({.label = printable(session.name),
                                    .help = printable(session.source),
                                    .run = [&] { workspace.resume(session); },
                                    .submenu = "Unsaved work"});
        }
    }
    for (const RecoveryCopy& copy : workspace.copies()) {
        if (std::none_of(earlier.begin(), earlier.end(),
                         [&](const Workspace::Session& session) { return session.copy == copy.path; })) {
            menu.actions.push_back(
                {.label = fmt::format("{}, {}", printable(toString(toPath(copy.source).filename())),
                                      describeAge(copy)),
                 .help = printable(copy.source),
                 .run = [&] { reportingErrors(viewer, [&] { workspace.resume(copy); }); },
                 .submenu = "Unsaved work"});
        }
    }
}

void addSavers(Menu& menu, ViewerState& viewer) {
    const char* whyNot = needsDocument(viewer);
    const bool isFreeForm = whyNot == nullptr && !freeFormModels(*viewer.workspace.document()->scene).empty();
    const GeometrySettings& geometry = viewer.settings.geometry;
    const bool editsPoints = isFreeForm && (geometry.controlNet || !geometry.controlPoints.empty());
    const Shortcut saveAs{GLFW_KEY_S, true, true};
    menu.actions.insert(
        menu.actions.end(),
        {startingGroup({"Save",
                        "Saves the settings, the edits, the camera and any comparison as a scene file.",
                        {GLFW_KEY_S, true},
                        [&] { saveScene(viewer); },
                        whyNot}),
         {"Save as…", "Saves the scene file under another name.", editsPoints ? Shortcut() : saveAs,
          [&] { saveSceneAs(viewer); }, whyNot},
         {"Export materials…",
          "Saves the materials, with their edits, as an MTL file.",
          {},
          [&] { exportMaterials(viewer); },
          whyNot}});
    if (isFreeForm) {
        menu.actions.push_back(
            {"Save as OBJ…",
             "Saves the free-form model whose control point was last dragged, with all its moves.",
             editsPoints ? saveAs : Shortcut(), [&] { saveMovedObj(viewer); }});
    }
}

void addPictures(Menu& menu, ViewerState& viewer) {
    const char* whyNot = needsDocument(viewer);
    const auto capture = [&](Captures::Kind kind) {
        return [&viewer, kind] { viewer.captures.request(kind); };
    };
    const auto ask = [&](ExportDialog::Goal goal) {
        return [&viewer, goal] { viewer.exportDialog.open(goal); };
    };
    menu.actions.insert(
        menu.actions.end(),
        {startingGroup({"Screenshot",
                        "Saves the picture, without the panel, under a new name.",
                        {GLFW_KEY_F12},
                        capture(Captures::Kind::Picture),
                        whyNot}),
         {"Screenshot with panel",
          "Saves the whole window under a new name.",
          {GLFW_KEY_F12, false, true},
          capture(Captures::Kind::Window),
          whyNot},
         alsoCalled("export image slide resolution png", {"Screenshot at a size…",
                                                          "Draws the picture at any size, and saves it.",
                                                          {},
                                                          ask(ExportDialog::Goal::Picture),
                                                          whyNot}),
         alsoCalled("export video movie spin",
                    {"Turntable…",
                     "Saves one turn of the model as a GIF, or as numbered pictures.",
                     {},
                     ask(ExportDialog::Goal::Turntable),
                     whyNot}),
         {"Copy the picture",
          "Puts the picture on the clipboard.",
          {GLFW_KEY_C, true, true},
          capture(Captures::Kind::Clipboard),
          whyNot},
         {"Copy as command",
          "Copies a shell command that opens this view, for a terminal or a script.",
          {GLFW_KEY_C, true},
          [&] { copyCommand(viewer); },
          whyNot}});
}

} // namespace

Menu fileMenu(ViewerState& viewer) {
    Menu menu{"File",
              {{"Open…", "Chooses a model, a scene file or a screenshot to open.", {GLFW_KEY_O, true}, [&] {
                    browseForDocument(viewer);
                }}}};
    addOpeners(menu, viewer);
    addAlternatives(menu, viewer);
    addEarlierWork(menu, viewer);
    menu.actions.insert(menu.actions.end(),
                        {{"Reload",
                          "Reads the file again; this also happens by itself when it changes.",
                          {GLFW_KEY_F5},
                          [&] { viewer.workspace.reload(); }},
                         {"Show warnings",
                          "Lists what was guessed, repaired or skipped while loading.",
                          {},
                          [&] { viewer.notices.showWarnings(); },
                          viewer.notices.warningCount() == 0 ? "The file gave no warnings." : nullptr}});
    menu.actions.push_back({"New lighting model",
                            "Saves a commented .brdf file, lights by it, and opens it in your editor.",
                            {GLFW_KEY_N, true},
                            [&] { reportingErrors(viewer, [&] { startOwnBrdf(viewer); }); },
                            needsDocument(viewer)});
    addSavers(menu, viewer);
    addPictures(menu, viewer);
    menu.actions.push_back(
        startingGroup({"Quit",
                       "Closes shadelab. Unsaved changes are offered again at the next start.",
                       {GLFW_KEY_Q, true},
                       [&] { viewer.window.setShouldClose(true); }}));
    return menu;
}

} // namespace shadelab
