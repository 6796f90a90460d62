#include "render/scene_summary.h"
#include "tests/session/session_fixture.h"

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class SessionEditing : public SessionFixture {
protected:
    SessionEditing() {
        folder.write("pair.obj", "v -1 -1 0\nv 0 -1 0\nv 0 1 0\nv -1 1 0\nv 1 -1 0\nv 1 1 0\n"
                                 "o left\nf 1 2 3 4\no right\nf 2 5 6 3\n");
    }

    void click(dvec2 ndc) {
        const Shot shot = workspace->shotSource()(work().settings);
        session->selection.selectPicked(pickAt(shot, *session->editor.camera, ndc), true);
    }
};

TEST_F(SessionEditing, TheTitleMarksAnEditButNotAMoveOfTheCamera) {
    start("pot.obj");
    frame([&] { session->editor.lookFrom(StandardView::Top); });
    EXPECT_EQ(session->title(), "pot.obj - shadelab");
    set("--shading flat");
    EXPECT_EQ(session->title(), "pot.obj* - shadelab");
    frame([&] { session->editor.undo(); });
    EXPECT_EQ(session->title(), "pot.obj - shadelab");
}

TEST_F(SessionEditing, UndoRedoAndResetLeaveTheCameraAlone) {
    start("pot.obj");
    frame([&] { session->editor.cycle("shading", -1); });
    EXPECT_EQ(session->notices.toastText(), "Shading: Gouraud");
    frame([&] { session->editor.lookFrom(StandardView::Side); });
    const CameraSettings camera = work().settings.camera;
    EXPECT_TRUE(areNear(glm::normalize(camera.eye.value() - camera.target.value()), {1, 0, 0}, 1e-9));
    frame([&] { session->editor.undo(); });
    EXPECT_EQ(shading(), Shading::Phong);
    frame([&] { session->editor.redo(); });
    EXPECT_EQ(shading(), Shading::Gouraud);
    frame([&] { session->editor.resetSettings(); });
    EXPECT_EQ(shading(), Shading::Phong);
    EXPECT_EQ(work().settings.camera, camera);
    frame([&] { session->editor.resetCamera(); });
    EXPECT_FALSE(work().settings.camera.eye);
}

TEST_F(SessionEditing, OpeningAFileOrALessonKeepsTheEditsAndTheirHistory) {
    start("pot.obj");
    set("--shading gouraud");
    set("--shading flat");
    frame([&] { session->comparison.pin(); });
    for (const char* other : {"other.obj", "lesson:lost-highlight"}) {
        open(other);
        EXPECT_EQ(session->offer.text(), "Your unsaved changes to pot.obj are kept");
        session->offer.accept();
        finishLoading();
    }
    EXPECT_EQ(shading(), Shading::Flat);
    EXPECT_TRUE(work().versus);
    frame([&] { session->editor.undo(); });
    frame([&] { session->editor.undo(); });
    EXPECT_EQ(shading(), Shading::Gouraud);
}

TEST_F(SessionEditing, AChangeGoesToTheChosenSide) {
    start("pot.obj");
    frame([&] { session->comparison.pin(); });
    set("--lighting toon");
    EXPECT_THAT(session->notices.toastText(), HasSubstr("changed on both sides"));
    set("--shading flat");
    EXPECT_EQ(work().versus->edits, flags("--shading phong"));
    frame([&] { session->comparison.nextEditedSide(); });
    frame([&] { session->editor.cycle("shading", -1); });
    EXPECT_EQ(work().versus->edits, flags("--shading gouraud"));
    EXPECT_EQ(shading(), Shading::Flat);
    frame([&] { session->comparison.swap(); });
    EXPECT_EQ(shading(), Shading::Gouraud);
    frame([&] { session->comparison.removeDifference("shading"); });
    EXPECT_EQ(sideA(work()), work().settings);
}

TEST_F(SessionEditing, ANewComparisonHasTheLastLayout) {
    start("pot.obj");
    frame([&] { session->comparison.compareWithTruth(); });
    EXPECT_TRUE(isAgainstTruth(work()));
    EXPECT_EQ(work().versus->layout, Layout::HeatMap);
    frame([&] { session->comparison.nextLayout(); });
    frame([&] { session->comparison.setWipe(2); });
    frame([&] { session->comparison.end(); });
    frame([&] { session->comparison.pin(); });
    EXPECT_EQ(work().versus, (Versus{.layout = Layout::Wipe, .wipe = 1}));
}

TEST_F(SessionEditing, AnImageThatCannotBeReadAgainEndsItsComparison) {
    start("pot.obj");
    const std::string image = folder.write("a.png", paint({3, 2}, [](vec2) { return vec4(1); }));
    const auto finishReading = [&] {
        waitUntil("the image", [&] {
            frame([] {});
            return session->comparison.progress() == nullptr;
        });
    };
    frame([&] { session->comparison.compareWithImage(image); });
    finishReading();
    EXPECT_EQ(session->comparison.image()->size(), ivec2(3, 2));
    frame([&] { session->comparison.end(); });
    EXPECT_FALSE(session->comparison.image());
    fs::remove(image);
    frame([&] { session->editor.undo(); });
    finishReading();
    EXPECT_FALSE(work().versus);
    EXPECT_THAT(session->notices.error(), HasSubstr("a.png"));

    frame([&] { session->comparison.compareWith(flags("--shading flat")); });
    const std::optional<Versus> pinned = work().versus;
    frame([&] { session->comparison.compareWithImage(image); });
    finishReading();
    EXPECT_EQ(work().versus, pinned);
}

TEST_F(SessionEditing, AClickedPartIsFramedHiddenAndDeselected) {
    start("pair.obj", "--preset plain --size 100x100" + kHeadOn);
    click({0.5, 0});
    frame([&] { session->frameSelection(nullptr); });
    EXPECT_TRUE(areNear(work().settings.camera.target.value(), {0.5, 0, 0}, 1e-9));
    Selection& selection = session->selection;
    frame([&] { selection.setShown(selection.index().value(), false, session->editor.settings.parts); });
    EXPECT_THAT(work().settings.parts.hidden, ElementsAre("right"));
    workspace->reload();
    finishLoading();
    EXPECT_TRUE(selection.index());
    frame([&] { session->dismiss(); });
    EXPECT_FALSE(selection.index());
}

TEST_F(SessionEditing, TheModelPageStaysWhileAPartIsSelected) {
    start("pair.obj", "--preset plain --size 100x100" + kHeadOn);
    session->switchPage();
    click({0.5, 0});
    session->switchPage();
    EXPECT_EQ(session->tools.page, Page::Model);
    click({5, 0});
    session->switchPage();
    EXPECT_EQ(session->tools.page, Page::Shading);
}

TEST_F(SessionEditing, AThirdPointStartsANewRuler) {
    start("pot.obj");
    for (const double x : {1, 2, 3}) {
        frame([&] { session->editor.addRulerPoint({x, 0, 0}); });
    }
    EXPECT_THAT(work().settings.overlays.ruler, ElementsAre(dvec3(3, 0, 0)));
}

TEST_F(SessionEditing, ADroppedFileIsUsedAccordingToItsKind) {
    start("pot.obj");
    const std::string map = folder.write("wall_normal.png", paint({4, 4}, [](vec2) { return vec4(1); }));
    frame([&] { session->drop(map); });
    EXPECT_EQ(work().settings.materials.maps[MapRole::Normal], map);
    frame([&] { session->drop(folder / "other.mtl"); });
    EXPECT_FALSE(workspace->isLoading());
    frame([&] { session->drop(folder / "other.obj"); });
    finishLoading();
    EXPECT_EQ(workspace->document()->name, "other.obj");
}

TEST_F(SessionEditing, PlaybackWaitsForEachPoseAndPausesForAScreenshot) {
    start("demo:gyroscope", "");
    Playback& playback = session->playback;
    const auto advance = [&](const Shot& shown) {
        const Scene& scene = *workspace->document()->scene;
        frame([&] { playback.advance(scene, summarize(scene, work().settings), &shown); });
        return work().settings.animation.time.value_or(0);
    };
    const Shot first{.settings = work().settings};
    const double time = advance(first);
    EXPECT_GT(time, 0);
    EXPECT_EQ(advance(first), time);
    EXPECT_NE(advance({.settings = work().settings}), time);
    frame([&] { session->screenshots.request(Screenshots::Kind::Picture); });
    EXPECT_FALSE(playback.isPlaying());
}

} // namespace
} // namespace shadelab::test
