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

TEST_F(SessionLessons, OnTheUsersModelALessonKeepsItsPlaceAndItsComparisonAndLeavesNoTrace) {
    start("pot.obj", "");
    open("lesson:phong-and-blinn");
    Lessons& lessons = session->lessons;
    const std::optional<size_t> place = lessons.place();
    lessons.showOn(lessons.recentModel());
    finishLoading();
    EXPECT_EQ(workspace->document()->name, "pot.obj");
    EXPECT_TRUE(lessons.isOnOwnModel());
    EXPECT_EQ(lessons.place(), place);
    EXPECT_EQ(sideA(work())->lighting.model, Lighting::Phong);
    EXPECT_FALSE(work().settings.camera.eye);
    EXPECT_EQ(lessons.shown()->suggestions.size(), 1) << "the other probes a point of the lesson's ball";
    frame([&] { lessons.toggle(lessons.shown()->suggestions[0], nullptr); });
    EXPECT_FALSE(workspace->isModified());
    set("--exposure 1");
    EXPECT_TRUE(workspace->isModified());
    frame([&] { session->editor.undo(); });

    workspace->reload();
    finishLoading();
    EXPECT_TRUE(lessons.shown() && work().versus);
    open("other.obj");
    EXPECT_FALSE(lessons.shown() || lessons.isOnOwnModel());
    EXPECT_EQ(work().settings.lighting, Settings().lighting);
}

TEST_F(SessionLessons, OneKeyGoesThroughEachButtonAndThenOn) {
    start("lesson:specular-term", "");
    Lessons& lessons = session->lessons;
    const size_t place = lessons.place().value();
    const Work opened = work();
    const auto go = [&](int way) {
        frame([&] { lessons.stepThroughSuggestions(way, nullptr); });
        return lessons.applied() != nullptr ? lessons.applied()->label : "";
    };
    EXPECT_EQ(go(1), "Ns 5");
    EXPECT_EQ(go(-1), "");
    EXPECT_EQ(work(), opened);
    EXPECT_EQ(go(1), "Ns 5");
    EXPECT_EQ(go(1), "Ns 200");
    go(1);
    EXPECT_EQ(lessons.place(), place + 1);
}

TEST_F(SessionLessons, SavingKeepsAllThatALessonHolds) {
    start("lesson:true-shadows", "");
    const Lesson lesson = *work().lesson;
    ASSERT_FALSE(lesson.buildsOn.empty() || lesson.equation.empty() || lesson.code.empty() ||
                 lesson.onOwnModel.value().empty());
    workspace->save(folder / "mine.json");
    EXPECT_EQ(stored("mine.json").lesson, lesson);
    EXPECT_EQ(paragraphsOf(*stored("mine.json").lesson).size(), 3);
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
