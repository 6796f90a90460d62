#include "document/work.h"
#include "io/image/image_file.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

namespace shadelab::test {
namespace {

Settings shownIn(const Desktop& desktop) {
    return workOf(load(desktop.screenshot())).settings;
}

TEST(WindowDiagrams, TheObserverOrbitsAndPicksRaysAndItsScreenshotReopens) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(4));
    const Desktop desktop(folder, "ball.obj --preset plain");
    desktop.press("shift+o");
    const Settings before = shownIn(desktop);
    desktop.drag({100, 600}, {160, 620});
    desktop.press("7");
    desktop.click(810, 120); // In the inset.
    const std::string file = desktop.screenshot();
    const Settings after = workOf(load(file)).settings;
    EXPECT_EQ(after.camera, before.camera);
    EXPECT_TRUE(after.overlays.diagram.observer.eye);
    EXPECT_EQ(after.overlays.diagram.space, Space::Ndc);
    EXPECT_TRUE(after.overlays.diagram.rays.pixel);
    ASSERT_EQ(folder.run(fmt::format("shadelab render '{}' -o again.png", file)).status, 0);
    EXPECT_EQ(agreement(readImage(file), readImage(folder / "again.png"), 0), 1);
}

TEST(WindowDiagrams, AClickUnderRadiosityChoosesAPatchAndEscapeDropsIt) {
    const Folder folder;
    const Desktop desktop(folder, "demo:cornell --engine radiosity --patches 100 --aa off");
    const Image plain = desktop.picture();
    desktop.press("shift+z");
    desktop.click(480, 200);
    EXPECT_TRUE(shownIn(desktop).overlays.diagram.rays.pixel);
    EXPECT_LT(agreement(desktop.picture(), plain, 8), 0.5);
    desktop.press("Escape");
    EXPECT_EQ(agreement(desktop.picture(), plain, 0), 1);
}

TEST(WindowDiagrams, ADragInAFigureIsStoredAndUndone) {
    const Folder folder;
    const Desktop desktop(folder, "lesson:transform-order");
    const Image first = desktop.picture();
    desktop.drag({880, 125}, {590, 125});
    EXPECT_EQ(shownIn(desktop).overlays.diagram.figureValues.at("order"), (std::vector<double>{1, 2, 0}));
    EXPECT_FALSE(desktop.picture() == first);
    desktop.press("ctrl+z");
    EXPECT_TRUE(desktop.picture() == first);
}

} // namespace
} // namespace shadelab::test
