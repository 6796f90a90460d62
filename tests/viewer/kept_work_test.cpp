#include "document/work.h"
#include "io/image/image_file.h"
#include "teach/course.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <set>

namespace shadelab::test {
namespace {

constexpr ivec2 kRestoreButton(200, 690);
constexpr ivec2 kFirstThumbnail(40, 165);
constexpr ivec2 kFileMenu(20, 14);
constexpr ivec2 kTurntable(60, 398);
constexpr ivec2 kNumberedPngs(600, 400);
constexpr ivec2 kSaveTurntable(480, 430);
constexpr ivec2 kLessonsMenu(532, 14);
constexpr ivec2 kLessonText(400, 560);
constexpr ivec2 kAddButton(140, 688);

/// It lies below a row for each chapter.
ivec2 saveAsLesson() {
    std::set<std::string> chapters;
    for (const Course::Entry& lesson : builtInCourse().lessons) {
        chapters.insert(lesson.chapter);
    }
    return {560, 157 + 24 * chapters.size()};
}

class KeptWork : public testing::Test {
protected:
    KeptWork() {
        folder.writeModel(kSquare, "Kd 1 1 1", "pot");
        folder.writeModel(kSquare, "Kd 0 0 1", "other");
    }

    /// What the window shows, as a screenshot stores it.
    static Work shown(const Desktop& desktop) { return workOf(load(desktop.screenshot())); }

    Work stored(const char* name) const { return workOf(load(folder / name)); }

    static Shading shadingOf(const Work& work) { return work.settings.lighting.shading; }

    static void saveAs(const Desktop& desktop, const std::string& name) {
        desktop.press("ctrl+shift+s");
        desktop.type(name);
        desktop.press("Return");
    }

    const Folder folder;
};

TEST_F(KeptWork, AReloadThatFailsIsShownWithNoInput) {
    const Desktop desktop(folder, "pot.obj --preset plain --size 640x480");
    folder.write("pot.obj", "<html>");
    waitUntil("the error", [&] { return desktop.count("shadelab: error:") > 0; });
    waitUntil("a frame that shows it", [&] { return folder.read(".log").ends_with("frame: interface\n"); });
    EXPECT_EQ(desktop.count("shadelab: error:"), 1);
}

TEST_F(KeptWork, TheDialogCompletesANameAndTheKeysGoBackFromAFileAndALesson) {
    const Desktop desktop(folder, "pot.obj --preset plain");
    desktop.press("shift+s ctrl+o");
    desktop.type("oth");
    desktop.press("Tab Return");
    desktop.waitForTitle("other.obj");
    desktop.press("ctrl+b");
    desktop.waitForTitle("pot.obj*");
    desktop.press("Next");
    desktop.waitForTitle("lesson:triangles");
    desktop.press("ctrl+b");
    desktop.waitForTitle("pot.obj*");
    EXPECT_EQ(shadingOf(shown(desktop)), Shading::Gouraud);
}

TEST_F(KeptWork, EditsAreOfferedAfterAQuitAndAfterACrash) {
    {
        Desktop desktop(folder, "pot.obj --preset plain");
        desktop.press("shift+s");
        ASSERT_EQ(desktop.quit(), 0);
    }
    for (const Shading expected : {Shading::Gouraud, Shading::Flat}) {
        const Desktop desktop(folder, "other.obj --preset plain");
        desktop.click(kRestoreButton.x, kRestoreButton.y);
        desktop.waitForTitle("pot.obj*");
        EXPECT_EQ(shadingOf(shown(desktop)), expected);
        desktop.press("shift+s"); // A signal ends it.
    }
}

TEST_F(KeptWork, SaveAsStartsBesideTheSceneAndStaysOpenWhenItFails) {
    folder.write("work/scene.json", R"({"version": 1, "nodes": [{"model": "../pot.obj"}]})");
    const Desktop desktop(folder, "work/scene.json --preset plain");
    saveAs(desktop, "scene.json/below");
    desktop.press("ctrl+a");
    desktop.type("second");
    desktop.press("Return");
    EXPECT_TRUE(folder.has("work/second.json"));
    EXPECT_EQ(desktop.title(), "second.json - shadelab");
}

TEST_F(KeptWork, QuittingFinishesATurntableFirst) {
    Desktop desktop(folder, "pot.obj --preset plain");
    for (const ivec2 at : {kFileMenu, kTurntable, kNumberedPngs, kSaveTurntable}) {
        desktop.click(at.x, at.y);
    }
    desktop.press("ctrl+a");
    desktop.type("turn");
    desktop.xdotool("key Return");
    waitUntil("the first frame", [&] { return folder.has("turn-000.png"); });
    EXPECT_EQ(desktop.quit(), 0);
    EXPECT_TRUE(folder.has("turn-047.png"));
}

TEST_F(KeptWork, ALessonsTextSurvivesEscapeAndATrialIsSavedAsAButton) {
    folder.write("scene.json", R"({"version": 1, "nodes": [{"model": "pot.obj"}]})");
    const Desktop desktop(folder, "scene.json --preset plain");
    for (const ivec2 at : {kLessonsMenu, saveAsLesson(), kLessonText}) {
        desktop.click(at.x, at.y);
    }
    desktop.type("Look");
    desktop.press("Return");
    desktop.type("here");
    desktop.press("Escape");
    desktop.click(kAddButton.x, kAddButton.y);
    desktop.press("shift+s ctrl+s");
    const Work saved = stored("scene.json");
    EXPECT_EQ(saved.lesson.value().text, "Look\n\nhere");
    EXPECT_EQ(saved.lesson.value().suggestions.at(0).edits, flags("--shading gouraud"));
    EXPECT_EQ(shadingOf(saved), Shading::Phong);
}

TEST_F(KeptWork, PinningAgainIsUndoneAndAThumbnailRestoresBothSides) {
    const Desktop desktop(folder, "pot.obj --preset plain --shading flat");
    desktop.press("a s a ctrl+z");
    const Work first = shown(desktop);
    EXPECT_EQ(first.versus.value().edits, flags("--shading flat"));
    desktop.press("a s");
    desktop.click(kFirstThumbnail.x, kFirstThumbnail.y);
    EXPECT_EQ(shown(desktop), first);
}

TEST_F(KeptWork, ThePictureGoesToTheClipboard) {
    const Desktop desktop(folder, "pot.obj --preset plain");
    desktop.press("ctrl+shift+c");
    waitUntil("the clipboard", [&] {
        return folder.run(desktop.display() + " xclip -o -selection clipboard -t image/png >pasted.png")
                   .status == 0;
    });
    EXPECT_EQ(readImage(folder / "pasted.png"), desktop.picture());
}

TEST_F(KeptWork, AClickedPartIsHiddenAndSaved) {
    folder.write("pair.obj", "v -1 -1 0\nv 0 -1 0\nv 0 1 0\nv -1 1 0\nv 1 -1 0\nv 1 1 0\n"
                             "o left\nf 1 2 3 4\no right\nf 2 5 6 3\n");
    const Desktop desktop(folder, "pair.obj --preset plain" + kHeadOn);
    desktop.click(600, 150);
    desktop.press("Delete ctrl+s");
    desktop.press("Return");
    EXPECT_THAT(stored("pair.json").settings.parts.hidden, testing::ElementsAre("right"));
}

} // namespace
} // namespace shadelab::test
