#include "base/unicode.h"
#include "viewer/menus/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {
namespace {

void addStandardViews(Menu& menu, Editor& editor, const char* whyNot) {
    menu.add("Reframe", "Fits the whole scene in the picture.", {GLFW_KEY_F}, whyNot,
             [&] { editor.frameScene(); })
        .keywords = "fit zoom all";
    menu.add("First view", "Goes back to the view that the file opens with.", {GLFW_KEY_HOME}, whyNot,
             [&] { editor.resetCamera(); });
    const auto addView = [&](const char* label, const char* help, int key, StandardView view) {
        menu.add(label, help, {key}, whyNot, [&, view] { editor.lookFrom(view); });
    };
    addView("Front", "Looks at the front.", GLFW_KEY_1, StandardView::Front);
    addView("Side", "Looks at the right side.", GLFW_KEY_2, StandardView::Side);
    addView("Top", "Looks straight down.", GLFW_KEY_3, StandardView::Top);
    addView("Isometric", "Looks from a corner, at an equal angle to all three axes.", GLFW_KEY_4,
            StandardView::Isometric);
}

void addPath(Menu& menu, Session& session, ExportDialog& dialog, const Shot* shown) {
    Tour& tour = session.tour;
    const char* whyNot =
        tour.hasPath() && shown != nullptr ? nullptr : "A path needs two views; keep some first.";
    Action& play = menu.add("Play the path", "Flies the camera through the kept views.",
                            {GLFW_KEY_K, false, true}, whyNot, [&] { tour.setPlaying(!tour.isPlaying()); });
    play.checked = tour.isPlaying();
    play.keywords = "flythrough tour";
    const ivec2 size = shown != nullptr ? shown->settings.output.size : ivec2(1);
    menu.add("Time the path", "Says what a frame costs along it, at the size of the picture.", {}, whyNot,
             [&, size] { session.notices.attempt([&] { session.exports.timeCameraPath(size); }); })
        .keywords = "benchmark fps measure";
    menu.add("Save the path…", "Saves the flight as a video, a GIF or numbered pictures.", {}, whyNot,
             [&] { dialog.open(ExportDialog::Goal::CameraPath); })
        .keywords = "export video movie flythrough";
}

} // namespace

Menu cameraMenu(Session& session, Dialogs& dialogs, const Shot* shown) {
    const char* whyNot = needsDocument(session);
    Menu menu{"Camera"};
    Action& walk = menu.add("Walk", "Moves with W, A, S and D, and looks round with a drag.",
                            {GLFW_KEY_W, false, true}, whyNot, [&] { session.toggleWalking(); });
    walk.checked = session.tools.isWalking;
    walk.keywords = "fly first person wasd navigate";
    menu.add("Arcball", "Lets a drag roll the scene any way, instead of keeping it upright.", {GLFW_KEY_O},
             [&] { session.toggleArcball(); })
        .checked = session.preferences->arcball;
    menu.addSeparator();
    addStandardViews(menu, session.editor, whyNot);
    menu.addSeparator();
    menu.add("Keep this view", "Adds it to the scene's named views, through which the camera path runs.", {},
             whyNot, [&] { session.tour.keepView(); })
        .keywords = "bookmark save named";
    const std::vector<NamedView>& views = session.editor.settings.camera.views;
    for (size_t i = 0; i < views.size(); ++i) {
        menu.add(views[i].name.empty() ? fmt::format("View {}", i + 1) : printable(views[i].name),
                 "Moves the camera to this kept view.", {}, [&, i] { session.tour.goTo(i); })
            .submenu = views.size() > 6 ? "Kept views" : "";
    }
    addPath(menu, session, dialogs.picture, shown);
    return menu;
}

} // namespace shadelab
