#include "analysis/reference.h"
#include "base/error.h"
#include "document/assets.h"
#include "io/image/image_file.h"
#include "io/state/scene_file.h"
#include "viewer/menus/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {

namespace {

void compareWithTruth(ViewerState& viewer) {
    Settings& settings = viewer.workspace.settings;
    Settings truth = withoutOwnSamples(settings);
    truth.engine.id = idOfTruth();
    if (engineOf(settings).isTruth) {
        settings.engine.id = standInEngine();
    }
    pinAsA(viewer, truth);
    viewer.comparison.layout = Layout::HeatMap;
}

void browseForSideA(ViewerState& viewer) {
    viewer.browser.open({.title = "Choose an image for side A",
                         .extensions = {kImageExtensions.begin(), kImageExtensions.end()},
                         .accept = [&viewer](const fs::path& path) { useImageAsA(viewer, toString(path)); }});
}

/// Each lesson's name and title, in the order of the titles.
std::vector<std::pair<std::string, std::string>> listLessons() {
    std::vector<std::pair<std::string, std::string>> lessons;
    for (const std::string& name : assetNames("lessons", ".json")) {
        try {
            lessons.emplace_back(name,
                                 readLesson(locateSource("lesson:" + name)).value_or(Lesson{name}).title);
        } catch (const InputError&) {
            lessons.emplace_back(name, name); // Opening it will say what is wrong.
        }
    }
    std::sort(lessons.begin(), lessons.end(),
              [](const auto& a, const auto& b) { return a.second < b.second; });
    return lessons;
}

} // namespace

Menu compareMenu(ViewerState& viewer) {
    const char* whyNot = needsDocument(viewer);
    const char* needsSides = viewer.comparison.isComparing() ? nullptr : "Nothing is pinned as A.";
    const auto pin = [&] {
        pinAsA(viewer, viewer.workspace.settings);
        viewer.notices.toast("Pinned as A; now change a setting");
    };
    const auto nextLayout = [&] {
        viewer.comparison.layout =
            static_cast<Layout>((static_cast<size_t>(viewer.comparison.layout) + 1) % kLayouts.size());
    };
    return {"Compare",
            {{.label = "Pin as A",
              .help = "Keeps the current settings as side A, while the panel goes on editing B.",
              .shortcut = {GLFW_KEY_A},
              .run = pin,
              .whyNot = whyNot,
              .button = "Pin as A"},
             {.label = "Compare with truth",
              .help = "Makes the truth side A, and shows how far B is from it.",
              .shortcut = {GLFW_KEY_T},
              .run = [&] { compareWithTruth(viewer); },
              .whyNot = whyNot,
              .button = "Compare with truth"},
             {"Use an image as A…",
              "Compares the picture with any image file.",
              {},
              [&] { browseForSideA(viewer); },
              whyNot},
             {"Next layout",
              "Goes from the wipe to side by side, flipping and the difference.",
              {GLFW_KEY_C},
              nextLayout,
              needsSides},
             {"End the comparison",
              "Lets go of side A.",
              {GLFW_KEY_A, false, true},
              [&] { endComparison(viewer); },
              needsSides},
             startingGroup(toggle("Magnifier", "Enlarges the pixels under the pointer, for both sides.",
                                  {GLFW_KEY_Z}, viewer.state.showMagnifier)),
             toggle("Brightness plot", "Plots both sides' brightness along the pointer's row.", {GLFW_KEY_B},
                    viewer.state.showPlot),
             {.label = "Contact sheet…",
              .help = "Saves a labelled grid of every value of a setting.",
              .run = [&] { viewer.exportDialog.open(ExportDialog::Goal::Sheet); },
              .whyNot = whyNot,
              .startsGroup = true,
              .button = "Sheet…"}}};
}

Menu lessonsMenu(ViewerState& viewer) {
    static const auto lessons = listLessons();
    Menu menu{"Lessons"};
    for (const auto& lesson : lessons) {
        menu.actions.push_back(
            {lesson.second, "Opens a ready-made comparison, with a note on what to look at.", {}, [&] {
                 viewer.workspace.open("lesson:" + lesson.first);
             }});
    }
    return menu;
}

} // namespace shadelab
