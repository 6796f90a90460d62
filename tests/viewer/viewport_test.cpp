#include "io/image/image_file.h"
#include "tests/support/cards.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

class Viewport : public testing::Test {
protected:
    /// Two squares side by side, seen from the front.
    std::string twoParts() const {
        GltfCards file;
        file.addSquare({-1, 0, 0}, 0.5F, unlitMaterial({1, 0, 0}));
        file.addSquare({1, 0, 0}, 0.5F, unlitMaterial({0, 1, 0}));
        return file.writeTo(folder) + " --preset plain --eye 0,0,8 --target 0,0,0";
    }

    static Settings shownBy(const Desktop& desktop) {
        return withEdits({}, load(desktop.screenshot()).settings);
    }

    Image window(const Desktop& desktop) const {
        const size_t before = folder.read(".saved").size();
        desktop.xdotool("key shift+F12");
        waitUntil("a screenshot", [&] { return folder.read(".saved").substr(before).ends_with('\n'); });
        const std::string name = folder.read(".saved").substr(before);
        return readImage(folder / name.substr(0, name.size() - 1));
    }

    const Folder folder;
    static constexpr ivec2 kOnRightPart{640, 374};
};

TEST_F(Viewport, WalkingKeysMoveTheCameraAndChangeNoTechnique) {
    const Desktop desktop(folder, twoParts());
    desktop.press("shift+w");
    desktop.xdotool("keydown w sleep 0.3 keyup w key s key d key d key e key a");
    const Settings walked = shownBy(desktop);
    const dvec3 eye = walked.camera.eye.value();
    EXPECT_LT(eye.z, 8);
    EXPECT_GT(eye.y, 0);
    EXPECT_TRUE(areNear(walked.camera.target.value() - eye, {0, 0, -8}, 1e-6));
    EXPECT_EQ(walked.lighting.shading, Shading::Phong);
    EXPECT_EQ(walked.shadows.filter, Shadows::Off);
    EXPECT_FALSE(walked.overlays.edges);

    desktop.drag({400, 300}, {500, 300});
    const Settings turned = shownBy(desktop);
    EXPECT_TRUE(areNear(turned.camera.eye.value(), eye, 1e-6));
    EXPECT_GT(turned.camera.target.value().x, eye.x + 0.5);
    desktop.press("Escape w");
    EXPECT_TRUE(shownBy(desktop).overlays.edges);
}

TEST_F(Viewport, AClickOnlySelectsAndADoubleClickFramesThePart) {
    const Desktop desktop(folder, twoParts());
    constexpr ivec2 kOnPanel(1270, 600);
    const vec4 panel = window(desktop).at(kOnPanel.x, kOnPanel.y);
    desktop.click(kOnRightPart.x, kOnRightPart.y);
    EXPECT_EQ(window(desktop).at(kOnPanel.x, kOnPanel.y), panel);

    desktop.press("shift+z");
    desktop.click(kOnRightPart.x, kOnRightPart.y);
    waitUntil("the probe's card", [&] { return window(desktop).at(kOnPanel.x, kOnPanel.y) != panel; });

    desktop.press("Escape");
    desktop.xdotool("click --repeat 2 --delay 60 1");
    desktop.settle();
    EXPECT_TRUE(areNear(shownBy(desktop).camera.target.value(), {1, 0, 0}, 1e-6));
}

TEST_F(Viewport, TheToolbarsButtonsAct) {
    const Desktop desktop(folder, twoParts());
    constexpr ivec2 kWireframe(110, 52);
    constexpr ivec2 kScreenshot(510, 52);
    desktop.click(kWireframe.x, kWireframe.y);
    desktop.click(kScreenshot.x, kScreenshot.y);
    waitUntil("it is saved", [&] { return !folder.read(".saved").empty(); });
    EXPECT_TRUE(withEdits({}, load(folder / "cards-001.png").settings).overlays.edges);
}

TEST_F(Viewport, ThePictureEndsAboveALessonsCard) {
    const Desktop desktop(folder, "lesson:z-fighting --size 1024x600");
    // A slow machine may still be laying the card out, and a screenshot waits for the sides' figures.
    desktop.screenshot();
    desktop.settle();
    const Image picture = desktop.picture();
    const Image whole = window(desktop);
    ASSERT_LT(picture.height(), 450);
    const int top = 28 + 35; // The menus and the toolbar.
    for (int x = 0; x < picture.width() / 2 - 2; ++x) {
        const int y = picture.height() - 1;
        ASSERT_EQ(whole.at(x, top + y), picture.at(x, y)) << x;
    }
}

TEST_F(Viewport, ATransparentBackgroundShowsAsAChequerboard) {
    const Desktop desktop(folder, twoParts() + " --transparent-background on");
    const Image whole = window(desktop);
    EXPECT_NE(whole.at(6, 600), whole.at(18, 600));
    EXPECT_EQ(whole.at(6, 600), whole.at(30, 600));
    EXPECT_EQ(whole.at(kOnRightPart.x, kOnRightPart.y), vec4(0, 1, 0, 1));
    EXPECT_EQ(desktop.picture().at(6, 570).a, 0);
}

TEST_F(Viewport, TheSearchKnowsOtherProgramsWords) {
    const Desktop desktop(folder, twoParts());
    desktop.press("ctrl+k");
    desktop.type("topology on");
    desktop.press("Return");
    EXPECT_TRUE(shownBy(desktop).overlays.edges);
}

} // namespace
} // namespace shadelab::test
