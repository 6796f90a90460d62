#include "tests/session/session_fixture.h"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

class SessionSaving : public SessionFixture {
protected:
    void save() {
        frame([&] { session->saving.saveScene(); });
    }

    std::string writeScene(std::string_view settings, std::string_view more = "") const {
        std::string text = fmt::format(
            R"({{"version": 1, "nodes": [{{"model": "pot.obj"}}], "settings": {{"preset": "plain", {}}}{}}})",
            settings, more);
        folder.write("scene.json", text);
        return text;
    }

    /// Does what the drawing thread would.
    void runExport() {
        session->exports.takeJob()(graphics, [] {});
        session->update();
    }
};

TEST_F(SessionSaving, ReplacingAFileIsAskedAgainAfterACancel) {
    folder.write("pot.json", "[\"mine\"]");
    start("pot.obj");
    for (int attempt = 0; attempt < 2; ++attempt) {
        session->files.close();
        save();
        EXPECT_EQ(choose("pot.json"), "pot.json exists. Replace it?");
        EXPECT_EQ(folder.read("pot.json"), "[\"mine\"]");
    }
    EXPECT_EQ(choose("pot.json"), "");
    EXPECT_THAT(folder.read("pot.json"), HasSubstr("pot.obj"));
}

TEST_F(SessionSaving, ASceneNeverReplacesAModelAndAlwaysEndsInJson) {
    const std::string model = folder.read("pot.obj");
    start("pot.obj");
    for (const std::string name : {"pot.obj", "cow v1.2"}) {
        session->saving.saveSceneAs();
        choose(name);
        EXPECT_TRUE(folder.has(name + ".json"));
    }
    EXPECT_EQ(folder.read("pot.obj"), model);
}

TEST_F(SessionSaving, AnOpenSceneIsSavedInPlaceAndItsCommentsAreKeptBesideIt) {
    const std::string text = writeScene("// Mine.\n\"exposure\": 1");
    start("scene.json");
    set("--shading gouraud");
    save();
    EXPECT_EQ(session->title(), "scene.json - shadelab");
    EXPECT_EQ(stored("scene.json").settings.lighting.shading, Shading::Gouraud);
    EXPECT_EQ(folder.read("scene-001.json.bak"), text);
    EXPECT_TRUE(fs::is_empty(toPath(folder / "copies")));
}

TEST_F(SessionSaving, AReloadTakesSideATheLabelsAndTheLessonAndSavingKeepsThem) {
    const auto write = [&](const char* shadingOfA, const char* words) {
        writeScene(R"("exposure": 1)", fmt::format(R"(, "lesson": {{"title": "Title", "text": "{1}"}},
            "versus": {{"settings": {{"shading": "{0}"}}, "label-a": "{1} A", "label-b": "{1} B"}})",
                                                   shadingOfA, words));
    };
    write("flat", "Old");
    start("scene.json", "");
    set("--edges on");
    write("gouraud", "New");
    finishLoading();
    save();
    const Work saved = stored("scene.json");
    EXPECT_TRUE(saved.settings.overlays.edges);
    EXPECT_EQ(saved.versus.value().edits, flags("--shading gouraud"));
    EXPECT_THAT(saved.versus.value().labels, testing::ElementsAre("New A", "New B"));
    EXPECT_EQ(saved.lesson.value().text, "New");
}

TEST_F(SessionSaving, AChangeOnDiskThatTheWorkOverridesIsKeptBesideTheFile) {
    writeScene(R"("exposure": 0)");
    start("scene.json", "");
    set("--shading gouraud");
    const std::string theirs = writeScene(R"("shading": "flat", "exposure": 1)");
    finishLoading();
    EXPECT_EQ(work().settings.post.exposure, 1);
    EXPECT_THAT(session->notices.toastText(), HasSubstr("has changed shading too"));
    save();
    EXPECT_EQ(stored("scene.json").settings.lighting.shading, Shading::Gouraud);
    EXPECT_EQ(folder.read("scene-001.json.bak"), theirs);
}

TEST_F(SessionSaving, RestoringKeepsWhatTheFileHasGainedSince) {
    writeScene(R"("exposure": 1)");
    start("scene.json", "");
    set("--shading gouraud");
    writeScene(R"("exposure": 2)");
    start("scene.json", "");
    session->offer.accept();
    finishLoading();
    save();
    EXPECT_EQ(stored("scene.json").settings.lighting.shading, Shading::Gouraud);
    EXPECT_EQ(stored("scene.json").settings.post.exposure, 2);
}

TEST_F(SessionSaving, ADeclinedCopyIsKeptButNotOfferedAgain) {
    start("pot.obj");
    set("--shading flat");
    start("other.obj");
    EXPECT_EQ(session->offer.text(), "Unsaved changes to pot.obj, from a moment ago");
    frame([&] { session->offer.decline(); });
    start("pot.obj");
    EXPECT_EQ(session->offer.text(), "");
    EXPECT_THAT(workspace->copies(), testing::SizeIs(1));
}

TEST_F(SessionSaving, ATurntableAsksBeforeItReplacesAnyOfItsFrames) {
    folder.write("turn-002.png", "mine");
    start("pot.obj");
    session->exports.saveMovie({16, 16}, {.frames = 4}, ".png");
    EXPECT_EQ(choose("turn"), "turn-002.png exists. Replace it?");
    EXPECT_FALSE(session->exports.activity());
    choose("turn");
    runExport();
    EXPECT_NE(folder.read("turn-002.png"), "mine");
    EXPECT_TRUE(folder.has("turn-000.png"));
}

TEST_F(SessionSaving, QuittingWaitsForAnExportAndStaysOpenIfThatFails) {
    for (const bool fails : {false, true}) {
        start("pot.obj");
        if (fails) {
            set("--screenshot-dir " + folder / "pot.obj/below");
        }
        session->exports.savePicture({16, 16}, false);
        session->exports.quit();
        EXPECT_FALSE(session->exports.hasQuit());
        runExport();
        EXPECT_EQ(session->exports.hasQuit(), !fails);
    }
    EXPECT_TRUE(folder.has("pot-001.png"));
}

TEST_F(SessionSaving, QuittingTwiceCancelsAnExport) {
    start("pot.obj", "--preset plain --engine truth --samples 60000");
    session->exports.savePicture({256, 256}, false);
    session->exports.quit();
    EXPECT_TRUE(session->exports.isWaitingToQuit());
    session->exports.quit();
    runExport();
    EXPECT_TRUE(session->exports.hasQuit());
    EXPECT_FALSE(folder.has("pot-001.png"));
}

TEST_F(SessionSaving, ASheetThatReplacesItsFileLeavesNothingUnsaved) {
    ASSERT_EQ(folder.run("shadelab sheet pot.obj --vary shadows=hard,pcf --size 128x96 -o old.png").status,
              0);
    start("old.png", "");
    set("--exposure 1");
    ASSERT_EQ(session->title(), "old.png* - shadelab");
    const MeasurementPlan plan{atSize(work().settings, {128, 96}), workspace->document()->sheet.value().axes};
    session->exports.saveSheet(plan, true, [](const Image&) {});
    EXPECT_EQ(session->files.request()->start.filename(), "old.png");
    choose("old.png");
    choose("old.png");
    runExport();
    EXPECT_EQ(session->title(), "old.png - shadelab");
    workspace->reload();
    finishLoading();
    EXPECT_EQ(session->title(), "old.png - shadelab");
}

} // namespace
} // namespace shadelab::test
