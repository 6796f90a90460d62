#include "document/work.h"

#include "document/lessons/suggestions.h"
#include "engines/engine_support.h"
#include "teach/course.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Work comparing(const char* ofA) {
    return makeWork({}, Versus{flags(ofA)}, std::nullopt);
}

void change(Work& work, const char* edits, Side side = Side::Auto) {
    const Settings before = side == Side::A ? sideA(work).value() : work.settings;
    applyChange(work, before, withEdits(before, flags(edits)), side);
}

SettingEdits differencesOf(const Work& work) {
    return differences(work.settings, sideA(work).value());
}

TEST(Sides, ATechniqueGoesToBAndTheSubjectToBoth) {
    Work work = comparing("");
    change(work, "--shading flat --light 'point position=1,2,3' --material gold --post-filter sobel --hide x "
                 "--edges on");
    EXPECT_EQ(differencesOf(work), flags("--shading phong"));
    change(work, "--shading phong");
    EXPECT_THAT(work.versus->edits, IsEmpty());
}

TEST(Sides, ADifferenceOfSubjectLastsThoughItsValuesPassEachOther) {
    Work work = comparing("--lighting phong");
    change(work, "--lighting phong");
    change(work, "--lighting ggx");
    EXPECT_EQ(differencesOf(work), flags("--lighting phong"));
}

TEST(Sides, AChosenSideTakesAnyChange) {
    Work work = comparing("");
    change(work, "--material gold", Side::B);
    change(work, "--shadows hard", Side::A);
    change(work, "--shading flat", Side::Both);
    EXPECT_EQ(differencesOf(work), flags("--shadows hard --material file"));
    const Work before = work;
    swapSides(work);
    EXPECT_EQ(work.settings, sideA(before));
    EXPECT_EQ(sideA(work), before.settings);
}

TEST(Sides, TheTruthFollowsEverySubjectWhateverSideIsChosen) {
    Work work = comparing("--engine truth");
    change(work, "--material plastic --shading flat --engine path --samples 3", Side::B);
    EXPECT_EQ(truthOf(sideA(work).value()), truthOf(withEdits({}, flags("--material plastic"))));
}

TEST(Sides, AReloadTakesWhatTheFileChangedAndKeepsWhatTheUserDid) {
    const Work base = comparing("--shading flat --aa off");
    Work mine = base;
    change(mine, "--shadows hard");
    Work theirs = comparing("--shading gouraud");
    theirs.lesson = Lesson{"New"};
    const Work both = merged(mine, base, theirs);
    EXPECT_EQ(differencesOf(both), flags("--shading gouraud --shadows pcss"));
    EXPECT_EQ(both.lesson, theirs.lesson);
}

TEST(Sides, AReloadMergesMaterialsAndPartsOneByOneAndNamesWhatClashes) {
    const auto with = [](const std::string& words) { return Work{withEdits({}, flags(words))}; };
    const Work base = with("--hide lid --hide spout");
    const Work mine = with("--hide spout --hide floor --edit-material 'name=red Ns=9' --exposure 1");
    const Work theirs = with("--hide lid --hide spout --hide wall --edit-material 'name=green Ns=5'");
    EXPECT_EQ(merged(mine, base, theirs),
              with("--hide spout --hide wall --hide floor --edit-material 'name=green Ns=5' "
                   "--edit-material 'name=red Ns=9' --exposure 1"));
    EXPECT_TRUE(clashes(mine, base, theirs).empty());
    EXPECT_THAT(clashes(mine, base, with("--edit-material 'name=red Ns=5' --exposure 2")),
                testing::UnorderedElementsAre("edit-material", "exposure"));
}

TEST(Sides, AReloadMergesALessonFieldByField) {
    const auto with = [](const char* title, const char* text) { return Work{.lesson = Lesson{title, text}}; };
    EXPECT_EQ(merged(with("Old", "mine"), with("Old", "old"), with("New", "old")), with("New", "mine"));
}

TEST(Course, ASceneSavedFromADemoOpensWhereverItIsMoved) {
    const Folder folder;
    const Document demo = load("demo:bricks");
    const std::string text = encodeScene(stateOf(demo, workOf(demo)), locateSource(demo.origin), folder / "");
    const Document moved = load(folder.write("far/below/moved.json", text));
    EXPECT_THAT(moved.warnings, IsEmpty());
    EXPECT_THAT(text, testing::HasSubstr("asset:meshes/"));
    EXPECT_EQ(moved.scene->triangleCount(), demo.scene->triangleCount());
}

TEST(Saving, NoOutputReplacesAMapOfAnySideOrVariant) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    folder.write("map-001.png", paint({2, 2}, [](vec2) { return vec4(1); }));
    const std::string map = folder.read("map-001.png");
    for (const char* command : {"render --versus diffuse-map=map-001.png -o map-001.png",
                                "sheet --vary diffuse-map=none,map-001.png -o map-001.png",
                                "render --diffuse-map map-001.png --turntable 3 -o map.png"}) {
        EXPECT_EQ(folder.run(fmt::format("shadelab {} model.obj --size 64x64", command)).status, 2)
            << command;
        EXPECT_EQ(folder.read("map-001.png"), map);
    }
    EXPECT_FALSE(folder.has("map-000.png"));
}

TEST(Course, StartsWithTrianglesAndGivesEachLessonAChapterAndWorkingButtons) {
    const Course course = builtInCourse();
    ASSERT_GE(course.lessons.size(), 23);
    EXPECT_EQ(course.lessons.front().source, "lesson:triangles");
    for (const Course::Entry& entry : course.lessons) {
        const Document document = load(entry.source);
        EXPECT_NE(entry.chapter, "") << entry.source;
        EXPECT_THAT(document.warnings, IsEmpty()) << entry.source;
        const Work work = workOf(document);
        for (const Suggestion& button : document.lesson->suggestions) {
            const Settings settings = sideOf(button, work);
            EXPECT_TRUE(withEdits(settings, button.edits) != settings || button.probe ||
                        button.tool != LessonTool::None)
                << button.label;
        }
    }
}

TEST(Course, AFolderGoesByOrderThenByNameWithItsChaptersTogether) {
    const Folder folder;
    const auto write = [&](const char* name, const char* more) {
        folder.write(name, fmt::format(R"({{"version": 2, "nodes": [], "lesson": {{"text": ""{}}}}})", more));
    };
    write("10 last.json", "");
    write("2 second.json", "");
    write("zebra.json", R"(, "order": -1, "title": "First")");
    write("3 more/a.json", "");
    folder.write("scene.json", R"({"version": 2, "nodes": []})");
    std::vector<std::string> listed;
    for (const Course::Entry& entry : courseIn(folder / "").lessons) {
        listed.push_back(entry.chapter + "/" + entry.title);
    }
    EXPECT_THAT(listed, ElementsAre("/First", "/2 second", "/10 last", "3 more/a"));
}

TEST(Recovery, ACopyOfVersion1OpensWhole) {
    Progress progress;
    LoadContext context(progress);
    const auto [state, ofFile, isLessonClosed] =
        readRecoveryCopy(sourcePath("tests/data/formats/recovery-1.json"), context);
    EXPECT_EQ(ofFile.settings, flags("--shading gouraud"));
    EXPECT_FALSE(isLessonClosed);
    EXPECT_EQ(state.source, "lesson:mach-bands");
    EXPECT_EQ(withEdits({}, state.settings),
              withEdits({}, flags("--shading flat --hide lid --edit-material 'name=Old gold Ns=80' "
                                  "--tonemap aces --texture-filter trilinear --transparency sorted "
                                  "--sun-shadow off --motion-vectors off")));
    EXPECT_EQ(state.versus, (Versus{flags("--aa off"), "", Layout::Flip, 0.25, {"Left", "Right"}}));
    EXPECT_EQ(state.lesson,
              (Lesson{"Title", "One\ntwo", "Chapter", 10, {{"Hard", flags("--shadows hard"), Side::Both}}}));
}

} // namespace
} // namespace shadelab::test
