#include "tests/session/session_fixture.h"

namespace shadelab::test {
namespace {

using testing::EndsWith;

class SessionLessons : public SessionFixture {
protected:
    void createBrdf() {
        frame([&] { session->brdfs.create([](const fs::path&) { return true; }); });
    }
};

TEST_F(SessionLessons, TheCourseResumesAtTheFirstUnseenLesson) {
    start(builtInCourse().lessons.front().source);
    session->lessons.step(1);
    finishLoading();
    start("pot.obj");
    EXPECT_FALSE(session->lessons.place());
    session->lessons.openCourse(builtInCourse());
    EXPECT_EQ(session->lessons.place(), 2U);
}

TEST_F(SessionLessons, UndoingTheEndOfItsComparisonShowsTheLessonAgain) {
    start("lesson:phong-and-blinn", "");
    frame([&] { session->comparison.end(); });
    EXPECT_FALSE(session->lessons.shown());
    frame([&] { session->editor.undo(); });
    EXPECT_TRUE(session->lessons.shown());
}

TEST_F(SessionLessons, GoingBackLeavesAClosedLessonClosed) {
    start("lesson:phong-and-blinn", "");
    frame([&] { session->comparison.end(); });
    session->lessons.step(1);
    finishLoading();
    EXPECT_TRUE(session->lessons.shown());
    workspace->resume(workspace->earlier().front());
    finishLoading();
    EXPECT_EQ(workspace->document()->name, "lesson:phong-and-blinn");
    EXPECT_FALSE(session->lessons.shown());
}

TEST_F(SessionLessons, ARecordedChangeBecomesAButtonThatToggles) {
    start("pot.obj");
    Lessons& lessons = session->lessons;
    frame([&] { lessons.edit(); });
    lessons.startRecording();
    set("--shading flat");
    EXPECT_TRUE(lessons.isRecordingComplete());
    frame([&] { lessons.endRecording(true); });
    EXPECT_EQ(shading(), Shading::Phong);

    Suggestion suggestion = lessons.shown()->suggestions.at(0);
    EXPECT_EQ(suggestion.edits, flags("--shading flat"));
    suggestion.tool = LessonTool::Magnifier;
    for (const bool isOn : {true, false}) {
        frame([&] { lessons.toggle(suggestion, nullptr); });
        EXPECT_EQ(shading(), isOn ? Shading::Flat : Shading::Phong);
        EXPECT_EQ(session->tools.showMagnifier, isOn);
    }
}

TEST_F(SessionLessons, YourOwnLightingIsTheFileThatWasUsedLast) {
    start("pot.obj");
    createBrdf();
    frame([&] { session->editor.resetSettings(); });
    ASSERT_EQ(work().settings.lighting.brdf, "");
    frame([&] { session->editor.settings.lighting.model = Lighting::File; });
    EXPECT_THAT(work().settings.lighting.brdf, EndsWith("lighting-001.brdf"));
}

TEST_F(SessionLessons, ALightingModelThatIsStartedInAFigureGetsASceneToLight) {
    start("lesson:color-spaces", "");
    createBrdf();
    finishLoading();
    EXPECT_EQ(workspace->document()->name, "demo:showcase");
    EXPECT_FALSE(work().settings.overlays.diagram.hasFigure());
    EXPECT_EQ(work().settings.lighting.model, Lighting::File);
    EXPECT_THAT(work().settings.lighting.brdf, EndsWith("lighting-001.brdf"));
}

} // namespace
} // namespace shadelab::test
