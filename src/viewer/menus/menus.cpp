#include "viewer/menus/menus.h"

#include "base/text.h"
#include "base/unicode.h"
#include "io/image/image_file.h"
#include "teach/observer/observation.h"

#include <GLFW/glfw3.h>

namespace shadelab {
namespace {

Menu editMenu(Session& session) {
    Editor& editor = session.editor;
    const History& history = session.workspace.history();
    Menu menu{"Edit"};
    menu.add("Undo", "Takes back the last change.", {GLFW_KEY_Z, true},
             history.canUndo() ? nullptr : "There is nothing to undo.", [&] { editor.undo(); });
    menu.add("Redo", "Makes the change again that was taken back.", {GLFW_KEY_Y, true},
             history.canRedo() ? nullptr : "There is nothing to redo.", [&] { editor.redo(); });
    menu.addKey({GLFW_KEY_Z, true, true}, [&] { editor.redo(); });
    menu.add("Reset settings", "Goes back to the settings that the file opens with.", {},
             needsDocument(session), [&] { editor.resetSettings(); })
        .keywords = "defaults";
    return menu;
}

Menu techniqueMenu(Editor& editor) {
    constexpr std::pair<std::string_view, int> kKeys[] = {
        {"shading", GLFW_KEY_S}, {"lighting", GLFW_KEY_L},  {"relief", GLFW_KEY_R},
        {"shadows", GLFW_KEY_D}, {"env-mode", GLFW_KEY_E},  {"material", GLFW_KEY_M},
        {"view", GLFW_KEY_V},    {"projection", GLFW_KEY_P}};
    Menu menu{"Technique"};
    for (const auto& [name, key] : kKeys) {
        const Setting& setting = findSetting(name);
        menu.add("Next " + toLower(setting.label), setting.help, {key},
                 [&] { editor.cycle(setting.key, 1); });
        menu.addKey({key, false, true}, [&] { editor.cycle(setting.key, -1); });
    }
    return menu;
}

Menu viewMenu(Session& session) {
    Editor& editor = session.editor;
    Playback& playback = session.playback;
    DiagramSettings& diagram = editor.settings.overlays.diagram;
    const char* needsAnimation = playback.duration() ? nullptr : "The file has no animation.";
    Menu menu{"View"};
    menu.add("Probe", "A click then explains a pixel, with the equations that coloured it.",
             {GLFW_KEY_Z, false, true},
             [&] {
                 session.tools.usesProbe() ? session.tools.endProbing()
                                           : void(session.tools.isProbing = true);
             })
        .checked = session.tools.usesProbe();
    menu.addToggle("Inside the frame", "Lists the frame's passes with their times, and shows its buffers.",
                   {GLFW_KEY_B, false, true}, session.tools.showPasses);
    menu.actions.back().keywords = "fps frame rate timing performance profiler gbuffer debug";
    menu.addToggle("Lights", "Draws a handle for each light, which can be dragged.", {GLFW_KEY_G},
                   session.tools.showLights);
    menu.addToggle("Control net", "Shows the control points of curves and surfaces, which can be dragged.",
                   {GLFW_KEY_N}, editor.settings.geometry.controlNet);
    menu.add("Play", "Plays or pauses the file's animation.", {GLFW_KEY_K}, needsAnimation,
             [&] { playback.setPlaying(!playback.isPlaying()); })
        .checked = playback.isPlaying();
    menu.add("Next frame", "Pauses a thirtieth of a second later.", {GLFW_KEY_PERIOD}, needsAnimation,
             [&] { playback.step(1); });
    menu.add("Previous frame", "Pauses a thirtieth of a second earlier.", {GLFW_KEY_COMMA}, needsAnimation,
             [&] { playback.step(-1); });
    menu.addToggle("Panel", "Shows or hides the panel and the menus.", {GLFW_KEY_TAB},
                   session.tools.showPanel);
    menu.addSeparator();
    menu.addToggle("Observer", "Steps outside the camera, to see its frustum and its rays.",
                   {GLFW_KEY_O, false, true}, diagram.observer.isOn);
    for (const auto& [label, space] :
         {std::pair("World space", Space::World), {"Eye space", Space::Eye}, {"NDC", Space::Ndc}}) {
        menu.add(label, "Lets the observer see the scene in these coordinates.",
                 {GLFW_KEY_5 + static_cast<int>(stageOf(space))},
                 diagram.observer.isOn ? nullptr : "The observer is off.",
                 [&diagram, chosen = space] { diagram.space = chosen; })
            .checked = diagram.observer.isOn && diagram.space == space;
    }
    return menu;
}

Menu modelMenu(Session& session, const Shot* shown) {
    Selection& selection = session.selection;
    PartSettings& parts = session.editor.settings.parts;
    OverlaySettings& overlays = session.editor.settings.overlays;
    const char* whyNot = selection.index() ? nullptr : "Nothing is selected; click a part in the picture.";
    Menu menu{"Model"};
    menu.add("Parts and materials", "Turns the panel to its Model page, or back if nothing is selected.",
             {GLFW_KEY_J}, [&] { session.switchPage(); })
        .checked = session.tools.page == Page::Model;
    menu.addSeparator();
    menu.add("Hide", "Leaves the selection out of the picture.", {GLFW_KEY_DELETE}, whyNot,
             [&] { selection.setShown(*selection.index(), false, parts); })
        .button = "Hide";
    menu.add("Isolate", "Shows only the selection.", {GLFW_KEY_I}, whyNot, [&] { selection.isolate(parts); })
        .button = "Isolate";
    menu.add("Frame the selection", "Fits the selection in the picture.", {GLFW_KEY_F, false, true}, whyNot,
             [&, shown] { session.frameSelection(shown); })
        .button = "Frame";
    menu.add("Show all", "Brings back every part.", {GLFW_KEY_I, false, true},
             parts.hidden.empty() && parts.only.empty() ? "Nothing is hidden." : nullptr,
             [&] { parts = {.section = parts.section}; })
        .button = "Show all";
    menu.addSeparator();
    const auto addOverlay = [&](const char* key, Shortcut shortcut, bool& value) {
        menu.addToggle(findSetting(key).label, findSetting(key).help, shortcut, value);
    };
    addOverlay("edges", {GLFW_KEY_W}, overlays.edges);
    addOverlay("show-normals", {}, overlays.normals);
    addOverlay("axes", {}, overlays.axes);
    addOverlay("dimensions", {}, overlays.dimensions);
    addOverlay("grid", {}, overlays.grid);
    menu.addToggle("Measure a distance", "Two clicks on the model give the distance between them.",
                   {GLFW_KEY_U}, session.tools.isMeasuring);
    menu.addSeparator();
    menu.add("Check", "Turns the panel to the model's faults, its textures and its totals.",
             {GLFW_KEY_J, false, true},
             [&] {
                 session.tools.page = Page::Check;
                 session.tools.showPanel = true;
             })
        .keywords = "validate errors uv layout texel density manifold";
    const char* needsFolder =
        isBuiltInSource(session.workspace.loadingSource()) ? "A demo lies in no folder." : nullptr;
    menu.add("Next in the folder", "Opens the next model in this one's folder.", {GLFW_KEY_RIGHT_BRACKET},
             needsFolder, [&] { session.check.stepInFolder(1); });
    menu.add("Previous in the folder", "Opens the model before this one in its folder.",
             {GLFW_KEY_LEFT_BRACKET}, needsFolder, [&] { session.check.stepInFolder(-1); });
    return menu;
}

Menu compareMenu(Session& session, Dialogs& dialogs) {
    Comparison& comparison = session.comparison;
    const Work& work = comparison.work();
    const char* whyNot = needsDocument(session);
    const char* needsSides = work.versus ? nullptr : "Nothing is pinned as A.";
    const char* needsSettings =
        !work.versus || work.versus->image.empty() ? needsSides : "Side A is an image.";
    const auto askForImage = [&] {
        session.files.open(
            {.title = "Choose an image for side A",
             .extensions = {kImageExtensions.begin(), kImageExtensions.end()},
             .accept = [&](const fs::path& path) { comparison.compareWithImage(toString(path)); }});
    };
    Menu menu{"Compare"};
    menu.add("Pin as A", "Keeps the current techniques as side A, while the panel goes on editing B.",
             {GLFW_KEY_A}, whyNot, [&] { comparison.pin(); })
        .button = "Pin as A";
    menu.add("Compare with truth", "Makes the truth side A, and shows how far B is from it.", {GLFW_KEY_T},
             whyNot, [&] { comparison.compareWithTruth(); })
        .button = "Compare with truth";
    menu.add("Use an image as A…", "Compares the picture with any image file.", {}, whyNot, askForImage);
    menu.add("Use another model as A…",
             "Draws another file beside this one, under the same camera and lights.", {}, whyNot,
             [&] { comparison.askForModel(session.files); })
        .keywords = "lod versus two files";
    menu.add("Next layout", "Goes from the wipe to side by side, flipping and the difference.", {GLFW_KEY_C},
             needsSides, [&] { comparison.nextLayout(); });
    menu.add("Swap the sides", "Makes A what B is, and B what A is.", {GLFW_KEY_X}, needsSettings,
             [&] { comparison.swap(); });
    menu.add("Next side to change", "Goes through where changes go: by their kind, to A, to B, or to both.",
             {GLFW_KEY_Q}, isAgainstTruth(work) ? "The truth follows B by itself." : needsSettings,
             [&] { comparison.nextEditedSide(); });
    menu.add("End the comparison", "Lets go of side A.", {GLFW_KEY_A, false, true}, needsSides,
             [&] { comparison.end(); });
    menu.addSeparator();
    menu.addToggle("Magnifier", "Enlarges the pixels under the pointer, for both sides.", {GLFW_KEY_Z},
                   session.tools.showMagnifier);
    menu.addToggle("Brightness plot", "Plots both sides' brightness along the pointer's row.", {GLFW_KEY_B},
                   session.tools.showPlot);
    menu.addToggle("Lighting plots",
                   "Plots both sides' lighting models, and checks their energy and reciprocity.",
                   {GLFW_KEY_Y}, session.tools.showLobes);
    menu.addSeparator();
    menu.add("Best for a frame budget",
             "Tries techniques on this view for a minute, and plots what each costs against how far it is "
             "from the truth.",
             {GLFW_KEY_T, false, true}, whyNot, [&] { dialogs.budget.setOpen(!dialogs.budget.isOpen()); })
        .keywords = "cost against error benchmark performance speed fps";
    menu.add("Contact sheet…", "Saves a labelled grid of the values of one or two settings.", {}, whyNot,
             [&] { dialogs.sheet.open(); })
        .button = "Sheet…";
    return menu;
}

Menu helpMenu(Session& session, Dialogs& dialogs) {
    Menu menu{"Help"};
    menu.add("Search…", "Finds any setting, action or lesson, by its name or its help.", {GLFW_KEY_K, true},
             [&] { dialogs.search.open(); });
    menu.addToggle("Keys and mouse", "Lists what the keys and the mouse do.", {GLFW_KEY_H},
                   session.tools.showHelp);
    menu.addKey({GLFW_KEY_F1}, menu.actions.back().run);
    menu.addKey({GLFW_KEY_ESCAPE}, [&] {
        if (!imgui::closePopups()) {
            session.dismiss();
            dialogs.picture.close();
            dialogs.sheet.closeTopmost();
        }
    });
    return menu;
}

} // namespace

std::vector<Menu> listMenus(Session& session, Dialogs& dialogs, const Shot* shown) {
    const auto needingScene = [&](Menu menu) {
        for (Action& action : menu.actions) {
            if (session.editor.settings.overlays.diagram.hasFigure() && action.shortcut.key != GLFW_KEY_TAB) {
                action.whyNot = "A figure has no scene.";
            }
        }
        return menu;
    };
    return {fileMenu(session, dialogs),
            editMenu(session),
            needingScene(techniqueMenu(session.editor)),
            needingScene(viewMenu(session)),
            needingScene(cameraMenu(session, dialogs, shown)),
            needingScene(modelMenu(session, shown)),
            needingScene(compareMenu(session, dialogs)),
            lessonsMenu(session, shown),
            helpMenu(session, dialogs)};
}

} // namespace shadelab
