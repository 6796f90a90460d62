#include "base/error.h"
#include "base/unicode.h"
#include "lab/assets.h"
#include "lab/comparison.h"
#include "viewer/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {

namespace {

void browseForDocument(Desk& desk) {
    const Document* document = desk.workspace.document();
    desk.browser.open({.title = "Open a model, a scene or a screenshot",
                       .extensions = {".obj", ".json", ".png"},
                       .start = document != nullptr && !isBuiltInSource(document->source)
                                    ? toPath(document->source)
                                    : fs::path(),
                       .accept = [&desk](const fs::path& path) { desk.workspace.open(toString(path)); }});
}

void saveScene(Desk& desk, const fs::path& path) {
    const Document& document = *desk.workspace.document();
    const ViewState state{.settings = wholeState(desk.workspace.settings), .versus = currentVersus(desk)};
    try {
        writeFile(path, encodeScene(state, locateSource(document.origin), path.parent_path()));
        desk.notices.toast("Saved " + toString(path));
    } catch (const InputError& error) {
        desk.notices.setError(error.what());
    }
}

void browseToSaveScene(Desk& desk) {
    desk.browser.open({.title = "Save the scene",
                       .goal = FileBrowser::Goal::NewFile,
                       .extensions = {".json"},
                       .start = toPath(fileStem(*desk.workspace.document()) + ".json"),
                       .accept = [&desk](const fs::path& path) { saveScene(desk, path); }});
}

void copyCommand(Desk& desk) {
    const Document& document = *desk.workspace.document();
    const std::string command =
        commandFor(document.source, differences(withEdits({}, document.settings), desk.workspace.settings),
                   currentVersus(desk));
    ImGui::SetClipboardText(command.c_str());
    desk.notices.toast("Copied the command");
}

void addOpeners(Menu& menu, Desk& desk) {
    static const std::vector<std::string> demos = assetNames("demos", ".json");
    for (const std::string& name : demos) {
        menu.actions.push_back({.label = "Demo: " + name,
                                .help = "Opens a scene that comes with shadelab.",
                                .run = [&] { desk.workspace.open("demo:" + name); },
                                .startsGroup = &name == demos.data()});
    }
    const std::vector<std::string>& recent = desk.state.preferences.recentFiles;
    for (const std::string& path : recent) {
        menu.actions.push_back({.label = printable(toString(toPath(path).filename())),
                                .help = printable(path),
                                .run = [&desk, path] { desk.workspace.open(path); },
                                .startsGroup = &path == recent.data()});
    }
}

} // namespace

Menu fileMenu(Desk& desk) {
    const char* whyNot = needsDocument(desk);
    Menu menu{"File",
              {{"Open…",
                "Chooses an OBJ, a scene file or a screenshot to open.",
                {GLFW_KEY_O, true},
                [&] { browseForDocument(desk); }},
               {"Reload",
                "Reads the file again; this also happens by itself when it changes.",
                {GLFW_KEY_F5},
                [&] { desk.workspace.reload(); }},
               {"Show warnings",
                "Lists what was guessed, repaired or skipped while loading.",
                {},
                [&] { desk.notices.showWarnings(); },
                desk.notices.warningCount() == 0 ? "The file gave no warnings." : nullptr}}};
    addOpeners(menu, desk);
    menu.actions.insert(
        menu.actions.end(),
        {startingGroup({"Screenshot",
                        "Saves the picture, without the panel, under a new name.",
                        {GLFW_KEY_F12},
                        [&] { desk.captures.request(Captures::Kind::Picture); },
                        whyNot}),
         {"Screenshot with panel",
          "Saves the whole window under a new name.",
          {GLFW_KEY_F12, false, true},
          [&] { desk.captures.request(Captures::Kind::Window); },
          whyNot},
         {"Screenshot at a size…",
          "Draws the picture at any size, and saves it.",
          {},
          [&] { desk.exportDialog.open(ExportDialog::Goal::Picture); },
          whyNot},
         {"Save scene…",
          "Saves the model's place, the camera, the lights and the settings.",
          {GLFW_KEY_S, true},
          [&] { browseToSaveScene(desk); },
          whyNot},
         {"Copy as command",
          "Copies a shell command that opens this view.",
          {GLFW_KEY_C, true},
          [&] { copyCommand(desk); },
          whyNot},
         startingGroup({"Quit", "Closes shadelab.", {GLFW_KEY_Q, true}, [&] { desk.window.close(); }})});
    return menu;
}

} // namespace shadelab
