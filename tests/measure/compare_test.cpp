#include "document/shot_maker.h"
#include "image/metrics.h"
#include "io/assets.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/comparison.h"
#include "measure/probe.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

TEST(Compare, FlipMatchesTheValuesOfItsAuthorsTool) {
    const auto image = [](const std::string& name) {
        return asDisplayed(readImage(sourcePath("tests/data/flip/" + name + ".png")));
    };
    for (const auto& [name, flip, rmse, psnr] : {std::tuple("shifted", 0.154582, 37.976, 16.541),
                                                 {"tinted", 0.345582, 19.255, 22.44},
                                                 {"grainy", 0.082533, 14.514, 24.895}}) {
        const Metrics metrics = measureDifference(image("reference"), image(name));
        EXPECT_NEAR(metrics.flip, flip, 0.002) << name;
        EXPECT_NEAR(metrics.rmse, rmse, 0.001);
        EXPECT_NEAR(*metrics.psnr, psnr, 0.001);
    }
}

TEST(Compare, TheCommandReportsLimitsAndSizes) {
    const Folder folder;
    for (const auto& [name, level, side] :
         {std::tuple("a.png", 100.0F, 16), {"b.png", 150.0F, 16}, {"c.png", 100.0F, 8}}) {
        folder.write(name, paint(ivec2(side), [grey = level / 255](vec2) { return vec4(vec3(grey), 1); }));
    }
    const Json same = Json::parse(folder.run("shadelab compare a.png a.png --json").out);
    EXPECT_EQ(same["flip"], 0.0);
    EXPECT_TRUE(same["psnr"].is_null());
    const Outcome over = folder.run("shadelab compare a.png b.png --json --max-flip 0.1 -o diff.png");
    EXPECT_EQ(over.status, 1);
    EXPECT_EQ(Json::parse(over.out)["max"], 50.0);
    EXPECT_NEAR(Json::parse(over.out)["ssim"].get<double>(),
                (2 * 100 * 150 + 6.5) / (100 * 100 + 150 * 150 + 6.5), 1e-3);
    EXPECT_EQ(readImage(folder / "diff.png").size(), ivec2(16));
    const Outcome unequal = folder.run("shadelab compare a.png c.png");
    EXPECT_EQ(unequal.status, 2);
    EXPECT_THAT(unequal.err, HasSubstr("8x8"));
}

TEST(Screenshots, ReopenPixelForPixelAfterTheirFolderMoves) {
    const Folder folder;
    folder.writeModel(sphereObj(8), "Kd 0.5 0.2 0.1", "old/models/ball");
    folder.write("old/map.png", paint({8, 8}, [](vec2 uv) { return vec4(uv, 0, 1); }));
    for (const std::string extra : {"--shading gouraud", "--versus lighting=toon --layout side",
                                    "--engine path --samples 2", "--versus engine=truth --layout heat"}) {
        const std::string first = fmt::format(
            "shadelab render {} -o old/shot.png --size 90x60 --eye 1.1,2.3,3.7 --diffuse-map {} {}",
            folder / "old/models/ball.obj", folder / "old/map.png", extra);
        const Outcome outcome =
            folder.run(first + " && mv old new && shadelab render new/shot.png -o again.png && mv new old");
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_EQ(readImage(folder / "old/shot.png"), readImage(folder / "again.png")) << extra;
        EXPECT_THAT(*readPngNote(folder / "old/shot.png"), testing::Not(HasSubstr("shadelab-test")));
    }
    const Outcome missing = folder.run("rm old/models/ball.obj && shadelab render old/shot.png -o again.png");
    EXPECT_EQ(missing.status, 2);
    EXPECT_THAT(missing.err, HasSubstr("models/ball.obj, is missing"));
}

TEST(Screenshots, AVersion1ScreenshotOpensWhole) {
    const std::string path = sourcePath("tests/data/formats/screenshot-1.png");
    EXPECT_TRUE(load(path).warnings.empty());
    EXPECT_GT(agreement(OfflineRenderer(graphics).render(shotOf(path, "")), readImage(path), 2), 0.99);
}

TEST(Screenshots, ASavedSceneAndACopiedCommandGiveTheSamePicture) {
    const Folder folder;
    const Shot shot = shotOf("demo:bricks",
                             "--size 64x48 --relief bump --light 'point position=0,2,2' --light directional");
    const Image expected = OfflineRenderer(graphics).render(shot);
    const std::string scene =
        folder.write("it's $(odd).json", encodeScene({.settings = wholeState(shot.settings)},
                                                     locateSource("demo:bricks"), folder / "."));
    EXPECT_EQ(OfflineRenderer(graphics).render(shotOf(scene, "")), expected);
    const std::string command = commandFor(scene, differences({}, shot.settings), std::nullopt);
    ASSERT_EQ(folder.run("shadelab render -o a.png" + command.substr(command.find(' '))).status, 0);
    EXPECT_EQ(readImage(folder / "a.png"), expected);
}

TEST(Sheets, HoldEachVariantUnchanged) {
    const Folder folder;
    const std::string model = folder.write("ball.obj", sphereObj(6));
    ASSERT_EQ(folder
                  .run("shadelab sheet ball.obj --preset plain --size 128x128 --vary shading=flat,phong "
                       "--vary lighting=lambert,toon --reference engine=whitted -o sheet.png")
                  .status,
              0);
    const Image sheet = readImage(folder / "sheet.png");
    const Image last = render(model, "--shading phong --lighting toon");
    Image cell(last.size(), 3, SampleType::Byte);
    forPixels(cell, 1, [&](ivec2 at, dvec2) { cell.set(at.x, at.y, sheet.at(at.x + 146, at.y + 194)); });
    EXPECT_EQ(cell, last);
    const Json bench = Json::parse(folder
                                       .run("shadelab bench ball.obj --preset plain --size 32x32 --frames 1 "
                                            "--vary shading=flat,phong --json")
                                       .out);
    EXPECT_EQ(bench["variants"][1]["settings"]["shading"], "phong");
}

TEST(Sheets, AreDrawnAgainFromTheirOwnPictureWithTheFilesThatTheyVary) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    folder.write("red.png", paint({4, 4}, [](vec2) { return vec4(1, 0, 0, 1); }));
    folder.write("blue.png", paint({4, 4}, [](vec2) { return vec4(0, 0, 1, 1); }));
    const Outcome outcome =
        folder.run("mkdir out && shadelab sheet model.obj --preset plain --lighting unlit --size 128x96 "
                   "--vary diffuse-map=red.png,blue.png --reference shading=flat -o out/first.png && "
                   "cd out && shadelab sheet first.png -o ../again.png");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Image again = readImage(folder / "again.png");
    EXPECT_EQ(again.size(), readImage(folder / "out/first.png").size());
    EXPECT_EQ(again.at(again.width() / 4, 88), vec4(1, 0, 0, 1));
    EXPECT_EQ(again.at(3 * again.width() / 4, 88), vec4(0, 0, 1, 1));
    EXPECT_EQ(load(folder / "again.png").sheet.value().reference, flags("--shading flat"));
}

TEST(Probe, AgreesWithTheDrawnPixel) {
    for (const std::string settings : {"--shading flat", "--shading gouraud --lighting ggx",
                                       "--relief parallax-occlusion --env-mode fresnel", ""}) {
        const Shot shot = shotOf(
            "demo:showcase", "--size 160x90 --aa off --transparency peeling --env-dynamic off " + settings);
        OfflineRenderer renderer(graphics);
        const Image picture = renderer.render(shot);
        forPixels(picture, 17, [&](ivec2 pixel, dvec2 ndc) {
            EXPECT_TRUE(areNear(probePixel(renderer.engineFor(shot.settings), shot, pixel).displayed,
                                levelsAt(picture, ndc), 2))
                << settings << " at " << pixel.x << "," << pixel.y;
        });
    }
}

TEST(Probe, GivesWhatATracerFoundAtThePixel) {
    for (const std::string engine : {"whitted", "path", "photon", "radiosity", "truth",
                                     "truth --truth direct", "whitted --view normals"}) {
        const Shot shot = shotOf("demo:cornell",
                                 "--size 32x24 --samples 5 --photons 2000 --patches 200 --engine " + engine);
        OfflineRenderer renderer(graphics);
        const Image picture = renderer.render(shot);
        forPixels(picture, 5, [&](ivec2 pixel, dvec2 ndc) {
            EXPECT_TRUE(areNear(probePixel(renderer.engineFor(shot.settings), shot, pixel).displayed,
                                levelsAt(picture, ndc), 1))
                << engine << " at " << pixel.x << "," << pixel.y;
        });
    }
}

TEST(Probe, TellsATracersBouncedLightFromItsOtherTerms) {
    const Folder folder;
    const std::string command = "shadelab probe " + writeClosedBox(folder) +
                                " --preset plain --light none --ambient 0.1 --eye 0,0,0.5 --target 0,0,-1 "
                                "--near 0.01 --size 9x9 --pixel 4,4 --samples 4096 --json --engine ";
    const Json path = Json::parse(folder.run(command + "path").out);
    EXPECT_EQ(path["engine"], "path");
    EXPECT_NEAR(path["position"][2].get<double>(), -1, 1e-5);
    EXPECT_EQ(path["ambient"][0], 0.0);
    EXPECT_NEAR(path["color"][0].get<double>(), 0.5, 0.01);
    EXPECT_NEAR(path["rest"][0].get<double>(), 0.3, 0.01);
    const Json whitted = Json::parse(folder.run(command + "whitted").out);
    EXPECT_NEAR(whitted["ambient"][0].get<double>(), 0.06, 1e-5);
    EXPECT_NEAR(whitted["rest"][0].get<double>(), 0, 1e-5);
}

TEST(Probe, TheCommandGivesThePointAndItsTerms) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.5 0.25 0\nKs 0.1 0.1 0.1");
    const std::string command = "shadelab probe model.obj --json --preset plain --size 200x100 --projection "
                                "orthographic --ambient 0.2" +
                                kHeadOn + "--pixel ";
    const Json hit = Json::parse(folder.run(command + "124,24").out);
    const auto vector = [&](const char* key) { return dvec3(hit[key][0], hit[key][1], hit[key][2]); };
    EXPECT_EQ(hit["material"], "only");
    EXPECT_TRUE(areNear(vector("position"), {0.49, 0.51, 0}, 1e-4));
    EXPECT_TRUE(areNear(vector("color"), {0.7, 0.4, 0.1}, 1e-4));
    EXPECT_NEAR(hit["uv"][1].get<double>(), 0.755, 1e-4);
    EXPECT_EQ(hit["corners"].size(), 3);
    EXPECT_EQ(Json::parse(folder.run(command + "0,0").out)["hit"], false);
    EXPECT_EQ(folder.run(command + "200,0").status, 2);
}

TEST(Lessons, EachOpensCleanlyAndItsSidesDifferVisibly) {
    const std::vector<std::string> names = assetNames("lessons", ".json");
    EXPECT_GE(names.size(), 12);
    for (const std::string& name : names) {
        SCOPED_TRACE(name);
        const Document lesson = load("lesson:" + name);
        ASSERT_TRUE(lesson.lesson);
        EXPECT_THAT(lesson.warnings, testing::IsEmpty());
        if (!lesson.versus) {
            // With one side, the buttons make the point. The diagram tests press each.
            EXPECT_TRUE(showsDiagram(withEdits({}, lesson.settings)) || !lesson.lesson->suggestions.empty());
            continue;
        }
        const Shot shot = shotOf(lesson.source, "--size 120x160 --samples 4");
        OfflineRenderer renderer(graphics);
        const Image b = renderer.render(shot);
        Progress progress;
        const Shot a = ShotMaker().make(lesson, withEdits(shot.settings, lesson.versus->edits), progress);
        EXPECT_GT(measureDifference(renderer.render(a), b).max, 12);
    }
}

} // namespace

} // namespace shadelab::test
