#include "engines/engine_list.h"
#include "measure/probe.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// A floor, a closed knot, its mirror image, and an open sheet.
std::string writeCasters(const Folder& folder) {
    return folder.write("casters.json", fmt::format(R"({{"version": 2, "nodes": [
        {{"model": "{0}", "rotation": [-90, 0, 0], "scale": 6, "material": {{"Kd": 0.8}}}},
        {{"model": "{1}", "translation": [0, 1.2, 0]}},
        {{"model": "{1}", "translation": [0.5, 2.6, 0.2], "scale": [-0.6, 0.6, 0.6]}},
        {{"model": "{0}", "translation": [2.5, 2, 0], "rotation": [70, 0, 0]}}]}})",
                                                    sourcePath("assets/meshes/square.obj"),
                                                    sourcePath("assets/meshes/knot.obj")));
}

class ShadowVolumes : public testing::TestWithParam<std::string> {};

TEST_P(ShadowVolumes, AgreeWithTracedShadows) {
    const Folder folder;
    const std::string scene = writeCasters(folder);
    const std::string settings =
        "--size 256x256 --ambient 0.1 --lighting lambert --eye 1,5,8 --target 0.5,0.8,0 --fov 45 " +
        GetParam();
    const Image traced = render(scene, settings + " --engine whitted --shadows hard");
    EXPECT_GT(agreement(render(scene, settings + " --shadows volume"), traced, 8), 0.998);
    EXPECT_LT(agreement(render(scene, settings), traced, 8), 0.98);
}

INSTANTIATE_TEST_SUITE_P(
    Views, ShadowVolumes,
    testing::Values("--light 'directional direction=0.3,-1,0.2'", "--light 'point position=0.2,1.2,0.1'",
                    "--light 'spot position=0,6,2 direction=0,-1,-0.3 cone=30,40' --light 'directional "
                    "direction=-1,-1,0 color=0.3'",
                    "--light 'point position=0,6,0' --projection orthographic",
                    "--light 'directional direction=0.3,-1,0.2' --projection cabinet",
                    // Under the sheet, and then with the near plane through its shadow's side.
                    "--light 'directional direction=0,-1,0' --eye 2.5,0.8,0 --target 0,0.2,0 --fov 90",
                    "--light 'point position=2.5,6,0' --eye 2.5,0.8,0.9 --target 0,0,0 --fov 90 --near 0.7",
                    "--light 'directional direction=0.3,-1,0.2' --depth-encoding reversed --depth-bits 32"));

TEST(ShadowVolume, EdgesFallWhereGeometrySaysWithEachSampleCounted) {
    const Folder folder;
    // The upper square covers x < 0, one unit above. Light from the left puts its shadow's edge at the middle
    // of pixel 96.
    const std::string model = folder.writeModel(
        std::string(kSquare) + "v -9 -9 1\nv 0 -9 1\nv 0 9 1\nv -9 9 1\nf 5 6 7 8\n", "Kd 1 1 1");
    const std::string settings = "--projection orthographic --eye 0,0,2 --target 0,0,0 --fov 53.130102 "
                                 "--shadows volume --view shadow-mask "
                                 "--light 'directional direction=0.5078125,0,-1' --aa msaa";
    const Image image = render(model, settings);
    EXPECT_NEAR(image.at(95, 60).r, 0, 0.01);
    EXPECT_NEAR(image.at(96, 60).r, 0.5, 0.01);
    EXPECT_NEAR(image.at(97, 60).r, 1, 0.01);

    const Shot shot = shotOf(model, "--preset plain --size 128x128 " + settings + " --view shaded");
    const auto engine = engineOf(shot.settings).create(graphics);
    EXPECT_EQ(probePixel(*engine, shot, {94, 60}).hit.value().lights[0].visibility, 0);
    EXPECT_EQ(probePixel(*engine, shot, {98, 60}).hit.value().lights[0].visibility, 1);
}

TEST(ShadowVolume, DisplacementGetsHardMapsAndSaysSo) {
    const Folder folder;
    const std::string command = "shadelab render demo:bricks --size 64x36 --relief displacement --shadows ";
    EXPECT_THAT(folder.run(command + "volume -o a.png").err,
                testing::HasSubstr("hard shadow maps are drawn"));
    EXPECT_EQ(folder.run(command + "hard -o b.png && shadelab compare a.png b.png --max-flip 0").status, 0);
}

} // namespace

} // namespace shadelab::test
