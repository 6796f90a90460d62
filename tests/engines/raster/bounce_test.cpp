#include "engines/engine_support.h"
#include "image/flip.h"
#include "tests/support/picture.h"

namespace shadelab::test {
namespace {

TEST(Bounce, AClosedRoomThatGlowsIsAsBrightAsTheSeriesOfItsBounces) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.5 0.25 0\nKe 0.2 0.2 0.2");
    std::string nodes;
    for (const char* place : {"[0,0,0], \"translation\": [0,0,-1]", "[0,180,0], \"translation\": [0,0,1]",
                              "[0,90,0], \"translation\": [-1,0,0]", "[0,-90,0], \"translation\": [1,0,0]",
                              "[-90,0,0], \"translation\": [0,-1,0]", "[90,0,0], \"translation\": [0,1,0]"}) {
        nodes +=
            fmt::format(R"({}{{"model": "model.obj", "rotation": {}}})", nodes.empty() ? "" : ",", place);
    }
    const std::string room =
        folder.write("room.json", fmt::format(R"({{"version": 2, "nodes": [{}]}})", nodes));
    const Image picture = render(room,
                                 "--size 16x16 --eye 0,0,0.5 --target 0,0,-1 --light none --ambient 1 "
                                 "--bounce bundles --accumulate 64",
                                 Encoding::Linear);
    dvec3 mean(0);
    forPixels(picture, 1, [&](ivec2 pixel, dvec2) { mean += dvec3(picture.at(pixel.x, pixel.y)) / 256.0; });
    EXPECT_TRUE(areNear(mean, 0.2 / (1.0 - dvec3(0.5, 0.25, 0)), 0.02));
}

TEST(Bounce, ASmallEmitterLightsByTheInverseSquareAndCastsAShadow) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1", "wall");
    folder.writeModel(kSquare, "Kd 0 0 0", "screen");
    folder.writeModel(kSquare, "Kd 0 0 0\nKe 1000 1000 1000", "light");
    const Image picture = render(folder.write("scene.json", R"({"version": 2, "nodes": [{"model": "wall.obj"},
        {"model": "screen.obj", "translation": [0.25, 0, 2], "scale": 0.1},
        {"model": "light.obj", "translation": [0, 0, 4], "rotation": [0, 180, 0], "scale": 0.05}]})"),
                                 kHeadOn + "--size 32x32 --light none --bounce bundles");
    EXPECT_TRUE(shows(picture, {0, 0}, dvec3(1000 * 0.1 * 0.1 / (kPi * 4 * 4))));
    EXPECT_TRUE(shows(picture, {0.5, 0}, dvec3(0)));
}

TEST(Bounce, AWhiteShapeUnderAWhiteSkyKeepsItsLight) {
    const std::string knot = sourcePath("assets/meshes/knot.obj");
    const std::string furnace = "--size 48x48 --light none --background 1 --env-mode ibl --lighting lambert "
                                "--edit-material Kd=1 --ao sampled --accumulate 8 ";
    const double lost = 1 - meanOf(render(knot, furnace, Encoding::Linear));
    EXPECT_GT(lost, 0.02);
    EXPECT_NEAR(meanOf(render(knot, furnace + "--bounce bundles", Encoding::Linear)), 1, 0.15 * lost);
}

double flipOf(const std::string& source, const std::string& settings, const Image& truth) {
    return flipErrors(truth, OfflineRenderer(graphics).render(shotOf(source, "--size 160x90 " + settings)))
        .mean();
}

Image truthPicture(const std::string& source) {
    return OfflineRenderer(graphics).render(shotOf(source, "--size 160x90 --engine truth --samples 256"));
}

TEST(BestPreset, CutsTheErrorInTheCornellBoxToAThirdAndOneFrameOfBouncesHalvesIt) {
    const Image truth = truthPicture("demo:cornell");
    const double before = flipOf("demo:cornell", "", truth);
    EXPECT_LT(flipOf("demo:cornell", "--preset best", truth), before / 3);
    EXPECT_LT(flipOf("demo:cornell", "--bounce bundles", truth), before / 2);
}

TEST(BestPreset, HalvesTheErrorOnAModel) {
    const std::string teapot = sourcePath("assets/meshes/nurbs-teapot.obj");
    const Image truth = truthPicture(teapot);
    EXPECT_LT(flipOf(teapot, "--preset best", truth), flipOf(teapot, "", truth) / 2);
}

TEST(BestPreset, ChangesOnlyTechniquesAndMayFollowAnotherPreset) {
    const Settings before =
        withEdits({}, flags("--preset plain --exposure 1 --lighting ggx --shading flat --aperture 0.1"));
    const Settings after = withEdits(before, flags("--preset best"));
    EXPECT_NE(after, before);
    EXPECT_EQ(truthOf(after), truthOf(before));
    EXPECT_EQ(withEdits({}, {{"preset", {"plain", "best"}}}),
              withEdits(withEdits({}, flags("--preset plain")), flags("--preset best")));
}

} // namespace
} // namespace shadelab::test
