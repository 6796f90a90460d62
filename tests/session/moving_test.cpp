#include "base/error.h"
#include "io/image/exr_file.h"
#include "render/scene_summary.h"
#include "render/view/camera_path.h"
#include "tests/session/session_fixture.h"

namespace shadelab::test {
namespace {

using SessionMoving = SessionFixture;

const std::string kTwoViews =
    " --named-view 'name=Front eye=0,0,4 target=0,0,0' --named-view 'eye=4,0,0 target=0,0,0' ";

dvec3 eyeAt(double share, const std::string& views) {
    Settings settings = withEdits({}, flags(views));
    moveAlongCameraPath(share, settings);
    return settings.camera.eye.value();
}

TEST(CameraPath, CirclesWhatBothViewsLookAtAndWalksStraightOtherwise) {
    EXPECT_EQ(eyeAt(0, kTwoViews), dvec3(0, 0, 4));
    EXPECT_EQ(eyeAt(1, kTwoViews), dvec3(4, 0, 0));
    EXPECT_TRUE(areNear(eyeAt(0.5, kTwoViews), {std::sqrt(8), 0, std::sqrt(8)}, 1e-9));
    EXPECT_TRUE(
        areNear(eyeAt(0.5, "--named-view 'eye=0,1,0 target=0,1,-9' --named-view 'eye=2,1,0 target=11,1,0'"),
                {1, 1, 0}, 1e-9));
}

TEST(CameraPath, IsDrawnAndTimedFromTheCommandLine) {
    const Folder folder;
    folder.write("square.obj", kSquare);
    const std::string scene = "square.obj --preset plain --size 16x16";
    ASSERT_EQ(folder.run("shadelab render " + scene + kTwoViews + "--camera-path 3 -o path.png").status, 0);
    EXPECT_EQ(withEdits({}, load(folder / "path-002.png").settings).camera.eye, dvec3(4, 0, 0));
    EXPECT_EQ(folder.run("shadelab bench " + scene + kTwoViews + "--camera-path --frames 2").status, 0);
    for (const char* command : {"render --camera-path 3 -o none.gif", "bench --camera-path"}) {
        const Outcome refused = folder.run(fmt::format("shadelab {} {}", command, scene));
        EXPECT_EQ(refused.status, 2);
        EXPECT_THAT(refused.err, testing::HasSubstr("needs two named views"));
    }
}

TEST(CameraPath, AViewsNameIsAnyText) {
    for (const char* name : {"", "Door", "eye=1 \"x\"", " 椅子 "}) {
        const NamedView view{name, {0.1, 2, 3}, {0, 0, -1}};
        EXPECT_EQ(parseNamedView(formatNamedView(view)), view);
    }
    EXPECT_THROW(parseNamedView("name=Door eye=1,2,3"), InputError);
}

TEST_F(SessionMoving, AKeptViewIsSavedWithTheSceneAndStaysWithIt) {
    start("pot.obj");
    set("--eye 1,2,3 --target 0,0,0");
    frame([&] { session->tour.keepView(); });
    set("--eye 0,0,9");
    workspace->save(folder / "views.json");
    finishLoading();
    EXPECT_THAT(stored("views.json").settings.camera.views,
                testing::ElementsAre(NamedView{"View 1", {1, 2, 3}, {0, 0, 0}}));
    frame([&] { session->tour.goTo(0); });
    EXPECT_EQ(work().settings.camera.eye, dvec3(1, 2, 3));
    open("other.obj");
    EXPECT_THAT(work().settings.camera.views, testing::IsEmpty());
}

TEST_F(SessionMoving, AStepIsAThirtiethOfASecondAndGoesRound) {
    start("demo:gyroscope");
    const Scene& scene = *workspace->document()->scene;
    frame([&] { session->playback.advance(scene, summarize(scene, work().settings), nullptr); });
    frame([&] { session->playback.step(1); });
    EXPECT_EQ(work().settings.animation.time, 1.0 / 30);
    frame([&] { session->playback.step(-2); });
    EXPECT_NEAR(work().settings.animation.time.value(), session->playback.duration().value(), 1.0 / 30);
}

TEST_F(SessionMoving, ADroppedHdrImageLightsTheSceneAlone) {
    const Image sky = paint(
        {16, 8}, [](vec2) { return vec4(2); }, SampleType::Float);
    const std::string path = folder.write("sky.exr", encodeExr(sky));
    start("pot.obj");
    frame([&] { session->drop(path); });
    EXPECT_EQ(work().settings.environment.mode, EnvMode::Ibl);
    EXPECT_THAT(work().settings.lighting.lights, testing::IsEmpty());
    EXPECT_EQ(work().settings.lighting.ambient, dvec3(0));
}

} // namespace
} // namespace shadelab::test
