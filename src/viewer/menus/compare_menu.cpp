#include "io/image/image_file.h"
#include "measure/reference.h"
#include "viewer/menus/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {

namespace {

void compareWithTruth(ViewerState& viewer) {
    Settings& settings = viewer.workspace.work.settings;
    Settings truth = withoutOwnSamples(settings);
    truth.engine.id = idOfTruth();
    if (engineOf(settings).isTruth) {
        settings.engine.id = standInEngine();
    }
    pinAsA(viewer, differences(settings, truth));
    viewer.workspace.work.versus->layout = Layout::HeatMap;
}

void browseForSideA(ViewerState& viewer) {
    viewer.browser.open({.title = "Choose an image for side A",
                         .extensions = {kImageExtensions.begin(), kImageExtensions.end()},
                         .accept = [&viewer](const fs::path& path) { useImageAsA(viewer, toString(path)); }});
}

} // namespace

Menu compareMenu(ViewerState& viewer) {
    const char* whyNot = needsDocument(viewer);
    Work& work = viewer.workspace.work;
    const char* needsSides = work.versus ? nullptr : "Nothing is pinned as A.";
    const auto pin = [&] {
        viewer.notices.toast(work.versus ? fmt::format("Pinned as A anew; {} brings the old A back",
                                                       Shortcut{GLFW_KEY_Z, true}.name())
                                         : "Pinned as A; now change a technique");
        pinAsA(viewer, {});
    };
    const auto nextLayout = [&] {
        work.versus->layout =
            static_cast<Layout>((static_cast<size_t>(work.versus->layout) + 1) % kLayouts.size());
    };
    const auto nextSide = [&] {
        viewer.state.side = static_cast<Side>((static_cast<size_t>(viewer.state.side) + 1) % kSides.size());
        viewer.notices.toast(
            fmt::format("Changes go to: {}", kSides[static_cast<size_t>(viewer.state.side)].label));
    };
    const char* needsSettings =
        needsSides != nullptr || work.versus->image.empty() ? needsSides : "Side A is an image.";
    return {"Compare",
            {{.label = "Pin as A",
              .help = "Keeps the current techniques as side A, while the panel goes on editing B.",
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
             {"Swap the sides",
              "Makes A what B is, and B what A is.",
              {GLFW_KEY_X},
              [&] { swapSides(work); },
              needsSettings},
             {"Next side to change",
              "Goes through where changes go: by their kind, to A, to B, or to both.",
              {GLFW_KEY_Q},
              nextSide,
              needsSettings == nullptr && isAgainstTruth(work) ? "The truth follows B by itself."
                                                               : needsSettings},
             {"End the comparison",
              "Lets go of side A.",
              {GLFW_KEY_A, false, true},
              [&] { endComparison(viewer); },
              needsSides},
             startingGroup(toggle("Magnifier", "Enlarges the pixels under the pointer, for both sides.",
                                  {GLFW_KEY_Z}, viewer.state.showMagnifier)),
             toggle("Brightness plot", "Plots both sides' brightness along the pointer's row.", {GLFW_KEY_B},
                    viewer.state.showPlot),
             toggle("Lighting plots",
                    "Plots both sides' lighting models, and checks their energy and reciprocity.",
                    {GLFW_KEY_Y}, viewer.state.showLobes),
             {.label = "Best for a frame budget",
              .help = "Tries techniques on this view for a minute, and plots what each costs against how far "
                      "it is from the truth.",
              .shortcut = {GLFW_KEY_T, false, true},
              .run = [&] { viewer.choiceCard.setOpen(!viewer.choiceCard.isOpen()); },
              .whyNot = whyNot,
              .startsGroup = true,
              .keywords = "cost against error benchmark performance speed fps"},
             {.label = "Contact sheet…",
              .help = "Saves a labelled grid of the values of one or two settings.",
              .run = [&] { viewer.sheetDialog.open(); },
              .whyNot = whyNot,
              .button = "Sheet…"}}};
}

} // namespace shadelab
