#include "engines/engine_list.h"
#include "image/flip.h"
#include "render/probes/light_probes.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

/// A scene of these nodes, in which $ stands for the folder of the built-in meshes.
std::string sceneOf(const Folder& folder, std::string nodes) {
    for (size_t at = 0; (at = nodes.find('$')) != std::string::npos;) {
        nodes.replace(at, 1, sourcePath("assets/meshes"));
    }
    return folder.write("scene.json", R"({"version": 3, "nodes": [)" + nodes + "]}");
}

// Every wall gives off 0.1 and reflects half, so the light is 0.1 / (1 - 0.5) everywhere.
TEST(Probes, AGlowingRoomHasTheLightOfAllItsBounces) {
    const Folder folder;
    const std::string room = folder.writeModel(
        "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
        "f 1 2 3 4\nf 8 7 6 5\nf 5 6 2 1\nf 4 3 7 8\nf 1 4 8 5\nf 6 7 3 2\n",
        "Kd 0.5 0.5 0.5\nKe 0.1 0.1 0.1");
    for (const char* more : {"--pipeline forward --aa msaa", "--pipeline deferred", "--visibility painter"}) {
        const Image picture =
            render(room,
                   fmt::format("--size 48x48 --eye 0.3,0.2,0.5 --target -1,-0.5,-1 --fov 100 --light none "
                               "--ambient 0.5 --bounce probes --probe-count 343 {}",
                               more),
                   Encoding::Linear);
        forPixels(picture, 3, [&](ivec2 pixel, dvec2) {
            EXPECT_NEAR(picture.at(pixel.x, pixel.y).g, 0.2, 0.01) << more;
        });
    }
}

TEST(Probes, TheCornellBoxComesNearTheTruth) {
    const auto draw = [](const char* more) {
        return OfflineRenderer(graphics).render(
            shotOf("demo:cornell", fmt::format("--size 160x90 {}", more)));
    };
    const Image truth = draw("--engine truth --samples 256");
    EXPECT_LT(flipErrors(truth, draw("--bounce probes")).mean(), 0.07);
    EXPECT_GT(flipErrors(truth, draw("")).mean(), 0.15);
}

TEST(Probes, LightDoesNotLeakIntoASealedRoom) {
    const Folder folder;
    for (const double wall : {0.0, 0.13, 0.27}) {
        const std::string rooms =
            sceneOf(folder, fmt::format(R"({{"model": "$/cube.obj", "scale": [2, 1, 1]}},
            {{"model": "$/square.obj", "rotation": [0, 90, 0], "translation": [{}, 0, 0]}})",
                                        wall));
        const auto lightIn = [&](double x, const char* more) {
            return meanOf(
                render(rooms,
                       fmt::format("--size 48x48 --eye {},0.1,0.5 --target 0,0,0 --fov 100 --bounce probes "
                                   "--light 'point position=-1,0.3,0' --probe-count 400 --buffer probes {}",
                                   x, more),
                       Encoding::Linear));
        };
        const double lit = lightIn(-1.6, "");
        EXPECT_LT(lightIn(1.6, ""), 0.01 * lit) << wall;
        if (wall == 0) {
            EXPECT_GT(lightIn(1.6, "--probe-visibility off"), 0.03 * lit);
        }
    }
}

TEST(Probes, ARoofHidesTheSkyAndOpenGroundKeepsIt) {
    const Folder folder;
    const std::string scene =
        sceneOf(folder, R"({"model": "$/square.obj", "rotation": [-90, 0, 0], "scale": 4},
        {"model": "$/cube.obj", "translation": [-2.5, 1.5, 0], "scale": [1.5, 0.05, 1.5]})");
    const auto floorAt = [&](double x, const char* more) {
        return meanOf(
            render(scene,
                   fmt::format("--size 16x16 --eye {0},0.5,0.01 --target {0},0,0 --light none --ambient 0 "
                               "--environment sky --env-mode ibl --lighting lambert --shadows pcf {1}",
                               x, more),
                   Encoding::Linear));
    };
    const char* truth = "--engine truth --samples 256";
    EXPECT_NEAR(floorAt(3, "--bounce probes") / floorAt(3, truth), 1, 0.05);
    // A probe stands above the floor, and so sees less sky from under the roof than the floor does.
    const double underRoof = floorAt(-2.2, truth);
    EXPECT_LT(std::abs(floorAt(-2.2, "--bounce probes") - underRoof), 0.5 * (floorAt(-2.2, "") - underRoof));
}

TEST(Probes, AreBakedAgainOnlyWhenTheLightChanges) {
    const Document document = load("demo:cornell");
    const Shot first = shotOf(document, "--bounce probes --probe-count 64");
    OfflineRenderer renderer(graphics);
    Progress progress;
    const auto probesWith = [&](const char* more) {
        Shot shot = first;
        shot.settings = withEdits(shot.settings, flags(more));
        return renderer.engineFor(shot.settings).probesFor(shot, progress);
    };
    const auto baked = probesWith("");
    EXPECT_GT(baked->bakeMs, 0);
    EXPECT_EQ(probesWith("--bounce off"), nullptr);
    for (const char* same :
         {"--eye 1,1,5 --size 30x20", "--shadows hard --aa taa --exposure 1", "--probe-visibility off"}) {
        EXPECT_EQ(probesWith(same), baked) << same;
    }
    for (const char* other :
         {"--light 'point position=0,1,0'", "--edit-material 'name=red Kd=0,0,1'", "--probe-count 125"}) {
        const auto before = probesWith("");
        EXPECT_NE(probesWith(other), before) << other;
    }
}

TEST(Probes, AViewerGetsAPreviewWhileTheyAreBaked) {
    const Shot shot = shotOf("demo:cornell", "--size 32x32 --bounce probes --probe-count 125");
    OfflineRenderer renderer(graphics);
    Progress progress;
    const std::unique_ptr<RenderJob> job =
        renderer.engineFor(shot.settings).start(shot, {.showsEachStep = true}, progress);
    job->advance(progress);
    EXPECT_TRUE(job->status().isPreview);
    EXPECT_THAT(job->status().text, testing::HasSubstr("baking probes"));
    EXPECT_GT(meanOf(job->picture()), 0);
    job->finish(progress);
    EXPECT_FALSE(job->status().isPreview);
    EXPECT_EQ(agreement(job->picture(), OfflineRenderer(graphics).render(shot), 0), 1);
}

/// A mirror for a floor, under glowing walls that are red on the left of x = 0 and green on its right.
std::string mirroredRoom(const Folder& folder, const std::string& more = "") {
    return sceneOf(folder, R"(
        {"model": "$/square.obj", "rotation": [-90, 0, 0], "material": {"name": "mirror", "Kd": 1, "Pm": 1, "Pr": 0.05}},
        {"model": "$/square.obj", "translation": [-0.5, 1, -1], "scale": [0.5, 1, 1],
          "material": {"name": "red", "Kd": 0, "Ke": [1, 0, 0]}},
        {"model": "$/square.obj", "translation": [0.5, 1, -1], "scale": [0.5, 1, 1],
          "material": {"name": "green", "Kd": 0, "Ke": [0, 1, 0]}})" +
                               more);
}

const std::string kAtFloor = "--size 96x96 --light none --ambient 0 --lighting auto --probe-count 343 ";

TEST(ReflectionProbes, AWallsReflectionMeetsTheWall) {
    const Folder folder;
    // The camera looks along x = 0, and sees only the floor.
    const Image picture =
        render(mirroredRoom(folder), kAtFloor + "--eye 0,1,2 --target 0,0,0 --fov 20 --bounce probes");
    for (const double y : {-0.3, 0.0, 0.6}) {
        EXPECT_TRUE(shows(picture, {-0.2, y}, {1, 0, 0}, 40)) << y;
        EXPECT_TRUE(shows(picture, {0.2, y}, {0, 1, 0}, 40)) << y;
    }
}

TEST(ScreenReflections, ShowWhatStandsOnTheFloorAndFallBackToProbes) {
    const Folder folder;
    const std::string scene =
        mirroredRoom(folder, R"(, {"model": "$/cube.obj", "translation": [0, 0.2, 0], "scale": 0.2,
                                                         "material": {"name": "blue", "Kd": 0, "Ke": [0, 0, 1]}})");
    const std::string view = kAtFloor + "--eye 0,0.7,2 --target 0,0,0.2 --fov 40 ";
    const dvec2 belowBlock(0, -0.3);
    const dvec2 besideIt(-0.7, -0.4); // It mirrors a part of the wall that is above the picture.
    EXPECT_TRUE(shows(render(scene, view), belowBlock, dvec3(0)));
    for (const char* more : {"--pipeline forward --aa msaa", "--pipeline deferred", "--aa taa"}) {
        const Image found = render(scene, view + "--reflections screen " + more);
        EXPECT_TRUE(shows(found, belowBlock, {0, 0, 1}, 12)) << more;
        EXPECT_TRUE(shows(found, besideIt, dvec3(0))) << more;
    }
    const Image both = render(scene, view + "--reflections screen --bounce probes");
    EXPECT_TRUE(shows(both, belowBlock, {0, 0, 1}, 12));
    EXPECT_GT(levelsAt(both, besideIt).r, 150);
    const Shot shot = shotOf(scene, "--preset plain " + view + "--reflections screen");
    const Inspection probed = OfflineRenderer(graphics).engineFor(shot.settings).inspect(shot, {48, 62});
    EXPECT_TRUE(areNear(probed.traced.value().color, {0, 0, 1}, 0.1));
    const Image buffer =
        render(scene, view + "--reflections screen --bounce probes --buffer reflections --aa msaa");
    EXPECT_TRUE(shows(buffer, belowBlock, {0, 0, 1}, 12));
    EXPECT_TRUE(shows(buffer, besideIt, dvec3(0)));
}

} // namespace
} // namespace shadelab::test
