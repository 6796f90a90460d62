#include "viewer/menus/menus.h"

#include "base/text.h"
#include "viewer/view/camera_control.h"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

namespace shadelab {
namespace {

Menu editMenu(ViewerState& viewer) {
    History& history = viewer.workspace.history;
    Work& work = viewer.workspace.work;
    const auto redo = [&] { history.redo(work); };
    return {"Edit",
            {{"Undo",
              "Takes back the last change.",
              {GLFW_KEY_Z, true},
              [&] { history.undo(work); },
              history.canUndo() ? nullptr : "There is nothing to undo."},
             {"Redo",
              "Makes the change again that was taken back.",
              {GLFW_KEY_Y, true},
              redo,
              history.canRedo() ? nullptr : "There is nothing to redo."},
             {.shortcut = {GLFW_KEY_Z, true, true}, .run = redo, .listed = false},
             alsoCalled("defaults", {"Reset settings",
                                     "Goes back to the settings that the file opens with.",
                                     {},
                                     [&] { work = lookedAtAs(workOf(*viewer.workspace.document()), work); },
                                     needsDocument(viewer)})}};
}

void cycle(ViewerState& viewer, std::string_view key, int steps) {
    Settings& settings = viewer.settings;
    cycleChoice(settings, key, steps);
    viewer.notices.toast(fmt::format("{}: {}", findSetting(key).label, currentChoice(settings, key).label));
}

Menu techniqueMenu(ViewerState& viewer) {
    constexpr std::pair<std::string_view, int> kKeys[] = {
        {"shading", GLFW_KEY_S}, {"lighting", GLFW_KEY_L},  {"relief", GLFW_KEY_R},
        {"shadows", GLFW_KEY_D}, {"env-mode", GLFW_KEY_E},  {"material", GLFW_KEY_M},
        {"view", GLFW_KEY_V},    {"projection", GLFW_KEY_P}};
    Menu menu{"Technique"};
    for (const auto& entry : kKeys) {
        const Setting& setting = findSetting(entry.first);
        menu.actions.push_back(
            {"Next " + toLower(setting.label), std::string(setting.help), {entry.second}, [&] {
                 cycle(viewer, setting.key, 1);
             }});
        menu.actions.push_back({.shortcut = {entry.second, false, true},
                                .run = [&] { cycle(viewer, setting.key, -1); },
                                .listed = false});
    }
    return menu;
}

Menu viewMenu(ViewerState& viewer) {
    Settings& settings = viewer.settings;
    const auto look = [&](std::string label, std::string help, int key, StandardView view) {
        return Action{std::move(label),
                      std::move(help),
                      {key},
                      [&, view] {
                          lookFrom(view, *viewer.camera, viewer.workspace.document()->scene->bounds(),
                                   settings);
                      },
                      needsDocument(viewer)};
    };
    const auto goHome = [&] {
        Settings home = withEdits({}, viewer.workspace.document()->settings);
        resize(home, settings.output.size);
        settings = withViewpoint(settings, home);
    };
    const auto reframeView = [&] {
        DiagramSettings& diagram = settings.overlays.diagram;
        diagram.observer.isOn
            ? diagram.reframeObserver()
            : reframe(*viewer.camera, viewer.workspace.document()->scene->bounds(), settings);
    };
    const auto switchDrag = [&] {
        viewer.state.preferences.setArcball(!viewer.state.preferences->arcball);
        settings.camera.up.reset();
        viewer.notices.toast(viewer.state.preferences->arcball ? "Dragging rolls the scene freely"
                                                               : "Dragging keeps the scene upright");
    };
    return {
        "View",
        {{"Reframe",
          "Fits the whole scene in the picture.",
          {GLFW_KEY_F},
          reframeView,
          needsDocument(viewer)},
         {"First view",
          "Goes back to the view that the file opens with.",
          {GLFW_KEY_HOME},
          goHome,
          needsDocument(viewer)},
         look("Front", "Looks at the front.", GLFW_KEY_1, StandardView::Front),
         look("Side", "Looks at the right side.", GLFW_KEY_2, StandardView::Side),
         look("Top", "Looks straight down.", GLFW_KEY_3, StandardView::Top),
         look("Isometric", "Looks from a corner, at an equal angle to all three axes.", GLFW_KEY_4,
              StandardView::Isometric),
         {"Arcball",
          "Lets a drag roll the scene any way, instead of keeping it upright.",
          {GLFW_KEY_O},
          switchDrag,
          nullptr,
          viewer.state.preferences->arcball,
          true},
         toggle("Lights", "Draws a handle for each light, which can be dragged.", {GLFW_KEY_G},
                viewer.state.showLights),
         toggle("Control net", "Shows the control points of curves and surfaces, which can be dragged.",
                {GLFW_KEY_N}, settings.geometry.controlNet),
         {"Play",
          "Plays or pauses the file's animation.",
          {GLFW_KEY_K},
          [&] { viewer.timeline.setPlaying(!viewer.timeline.isPlaying()); },
          !viewer.timeline.hasSomethingToPlay() ? "The file has no animation." : nullptr,
          viewer.timeline.isPlaying()},
         toggle("Panel", "Shows or hides the panel and the menus.", {GLFW_KEY_TAB}, viewer.state.showPanel)}};
}

Menu withObserver(Menu menu, DiagramSettings& diagram) {
    menu.actions.push_back(
        startingGroup(toggle("Observer", "Steps outside the camera, to see its frustum and its rays.",
                             {GLFW_KEY_O, false, true}, diagram.observer.isOn)));
    for (const auto& [label, space] :
         {std::pair("World space", Space::World), {"Eye space", Space::Eye}, {"NDC", Space::Ndc}}) {
        menu.actions.push_back({label,
                                "Lets the observer see the scene in these coordinates.",
                                {GLFW_KEY_5 + static_cast<int>(stageOf(space))},
                                [&diagram, chosen = space] { diagram.space = chosen; },
                                diagram.observer.isOn ? nullptr : "The observer is off.",
                                diagram.observer.isOn && diagram.space == space});
    }
    return menu;
}

/// A figure has no scene for these to act on.
Menu needingScene(Menu menu, const Settings& settings) {
    for (Action& action : menu.actions) {
        if (settings.overlays.diagram.hasFigure() && action.shortcut.key != GLFW_KEY_TAB) {
            action.whyNot = "A figure has no scene.";
        }
    }
    return menu;
}

void closeWhatIsOpen(ViewerState& viewer) {
    if (imgui::closePopups()) {
        return;
    }
    if (viewer.exporting != nullptr) {
        viewer.exporting->cancel();
    }
    viewer.state.showHelp = viewer.state.isMeasuring = false;
    viewer.probe.close();
    viewer.settings.overlays.diagram.rays.pixel.reset();
    viewer.exportDialog.close();
    viewer.sheetDialog.closeTopmost();
    viewer.selection.select(std::nullopt);
}

Menu helpMenu(ViewerState& viewer) {
    return {"Help",
            {{"Search…",
              "Finds any setting, action or lesson, by its name or its help.",
              {GLFW_KEY_K, true},
              [&] { viewer.search.open(); }},
             toggle("Keys and mouse", "Lists what the keys and the mouse do.", {GLFW_KEY_H},
                    viewer.state.showHelp),
             {.shortcut = {GLFW_KEY_F1},
              .run = [&] { viewer.state.showHelp = !viewer.state.showHelp; },
              .listed = false},
             {.shortcut = {GLFW_KEY_ESCAPE}, .run = [&] { closeWhatIsOpen(viewer); }, .listed = false}}};
}

} // namespace

std::vector<Menu> listMenus(ViewerState& viewer) {
    Settings& settings = viewer.settings;
    return {fileMenu(viewer),
            editMenu(viewer),
            needingScene(techniqueMenu(viewer), settings),
            needingScene(withObserver(viewMenu(viewer), settings.overlays.diagram), settings),
            needingScene(modelMenu(viewer), settings),
            needingScene(compareMenu(viewer), settings),
            lessonsMenu(viewer),
            helpMenu(viewer)};
}

} // namespace shadelab
