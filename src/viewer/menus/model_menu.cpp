#include "viewer/menus/menus.h"
#include "viewer/view/camera_control.h"

#include <GLFW/glfw3.h>

namespace shadelab {
namespace {

void frameSelection(ViewerState& viewer) {
    const Shot* shown = viewer.comparison.b().shot();
    const PartRange parts = viewer.selection.entry()->parts;
    // The picture's scene is posed, but lacks what is hidden.
    Bounds bounds = shown != nullptr ? boundsOf(*shown->scene, parts) : Bounds();
    bounds = bounds.empty() ? boundsOf(*viewer.workspace.document()->scene, parts) : bounds;
    if (!bounds.empty()) {
        reframe(*viewer.camera, bounds, viewer.settings);
    }
}

} // namespace

Menu modelMenu(ViewerState& viewer) {
    Selection& selection = viewer.selection;
    PartSettings& parts = viewer.settings.parts;
    OverlaySettings& overlays = viewer.settings.overlays;
    const char* needsSelection =
        selection.entry() == nullptr ? "Nothing is selected; click a part in the picture." : nullptr;
    const auto showAll = [&] { parts = {.section = parts.section}; };
    const auto switchPage = [&] {
        const bool turnsBack =
            viewer.state.page == Page::Model && viewer.state.showPanel && selection.entry() == nullptr;
        viewer.state.page = turnsBack ? Page::Shading : Page::Model;
        viewer.state.showPanel = true;
    };
    const auto overlay = [&](const char* key, Shortcut shortcut, bool& value) {
        return toggle(std::string(findSetting(key).label), std::string(findSetting(key).help), shortcut,
                      value);
    };
    return {"Model",
            {{.label = "Parts and materials",
              .help = "Turns the panel to its Model page, or back if nothing is selected.",
              .shortcut = {GLFW_KEY_J},
              .run = switchPage,
              .checked = viewer.state.page == Page::Model},
             {.label = "Hide",
              .help = "Leaves the selection out of the picture.",
              .shortcut = {GLFW_KEY_DELETE},
              .run = [&] { selection.setShown(*selection.index(), false, parts); },
              .whyNot = needsSelection,
              .startsGroup = true,
              .button = "Hide"},
             {.label = "Isolate",
              .help = "Shows only the selection.",
              .shortcut = {GLFW_KEY_I},
              .run = [&] { selection.isolate(parts); },
              .whyNot = needsSelection,
              .button = "Isolate"},
             {.label = "Frame the selection",
              .help = "Fits the selection in the picture.",
              .shortcut = {GLFW_KEY_F, false, true},
              .run = [&] { frameSelection(viewer); },
              .whyNot = needsSelection,
              .button = "Frame"},
             {.label = "Show all",
              .help = "Brings back every part.",
              .shortcut = {GLFW_KEY_I, false, true},
              .run = showAll,
              .whyNot = parts.hidden.empty() && parts.only.empty() ? "Nothing is hidden." : nullptr,
              .button = "Show all"},
             startingGroup(overlay("edges", {GLFW_KEY_W}, overlays.edges)),
             overlay("show-normals", {}, overlays.normals),
             overlay("axes", {}, overlays.axes),
             overlay("dimensions", {}, overlays.dimensions),
             overlay("grid", {}, overlays.grid),
             toggle("Measure a distance", "Two clicks on the model give the distance between them.",
                    {GLFW_KEY_U}, viewer.state.isMeasuring)}};
}

} // namespace shadelab
