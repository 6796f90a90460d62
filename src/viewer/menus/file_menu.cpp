#include "base/unicode.h"
#include "io/assets.h"
#include "io/file_kind.h"
#include "scene/refinement.h"
#include "viewer/menus/menus.h"
#include "viewer/platform/text_editor.h"

#include <GLFW/glfw3.h>

namespace shadelab {
namespace {

void askForDocument(Session& session) {
    const Document* document = session.workspace.document();
    const bool isFile = document != nullptr && !isBuiltInSource(document->source);
    std::vector<std::string_view> extensions = documentExtensions();
    extensions.insert(extensions.end(), {".frag", ".vert", ".brdf"});
    session.files.open({.title = "Open a model, a scene, a screenshot, a shader or a lighting model",
                        .extensions = extensions,
                        .start = isFile ? toPath(document->source) : fs::path(),
                        .accept = [&](const fs::path& path) { session.open(toString(path)); }});
}

void addSources(Menu& menu, Workspace& workspace, const Preferences& preferences) {
    const auto add = [&](const char* submenu, std::string_view label, std::string_view help,
                         const std::string& source) -> Action& {
        menu.add(printable(label), printable(help), {}, [&, source] { workspace.open(source); }).submenu =
            submenu;
        return menu.actions.back();
    };
    static const std::vector<std::string> demos = assetNames("demos", ".json");
    for (const std::string& name : demos) {
        add("Demos", name, "Opens a scene that comes with shadelab.", "demo:" + name);
    }
    for (const std::string& path : preferences.recentFiles) {
        add("Recent files", toString(toPath(path).filename()), path, path);
    }
    constexpr size_t kMostListed = 16;
    const Document* document = workspace.document();
    for (size_t i = 0; document != nullptr && i < std::min(document->alternatives.size(), kMostListed); ++i) {
        const std::string& source = document->alternatives[i];
        Action& action = add("In this file", source.substr(choiceMarkIn(source) + 1),
                             "Opens this one of the models or scenes that the file holds.", source);
        action.checked = source == document->origin;
    }
}

void addEarlierWork(Menu& menu, Workspace& workspace, Notices& notices) {
    const std::deque<WorkState>& earlier = workspace.earlier();
    menu.add(earlier.empty() ? "Go back" : "Go back to " + printable(earlier.front().name),
             "Returns to what was open before, with its changes and its undo history.", {GLFW_KEY_B, true},
             earlier.empty() ? "Nothing else has been open." : nullptr,
             [&] { workspace.resume(earlier.front()); });
    for (const WorkState& state : earlier) {
        const auto resume = [&] { workspace.resume(state); };
        if (state.isModified()) {
            menu.add(printable(state.name), printable(state.source), {}, resume).submenu = "Unsaved work";
        }
    }
    for (const RecoveryCopy& copy : workspace.copies()) {
        const auto resume = [&] { notices.attempt([&] { workspace.resume(copy); }); };
        const auto isItsCopy = [&](const WorkState& state) { return state.copy == copy.path; };
        if (std::none_of(earlier.begin(), earlier.end(), isItsCopy)) {
            const std::string label = fmt::format("{}, {}", nameOf(copy), describeAge(copy));
            menu.add(label, printable(copy.source), {}, resume).submenu = "Unsaved work";
        }
    }
}

void addSaving(Menu& menu, Session& session, ExportDialog& dialog) {
    Saving& saving = session.saving;
    const char* whyNot = needsDocument(session);
    const bool isFreeForm =
        whyNot == nullptr && !freeFormModels(*session.workspace.document()->scene).empty();
    const GeometrySettings& geometry = session.editor.settings.geometry;
    const bool editsPoints = isFreeForm && (geometry.controlNet || !geometry.controlPoints.empty());
    const Shortcut saveAs{GLFW_KEY_S, true, true};
    menu.add("Save", "Saves the settings, the edits, the camera and any comparison as a scene file.",
             {GLFW_KEY_S, true}, whyNot, [&] { saving.saveScene(); });
    menu.add("Save as…", "Saves the scene file under another name.", editsPoints ? Shortcut() : saveAs,
             whyNot, [&] { saving.saveSceneAs(); });
    const auto addExport = [&](const char* label, const char* help, Shortcut shortcut,
                               std::function<void()> run) -> Action& {
        menu.add(label, help, shortcut, whyNot, std::move(run)).submenu = "Export";
        return menu.actions.back();
    };
    addExport("Model as GLB…",
              "Saves the model with its edits and without its hidden parts, for a game engine or Blender.",
              {GLFW_KEY_E, true}, [&] { session.exports.saveModel(); })
        .keywords = "export gltf convert";
    addExport("Scene as ZIP…",
              "Packs the scene with all the files that it needs, to be opened in shadelab elsewhere.", {},
              [&] { session.exports.savePack(); })
        .keywords = "export send share archive";
    addExport("Materials as MTL…", "Saves the materials, with their edits, as an MTL file.", {}, [&] {
        saving.exportMaterials();
    }).keywords = "export materials";
    Action& animation =
        addExport("Animation as video…", "Saves the file's animation as a video, a GIF or numbered pictures.",
                  {}, [&] { dialog.open(ExportDialog::Goal::Animation); });
    animation.whyNot = session.playback.duration() ? whyNot : "The file has no animation.";
    animation.keywords = "export movie mp4 webm";
    if (isFreeForm) {
        menu.add("Save as OBJ…",
                 "Saves the free-form model whose control point was last dragged, with all its moves.",
                 editsPoints ? saveAs : Shortcut(), [&] { saving.saveMovedObj(session.tools.editedModel); });
    }
}

void addPictures(Menu& menu, Session& session, ExportDialog& dialog) {
    const char* whyNot = needsDocument(session);
    Screenshots& screenshots = session.screenshots;
    const auto copyCommand = [&] {
        ImGui::SetClipboardText(session.shellCommand().c_str());
        session.notices.toast("Copied the command");
    };
    menu.add("Screenshot",
             "Saves the picture without the panel, or the slide that is presented, under a new name.",
             {GLFW_KEY_F12}, whyNot, [&] {
                 screenshots.request(session.tools.isPresenting ? Screenshots::Kind::Window
                                                                : Screenshots::Kind::Picture);
             });
    menu.add("Screenshot with panel", "Saves the whole window under a new name.", {GLFW_KEY_F12, false, true},
             whyNot, [&] { screenshots.request(Screenshots::Kind::Window); });
    menu.add("Screenshot at a size…", "Draws the picture at any size, and saves it.", {}, whyNot,
             [&] { dialog.open(ExportDialog::Goal::Picture); })
        .keywords = "export image slide resolution png";
    menu.add("Turntable…", "Saves one turn of the model as a video, a GIF or numbered pictures.", {}, whyNot,
             [&] { dialog.open(ExportDialog::Goal::Turntable); })
        .keywords = "export video movie spin";
    menu.add("Copy the picture", "Puts the picture on the clipboard.", {GLFW_KEY_C, true, true}, whyNot,
             [&] { screenshots.request(Screenshots::Kind::Clipboard); });
    menu.add("Copy as command", "Copies a shell command that opens this view, for a terminal or a script.",
             {GLFW_KEY_C, true}, whyNot, copyCommand);
}

} // namespace

Menu fileMenu(Session& session, Dialogs& dialogs) {
    Menu menu{"File"};
    menu.add("Open…", "Chooses a model, a scene file or a screenshot to open.", {GLFW_KEY_O, true},
             [&] { askForDocument(session); });
    addSources(menu, session.workspace, *session.preferences);
    addEarlierWork(menu, session.workspace, session.notices);
    menu.add("Reload", "Reads the file again; this also happens by itself when it changes.", {GLFW_KEY_F5},
             [&] { session.workspace.reload(); });
    menu.add("Show warnings", "Lists what was guessed, repaired or skipped while loading.", {},
             session.notices.warnings().empty() ? "The file gave no warnings." : nullptr,
             [&] { session.notices.showWarnings = true; });
    menu.add("New shader",
             "Saves a vertex and a fragment shader to start from, draws with them, and opens your editor.",
             {GLFW_KEY_N, true, true},
             session.editor.settings.overlays.diagram.hasFigure() ? "A figure has no scene."
                                                                  : needsDocument(session),
             [&] { session.shaders.create(openInEditor); })
        .keywords = "glsl vertex fragment code";
    menu.add("New lighting model", "Saves a commented .brdf file, lights by it, and opens it in your editor.",
             {GLFW_KEY_N, true}, needsDocument(session), [&] { session.brdfs.create(openInEditor); })
        .keywords = "shader glsl brdf code";
    menu.addSeparator();
    addSaving(menu, session, dialogs.picture);
    menu.addSeparator();
    addPictures(menu, session, dialogs.picture);
    menu.addSeparator();
    menu.add("Quit", "Closes shadelab. Unsaved changes are offered again at the next start.",
             {GLFW_KEY_Q, true}, [&] { session.exports.quit(); });
    return menu;
}

} // namespace shadelab
