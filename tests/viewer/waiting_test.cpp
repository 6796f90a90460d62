// The stand-in driver stalls on the shaders of hard shadows for as long as the file "stalled" is there.

#include "io/image/image_file.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"
#include "tests/support/stand_in.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

constexpr ivec2 kCancel(906, 662);

class Waiting : public testing::Test {
protected:
    Waiting() { folder.write("ball.obj", sphereObj(8)); }

    /// Asks for hard shadows, which cannot be drawn until resume().
    void stall(const Desktop& desktop) const {
        folder.write("stalled", "");
        desktop.xdotool("key d sleep 1.5");
    }
    void resume() const { fs::remove(folder / "stalled"); }

    static Settings settingsIn(const std::string& screenshot) {
        return withEdits({}, load(screenshot).settings);
    }

    const Folder folder;
    const std::string arguments = "ball.obj --preset plain";
};

TEST_F(Waiting, ThePanelAnswersAndTheNewestRequestIsDrawn) {
    const Desktop desktop(folder, arguments, standIn("stalled"));
    stall(desktop);
    const size_t frames = desktop.count("frame: interface");
    const size_t scenes = desktop.count("frame: scene");
    desktop.xdotool("key s");
    waitUntil("an answer", [&] { return desktop.count("frame: interface") > frames; });
    desktop.waitForTitle("ball.obj*");
    EXPECT_EQ(desktop.count("frame: scene"), scenes);
    resume();
    const Settings shown = settingsIn(desktop.screenshot());
    EXPECT_EQ(shown.shadows.filter, Shadows::Hard);
    EXPECT_EQ(shown.lighting.shading, Shading::Flat);
}

TEST_F(Waiting, CancellingBringsTheLastPicturesSettingsBack) {
    const Desktop desktop(folder, arguments, standIn("stalled"));
    stall(desktop);
    desktop.click(kCancel.x, kCancel.y);
    resume();
    EXPECT_EQ(settingsIn(desktop.screenshot()).shadows.filter, Shadows::Off);
}

TEST_F(Waiting, EachScreenshotShowsTheSettingsOfItsOwnMoment) {
    Desktop desktop(folder, arguments, standIn("stalled"));
    stall(desktop);
    desktop.xdotool("key F12 key s key F12 key s key ctrl+q");
    resume();
    ASSERT_EQ(desktop.waitForExit(), 0);
    EXPECT_EQ(settingsIn(folder / "ball-001.png").lighting.shading, Shading::Phong);
    EXPECT_EQ(settingsIn(folder / "ball-002.png").lighting.shading, Shading::Flat);
}

TEST_F(Waiting, AQuitThatIsTakenBackLeavesTheWindowOpen) {
    const Desktop desktop(folder, arguments, standIn("stalled"));
    stall(desktop);
    desktop.press("F12 ctrl+q Escape");
    resume();
    waitUntil("the screenshot", [&] { return !folder.read(".saved").empty(); });
    EXPECT_THAT(desktop.screenshot(), testing::EndsWith("ball-002.png"));
}

TEST_F(Waiting, ALostContextIsMadeAnewAndLosesNoWork) {
    const Desktop desktop(folder, arguments, standIn("reset"));
    desktop.press("s");
    const Image before = desktop.picture();
    folder.write("reset", "");
    desktop.xdotool("key h");
    waitUntil("the news", [&] { return desktop.count("driver was reset") > 0; });
    const size_t scenes = desktop.count("frame: scene");
    waitUntil("a new picture", [&] { return desktop.count("frame: scene") > scenes; });
    EXPECT_EQ(desktop.picture(), before);
    desktop.press("ctrl+z");
    EXPECT_EQ(settingsIn(desktop.screenshot()).lighting.shading, Shading::Phong);
}

TEST_F(Waiting, AGpuDrawsInAHiddenWindowsContext) {
    const Desktop desktop(folder, arguments, standIn("gpu"));
    EXPECT_EQ(agreement(desktop.picture(), render(folder / "ball.obj", "--size 960x692"), 0), 1);
}

} // namespace
} // namespace shadelab::test
