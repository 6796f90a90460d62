#include "io/image/image_file.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

class Dialogs : public testing::Test {
protected:
    Dialogs() { folder.writeModel(kSquare, "Kd 0 0 1"); }

    static void search(const Desktop& desktop, const std::string& words) {
        desktop.press("ctrl+k");
        desktop.type(words);
        desktop.press("Return");
    }

    /// Of the material's colour, on the Model page.
    static void setBrightness(const Desktop& desktop, const std::string& brightness) {
        constexpr ivec2 kBrightness(1186, 107);
        desktop.click(kBrightness.x, kBrightness.y);
        desktop.settle();
        desktop.type(brightness);
        desktop.press("Return");
    }

    /// Saves under the name that is offered, which is that of `file`.
    void replace(const Desktop& desktop, ivec2 saveAsButton, const std::string& file) const {
        const std::string before = folder.read(file);
        desktop.click(saveAsButton.x, saveAsButton.y);
        desktop.settle();
        desktop.press("Return");
        desktop.press("Return"); // Agrees to replace it.
        waitUntil("the file is replaced", [&] { return folder.read(file) != before; });
    }

    static Settings shownBy(const Desktop& desktop) {
        return withEdits({}, load(desktop.screenshot()).settings);
    }

    const Folder folder;
};

TEST_F(Dialogs, ASheetOpensWithItsChoicesAndIsSavedAgain) {
    ASSERT_EQ(folder.run("shadelab sheet model.obj --vary shadows=hard,pcf --size 128x96 -o old.png").status,
              0);
    const Desktop desktop(folder, "old.png");
    desktop.settle();
    constexpr ivec2 kSave(368, 463);
    desktop.click(kSave.x, kSave.y);
    waitUntil("the sheet is saved", [&] { return folder.has("model-sheet-001.png"); });
    desktop.settle();
    EXPECT_EQ(readImage(folder / "model-sheet-001.png").size(), readImage(folder / "old.png").size());
    EXPECT_EQ(load(folder / "model-sheet-001.png").sheet.value().axes,
              load(folder / "old.png").sheet.value().axes);
}

TEST_F(Dialogs, ASlideIsSavedOverItselfAtItsOwnSize) {
    ASSERT_EQ(folder.run("shadelab render model.obj --preset plain --size 300x200 -o slide.png").status, 0);
    const Desktop desktop(folder, "slide.png");
    desktop.press("s");
    search(desktop, "export image");
    constexpr ivec2 kSaveAs(580, 402);
    replace(desktop, kSaveAs, "slide.png");
    EXPECT_EQ(readImage(folder / "slide.png").size(), ivec2(300, 200));
    EXPECT_EQ(withEdits({}, load(folder / "slide.png").settings).lighting.shading, Shading::Flat);
}

TEST_F(Dialogs, TypingABrightnessKeepsTheHue) {
    const Desktop desktop(folder, "model.obj --preset plain");
    desktop.press("j");
    setBrightness(desktop, "0.5");
    EXPECT_EQ(shownBy(desktop).materials.edits.at(0).values.at("Kd"), dvec3(0, 0, 0.5));
}

TEST_F(Dialogs, LettersTypedInAnOpenListAreNoShortcuts) {
    const Desktop desktop(folder, "model.obj --preset plain");
    constexpr ivec2 kShadowsList(1180, 231);
    desktop.click(kShadowsList.x, kShadowsList.y);
    desktop.press("s Escape");
    EXPECT_EQ(shownBy(desktop).lighting.shading, Shading::Phong);
    desktop.press("s");
    EXPECT_EQ(shownBy(desktop).lighting.shading, Shading::Flat);
}

TEST_F(Dialogs, AScreenshotWithThePanelLeavesOutTheMenuThatAskedForIt) {
    const Desktop desktop(folder, "model.obj --preset plain --background 1,0,0");
    constexpr ivec2 kFileMenu(20, 14);
    constexpr ivec2 kWithPanel(60, 350);
    desktop.click(kFileMenu.x, kFileMenu.y);
    desktop.click(kWithPanel.x, kWithPanel.y);
    waitUntil("it is saved", [&] { return folder.has("model-001.png"); });
    desktop.settle();
    const Image window = readImage(folder / "model-001.png");
    EXPECT_EQ(window.size(), ivec2(1280, 720));
    EXPECT_EQ(window.at(kWithPanel.x, kWithPanel.y), vec4(1, 0, 0, 1));
}

TEST_F(Dialogs, TheAxesLieAtTheFootOfThePictureAndAClickOnATipLooksAlongIt) {
    const Desktop desktop(folder, "model.obj --preset plain --axes on --eye 0,0,4 --target 0,0,0");
    constexpr ivec2 kTipOfX(90, 666);
    desktop.click(kTipOfX.x, kTipOfX.y);
    EXPECT_EQ(shownBy(desktop).camera.eye, dvec3(4, 0, 0));
}

TEST_F(Dialogs, TheWindowAnswersBeforeItDrawsANewLightingModel) {
    const Desktop desktop(folder, "model.obj --preset plain", "VISUAL=true");
    const size_t before = folder.read(".log").size();
    const size_t pictures = desktop.count("frame: scene");
    desktop.xdotool("key ctrl+n");
    waitUntil("it is drawn", [&] { return desktop.count("frame: scene") > pictures; });
    EXPECT_THAT(folder.read(".log").substr(before), testing::StartsWith("shadelab: frame: interface"));
}

TEST_F(Dialogs, TheCopiedCheckTimesTheSizeThatWasMeasured) {
    const Desktop desktop(folder, "model.obj --preset plain --size 700x400 --ambient 0.3");
    desktop.xdotool("key shift+t");
    constexpr ivec2 kCopy(310, 368);
    std::string command;
    waitUntil("a check is copied", [&] {
        desktop.click(kCopy.x, kCopy.y);
        command = folder.run(desktop.display() + " xclip -o -selection clipboard").out;
        return !command.empty();
    });
    EXPECT_THAT(command, testing::MatchesRegex("shadelab bench model.obj .*--max-ms [0-9]+"));
    EXPECT_THAT(command, testing::HasSubstr("--ambient 0.3"));
    EXPECT_THAT(folder.run(command + " --frames 1").out, testing::HasSubstr("at 380x372"));
}

} // namespace
} // namespace shadelab::test
