#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// A floor, and a square of side 1 that floats 1 above its middle.
std::string writeStage(const Folder& folder, double scale, std::string_view squareMaterial = "") {
    folder.write("stage.mtl", fmt::format("newmtl floor\nKd 1 1 1\nnewmtl square\n{}\n", squareMaterial));
    return folder.write(
        "stage.obj", fmt::format("mtllib stage.mtl\nv -{0} 0 {0}\nv {0} 0 {0}\nv {0} 0 -{0}\nv -{0} 0 -{0}\n"
                                 "v -{1} {2} {1}\nv {1} {2} {1}\nv {1} {2} -{1}\nv -{1} {2} -{1}\nvt 0 0\nvt "
                                 "1 0\nusemtl floor\nf 1 2 3 4\nusemtl square\nf 5/1 6/2 7/2 8/1\n",
                                 3 * scale, 0.5 * scale, scale));
}

/// From under the square: ndc (x, y) shows the floor at (3x, 0, -3y).
std::string fromAbove(double scale) {
    return fmt::format(
        " --eye 0,{},0 --target 0,0,0 --up 0,0,-1 --fov 161.0754 --size 240x240 --view shadow-mask ",
        0.5 * scale);
}

double lightAt(const Image& mask, dvec2 floor) {
    return levelsAt(mask, floor / 3.0).r / 255;
}

TEST(Shadows, ASquaresShadowLiesWhereGeometryPutsIt) {
    const Folder folder;
    for (const double s : {1.0, 2000.0}) {
        const std::string stage = writeStage(folder, s);
        const std::tuple<std::string, double, double> lights[] = {
            // With the shadow's centre in x, and half its side.
            {"'directional direction=1,-1,0'", 1, 0.5},
            {"'directional direction=1,-1,0' --shadow-fit perspective", 1, 0.5},
            {"'directional direction=1,-1,0' --shadow-fit cascaded", 1, 0.5},
            {fmt::format("'point position={},{},0'", -s, 2 * s), 1, 1},
            {fmt::format("'point position={},{},0'", -8 * s, 9 * s), 1, 0.5625},
            {fmt::format("'spot position={},{},0 direction=1,-2,0 cone=40,50'", -s, 2 * s), 1, 1}};
        for (const auto& [light, center, half] : lights) {
            for (const char* filter : {"hard", "pcf", "pcss", "vsm"}) {
                SCOPED_TRACE(fmt::format("{} {} at scale {}", light, filter, s));
                const Image mask =
                    render(stage, fromAbove(s) + fmt::format("--shadows {} --shadow-size 1024 --light {}",
                                                             filter, light));
                for (const dvec2 side : {dvec2(1, 0), dvec2(-1, 0), dvec2(0, 1), dvec2(0, -1)}) {
                    EXPECT_LT(lightAt(mask, dvec2(center, 0) + side * (half - 0.07)), 0.03);
                    EXPECT_GT(lightAt(mask, dvec2(center, 0) + side * (half + 0.07)), 0.97);
                }
            }
        }
    }
}

TEST(Shadows, ThePenumbraFollowsTheLightsRadius) {
    const Folder folder;
    const Image mask =
        render(writeStage(folder, 1),
               fromAbove(1) + "--shadows pcss --light 'directional direction=0,-1,0 radius=14'");
    // tan 14 degrees is a quarter, and half a radius from the edge a fifth of a disc is hidden.
    EXPECT_LT(lightAt(mask, {0.22, 0}), 0.03);
    EXPECT_NEAR(lightAt(mask, {0.38, 0}), 0.2, 0.1);
    EXPECT_NEAR(lightAt(mask, {0.63, 0}), 0.8, 0.1);
    EXPECT_GT(lightAt(mask, {0.78, 0}), 0.97);
}

TEST(Shadows, AConvexSurfaceHasAcneOnlyWithoutBias) {
    const Folder folder;
    const std::string ball = folder.write("ball.obj", sphereObj(48));
    for (const std::string light : {"directional direction=1,-1,-1", "point position=-1,1,1",
                                    "spot position=-3,3,3 direction=1,-1,-1"}) {
        const std::string settings = "--size 200x200 --light '" + light + "' --shadows ";
        for (const char* filter : {"hard", "pcf", "pcss", "vsm"}) {
            EXPECT_GT(agreement(render(ball, settings + "off"), render(ball, settings + filter), 8), 0.98)
                << light << filter;
        }
        EXPECT_LT(
            agreement(render(ball, settings + "off"), render(ball, settings + "hard --shadow-bias 0"), 8),
            0.8)
            << light;
    }
}

TEST(Shadows, ACutOutCastsItsTrueShape) {
    const Folder folder;
    folder.write("half.png", paint({64, 2}, [](vec2 uv) { return vec4(1, 1, 1, uv.x < 0.5F ? 0 : 1); }));
    const Image mask = render(writeStage(folder, 1, "map_d half.png"),
                              fromAbove(1) + "--shadows pcf --light 'directional direction=0,-1,0'");
    EXPECT_EQ(lightAt(mask, {-0.25, 0}), 1);
    EXPECT_EQ(lightAt(mask, {0.25, 0}), 0);
}

TEST(Shadows, TheInsetShowsTheDepthsThatTheLightSees) {
    const Folder folder;
    // A square that faces the light, and over its right half another that is nearer.
    const std::string model = folder.writeModel(
        std::string(kSquare) + "v 0 -1 1\nv 1 -1 1\nv 1 1 1\nv 0 1 1\nf 5 6 7 8\n", "Kd 0 0 0");
    const std::string settings = "--size 600x600 --shadows hard --shadow-size 64 --shadow-inset ";
    const std::string light = " --light 'directional direction=0,0,-1'";
    const Image image = render(model, settings + "on" + light);
    // The inset is 180 pixels a side, 10 from the bottom left. Its grey is 1 - 0.8 depth, and the planes lie
    // 1% outside the scene.
    const auto greyAt = [&](int x) { return image.at(10 + x, 600 - 10 - 90).r; };
    EXPECT_NEAR(greyAt(10), 0.06, 0.01);
    EXPECT_NEAR(glm::min(greyAt(60), greyAt(120)), 1 - 0.8 * 0.99, 0.01);
    EXPECT_NEAR(glm::max(greyAt(60), greyAt(120)), 1 - 0.8 * 0.01, 0.01);
    EXPECT_EQ(render(model, settings + "off" + light).at(70, 500).r, 0);
}

TEST(Shadows, AMapIsRedrawnOnlyWhenItsLightChanges) {
    const Folder folder;
    Shot shot = shotOf(writeStage(folder, 1), "--preset plain --size 32x32 --pipeline forward --shadows hard "
                                              "--light 'directional direction=1,-1,0'");
    OfflineRenderer renderer(graphics);
    const auto trianglesDrawn = [&] {
        renderer.render(shot);
        return renderer.last().status.counts.triangles;
    };
    EXPECT_EQ(trianglesDrawn(), 8);
    shot.settings.camera.eye = dvec3(1, 5, 3);
    applyEdit(shot.settings, {"lighting", {"ggx"}});
    EXPECT_EQ(trianglesDrawn(), 4);
    shot.settings.lighting.lights[0].direction.z = 1;
    EXPECT_EQ(trianglesDrawn(), 8);
}

} // namespace

} // namespace shadelab::test
