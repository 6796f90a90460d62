#include "engines/offline_renderer.h"
#include "engines/trace/radiosity/shooting.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

const std::string kInBox = " --light none --eye 0,0,0.5 --target 0.9,0.8,-1 --fov 100 --size 40x40 --engine ";

/// The mean light in a small square of the picture.
dvec3 meanAround(const Image& light, dvec2 center, double reach) {
    dvec4 sum(0);
    forPixels(light, 1, [&](ivec2 pixel, dvec2 ndc) {
        sum += glm::all(glm::lessThan(glm::abs(ndc - center), dvec2(reach)))
                   ? dvec4(vec3(light.at(pixel.x, pixel.y)), 1)
                   : dvec4(0);
    });
    return dvec3(sum) / sum.w;
}

TEST(GlobalLight, AClosedGlowingBoxShowsAHalfAtEveryPixel) {
    const Folder folder;
    for (const auto& trial : {std::pair("radiosity", 2.0), std::pair("photon", 4.0)}) {
        const Image picture = render(writeClosedBox(folder), kInBox + trial.first);
        double worst = 0;
        forPixels(picture, 1, [&](ivec2, dvec2 ndc) {
            worst = glm::max(worst, std::abs(levelsAt(picture, ndc).r - toLevels(dvec3(0.5)).r));
        });
        EXPECT_LE(worst, trial.second) << trial.first;
    }
}

TEST(GlobalLight, BouncesAreCountedAsThePathTracerCountsThem) {
    const Folder folder;
    for (const std::string engine : {"radiosity --patches 200", "photon --photons 20000"}) {
        const auto mean = [&](const std::string& bounces) {
            return meanAround(render(writeClosedBox(folder), fmt::format("{}{}{}", kInBox, engine, bounces),
                                     Encoding::Linear),
                              {0, 0}, 1)
                .r;
        };
        EXPECT_NEAR(mean(" --bounces 0"), 0.2 * (1 + 0.6), 0.004) << engine;
        EXPECT_NEAR(mean(" --bounces 1"), 0.2 * (1 + 0.6 + 0.36), 0.004) << engine;
    }
}

TEST(GlobalLight, TheFormFactorBetweenFacingUnitSquaresIsTheTextbooks) {
    const Folder folder;
    const Shot shot = shotOf(
        folder.writeModel(
            "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 0 1 1\nv 1 1 1\nv 1 0 1\nf 1 2 3 4\nf 5 6 7 8\n",
            "Kd 1"),
        "--preset plain");
    Progress progress;
    const trace::World world(shot, progress);
    const trace::Context context(shot, world);
    const trace::PatchMesh mesh(world, 100);
    const trace::Shooting shooting(context, mesh);
    dvec2 sums(0);
    for (uint32_t i = 0; i < mesh.nodes().size(); ++i) {
        if (const trace::PatchMesh::Node& node = mesh.nodes()[i]; node.firstChild == 0 && node.triangle < 2) {
            std::vector<uint32_t> landings(2000, kNoIndex);
            shooting.throwRays(2 * i, landings);
            sums +=
                double{mesh.areaOf(node)} *
                dvec2(1 - static_cast<double>(std::count(landings.begin(), landings.end(), kNoIndex)) / 2000,
                      1);
        }
    }
    EXPECT_NEAR(sums.x / sums.y, 0.1998, 0.001998);
}

TEST(GlobalLight, EachWallOfAMatteCornellBoxIsThePathTracers) {
    const auto draw = [](const std::string& engine) {
        return render("lesson:bounced-light",
                      "--size 64x64 --eye 0,1,3.4 --target 0,1,0 --fov 45 --light 'point position=0,1.7,0.2 "
                      "color=0.3' --engine " +
                          engine,
                      Encoding::Linear);
    };
    const Image truth = draw("path --samples 512");
    for (const std::string engine : {"radiosity", "photon --samples 64"}) {
        const Image light = draw(engine);
        for (const dvec2 wall :
             {dvec2(-0.78, 0), dvec2(0.78, 0), dvec2(0.4, 0.78), dvec2(0.3, -0.78), dvec2(0.25, 0.1)}) {
            EXPECT_TRUE(
                areNear(meanAround(light, wall, 0.12) / meanAround(truth, wall, 0.12), dvec3(1), 0.05))
                << engine << " at " << wall.x << "," << wall.y;
        }
    }
}

TEST(GlobalLight, AnyKindOfLightGivesAFloorItsBrightness) {
    const Folder folder;
    const std::string floor = folder.writeModel(kSquare, "Kd 0.5 0.5 0.5");
    const std::pair<std::string, double> lights[] = {
        {"--light 'directional direction=0,3,-4'", 0.4},
        {"--light 'point position=0,0,4 attenuation=1,1,0'", 0.1},
        {"--light 'spot position=0,0,4 direction=0,0,-1 cone=10,12'", 0.5},
        {"--light none --env-mode ibl --environment " + writeWhiteSky(folder), 0.5}};
    for (const auto& [light, expected] : lights) {
        for (const std::string engine : {"radiosity --patches 200", "photon --final-gather off"}) {
            const Image picture =
                render(floor, fmt::format("{} --size 32x32 {} --engine {}", kHeadOn, light, engine),
                       Encoding::Linear);
            EXPECT_NEAR(meanAround(picture, {0, 0}, 0.3).r / expected, 1, 0.03) << engine << light;
        }
    }
}

TEST(GlobalLight, ARoomWhoseWallsFaceOutwardsIsLitLikeAnyOther) {
    const Folder folder;
    folder.writeModel(sphereObj(12), "Kd 0.5 0.5 0.5");
    const std::string scene = folder.write(
        "scene.json",
        R"({"version": 1, "nodes": [{"model": "model.obj", "scale": 3}, {"model": "model.obj"}]})");
    const auto mean = [&](const std::string& engine) {
        return meanAround(render(scene,
                                 "--size 32x32 --light 'point position=0,2,0' --eye 0,0,2.5 --target 0,0,0 "
                                 "--fov 90 --engine " +
                                     engine,
                                 Encoding::Linear),
                          {0, 0}, 1)
            .r;
    };
    EXPECT_NEAR(mean("radiosity --patches 1000") / mean("path"), 1, 0.04);
}

TEST(GlobalLight, AGlassBallFocusesAPointLight) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1", "floor");
    folder.writeModel(sphereObj(24), "Kd 0 0 0\nd 0\nNi 1.5", "ball");
    const std::string scene = folder.write(
        "scene.json",
        R"({"version": 1, "nodes": [{"model": "floor.obj"}, {"model": "ball.obj", "translation": [0, 0, 0.7], "scale": 0.5}]})");
    const Image light = render(scene,
                               "--engine photon --bounces 2 --samples 1 --light 'point position=0,0,50' "
                               "--eye 0,0,0.1 --target 0,0,0 --projection orthographic --fov 161",
                               Encoding::Linear);
    EXPECT_GT(meanAround(light, {0, 0}, 0.03).r, 20);
    EXPECT_LT(meanAround(light, {0.7, 0}, 0.03).r, 0.2);
    // All that falls on the ball comes out again, less what Fresnel's equations reflect at two surfaces.
    const double side = 2 * 0.1 * std::tan(glm::radians(80.5));
    EXPECT_NEAR(meanAround(light, {0, 0}, 1).r, 1 - 0.17 * kPi * 0.25 / (side * side), 0.05);
}

TEST(GlobalLight, RadiosityTakesASmallBrightSkyAtItsStrength) {
    // A cap of 20 degrees overhead gives a floor sin^2 of its radiance, and a wall next to none.
    const Folder folder;
    const auto cap = [](vec2 uv) { return vec4(vec3(std::abs(uv.y - 0.5F) > 70.0F / 180 ? 5 : 0), 1); };
    const std::string sky = folder.write("cap.exr", encodeExr(paint({720, 360}, cap, SampleType::Float)));
    const Image light =
        render(folder.writeModel("v -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\nf 1 2 3 4\n", "Kd 1 1 1"),
               "--size 16x16 --eye 0,1,0 --target 0,0,0 --up 0,0,-1 --light none --engine radiosity "
               "--patches 50 --env-mode ibl --environment " +
                   sky,
               Encoding::Linear);
    EXPECT_NEAR(meanAround(light, {0, 0}, 1).r / (5 * std::pow(std::sin(glm::radians(20.0)), 2)), 1, 0.02);
}

TEST(GlobalLight, RadiosityFindsASmallShadowOnAWideFloorAndShowsItInAMirror) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1", "floor");
    folder.writeModel(kSquare, "Kd 0 0 0\nKs 0.5 0.5 0.5\nillum 3", "mirror");
    folder.writeModel(sphereObj(16), "Kd 0 0 0", "ball");
    const std::string scene = folder.write("scene.json", R"({"version": 1, "nodes": [
        {"model": "floor.obj", "scale": 300}, {"model": "ball.obj", "translation": [0, 0, 2]},
        {"model": "mirror.obj", "translation": [6, 0, 2], "rotation": [180, 0, 0]}]})");
    const std::string settings = "--size 32x32 --engine radiosity --patches 500 --light 'directional "
                                 "direction=0,0,-1' --projection orthographic ";
    const Image below =
        render(scene, settings + "--eye 0,0,0.5 --target 0,0,0 --near 0.1 --fov 151.93", Encoding::Linear);
    EXPECT_LT(meanAround(below, {0.3, 0.3}, 0.05).r, 0.02); // The shadow's edge is at 0.5 from the centre.
    EXPECT_NEAR(meanAround(below, {0.42, 0.42}, 0.05).r, 1, 0.02);
    const Image mirrored = render(
        scene, settings + "--eye 6,-1,1.5 --target 6,0,2 --up 0,0,1 --near 0.1 --fov 10", Encoding::Linear);
    EXPECT_NEAR(meanAround(mirrored, {0, 0}, 0.5).r, 0.5, 0.01);
}

TEST(GlobalLight, NoPhotonIsGatheredThroughAWall) {
    const Folder folder;
    writeClosedBox(folder);
    const std::string scene = folder.write("scene.json", R"({"version": 1, "nodes": [
        {"model": "model.obj", "material": {"Kd": 0.6}},
        {"model": "model.obj", "material": {"Kd": 0.6}, "scale": [0.02, 2, 2]}]})");
    const Image light = render(scene,
                               "--size 32x32 --engine photon --photons 20000 --light 'point "
                               "position=-0.5,0,0' --eye 0.6,0,0.9 --target 0.3,-0.3,-1 --fov 90",
                               Encoding::Linear);
    EXPECT_LT(meanAround(light, {0, 0}, 1).r, 1e-3);
}

TEST(GlobalLight, RadiosityIsNotSolvedAgainForAnotherView) {
    const Folder folder;
    const std::string box = writeClosedBox(folder);
    Shot shot = shotOf(box, "--preset plain --patches 100" + kInBox + "radiosity");
    OfflineRenderer renderer(graphics);
    EXPECT_FALSE(renderer.engineFor(shot.settings).isQuick(shot));
    renderer.render(shot);
    shot.settings =
        withEdits(shot.settings, flags("--eye 0.2,0.3,0 --fov 50 --exposure 1 --show-patches on"));
    EXPECT_TRUE(renderer.engineFor(shot.settings).isQuick(shot));
    shot.settings = withEdits(shot.settings, flags("--light 'point position=0,0,0'"));
    EXPECT_FALSE(renderer.engineFor(shot.settings).isQuick(shot));
}

} // namespace

} // namespace shadelab::test
