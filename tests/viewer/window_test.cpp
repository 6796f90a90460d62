#include "io/image/image_file.h"
#include "io/state/json.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <thread>

namespace shadelab::test {

namespace {

// The window is 1280x720, of which the picture takes 960x692 below the menus.
constexpr ivec2 kPictureCenter(480, 374);
constexpr ivec2 kFlatButton(1012, 71);

TEST(Window, AccumulatedFramesRefineAtRestAndThenStop) {
    const Folder folder;
    const std::string model = folder.write("ball.obj", sphereObj(8));
    const std::string settings = "--accumulate 12 --aperture 0.2";
    const Desktop desktop(folder, "ball.obj --preset plain " + settings);
    const Image shown = desktop.picture();
    EXPECT_EQ(
        agreement(shown,
                  render(model, fmt::format("--size {}x{} {}", shown.width(), shown.height(), settings)), 0),
        1);
    desktop.settle();
    const size_t frames = desktop.count("frame: scene");
    EXPECT_GE(frames, 12U);
    desktop.press("h h");
    EXPECT_EQ(desktop.count("frame: scene"), frames);
}

TEST(Window, TheSearchSetsAValueRunsAnActionAndOpensALessonAndADotPutsASettingBack) {
    const Folder folder;
    const std::string model = folder.write("ball.obj", sphereObj(8));
    const Desktop desktop(folder, "ball.obj --preset plain");
    const auto choose = [&](const std::string& words) {
        desktop.press("ctrl+k");
        desktop.type(words);
        desktop.press("Return");
    };
    const auto expectPicture = [&](const std::string& settings) {
        const Image shown = desktop.picture();
        EXPECT_EQ(
            agreement(shown,
                      render(model, fmt::format("--size {}x{} {}", shown.width(), shown.height(), settings)),
                      0),
            1)
            << settings;
    };
    choose("toon"); // Its letters are shortcuts too, which must not act.
    choose("shading flat");
    expectPicture("--lighting toon --shading flat");
    choose("undo");
    expectPicture("--lighting toon");
    constexpr ivec2 kLightingMark(966, 96);
    desktop.click(kLightingMark.x, kLightingMark.y);
    expectPicture("");
    choose("casteljau");
    desktop.waitForTitle("lesson:de-casteljau");
}

TEST(Window, KeysAndButtonsDrawWhatRenderDraws) {
    const Folder folder;
    const std::string model = folder.write("ball.obj", sphereObj(8));
    Desktop desktop(folder, "ball.obj --preset plain");
    const auto expectPicture = [&](const std::string& settings) {
        const Image shown = desktop.picture();
        const Image expected =
            render(model, fmt::format("--size {}x{} {}", shown.width(), shown.height(), settings));
        EXPECT_EQ(agreement(shown, expected, 0), 1) << settings;
    };
    EXPECT_THAT(desktop.xdotool("search --name shadelab getwindowname"), testing::HasSubstr("ball.obj"));
    desktop.xdotool("key shift+s key l");
    expectPicture("--shading gouraud --lighting cook-torrance");
    desktop.click(kFlatButton.x, kFlatButton.y);
    expectPicture("--shading flat --lighting cook-torrance");
    desktop.xdotool("key ctrl+z key ctrl+z");
    expectPicture("--shading gouraud");
    desktop.xdotool("key ctrl+y key Tab");
    expectPicture("--shading gouraud --lighting cook-torrance");
    EXPECT_EQ(desktop.picture().size(), ivec2(1280, 720));
    EXPECT_TRUE(folder.has("ball-001.png") && folder.has("ball-005.png"));
    EXPECT_EQ(desktop.quit(), 0);
}

TEST(Window, TheMouseOrbitsPansAndZoomsToThePointer) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    const Desktop desktop(folder, "model.obj --preset plain --eye 0,0,4 --target 0,0,0 --view uv");
    const auto uvAt = [&](ivec2 offset) {
        return levelsAt(desktop.picture(), (dvec2(offset) + 0.5) / dvec2(480, -346));
    };
    const ivec2 offset(150, -100);
    const dvec3 before = uvAt(offset);
    desktop.xdotool(fmt::format("mousemove {} {} click --repeat 3 4", kPictureCenter.x + offset.x,
                                kPictureCenter.y + offset.y));
    EXPECT_TRUE(areNear(uvAt(offset), before, 1));
    EXPECT_GT(uvAt({0, 0}).r, 140);
    desktop.drag(kPictureCenter + offset, kPictureCenter, 3);
    EXPECT_TRUE(areNear(uvAt({0, 0}), before, 1));

    // A drag across a quarter of the height turns by 45 degrees, and the light turns with the camera.
    desktop.xdotool("key 1 key --repeat 4 shift+v");
    desktop.drag(kPictureCenter, kPictureCenter + ivec2(173, 0));
    EXPECT_TRUE(shows(desktop.picture(), {0, 0}, dvec3(std::sqrt(0.5))));
}

TEST(Window, APinnedSideIsComparedAndItsScreenshotReopens) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.5 0.5 0.5\nKs 0.25 0.25 0.25\nNs 0");
    const Desktop desktop(folder, "model.obj --preset plain --projection orthographic" + kHeadOn);
    desktop.xdotool("key a key q key q key shift+l key shift+l");
    desktop.settle();
    desktop.drag({480, 300}, {600, 300});
    const std::string saved = desktop.screenshot();
    EXPECT_TRUE(shows(readImage(saved), {0.2, 0}, dvec3(0.75)));
    EXPECT_TRUE(shows(readImage(saved), {0.3, 0}, dvec3(0.5)));
    ASSERT_EQ(folder.run("shadelab render " + saved + " -o again.png").status, 0);
    EXPECT_EQ(readImage(folder / "again.png"), readImage(saved));
}

TEST(Window, TheTruthIsKeptWhileOnlyTechniquesChangeAndFollowsTheSubject) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(5));
    const Desktop desktop(folder, "ball.obj --preset plain --size 480x200 --truth direct --shading gouraud");
    const auto sideA = [&] { return Json::parse(readPngNote(desktop.screenshot()).value())["versus"]; };
    desktop.xdotool("key t");
    Json first;
    waitUntil("the truth rests", [&] {
        desktop.settle();
        const Json before = std::exchange(first, sideA());
        return before.is_object() && before["label-a"] == first["label-a"] &&
               std::stoi(jsonToText(first["settings"]["samples"])) >= 16;
    });
    EXPECT_THAT(first["label-a"].get<std::string>(), testing::HasSubstr("noise 0.0"));

    // Flat shading is further off, and needs no more samples. The label holds the time that they took.
    desktop.xdotool("key shift+s key shift+a key t key c key c sleep 1 key c key c");
    desktop.settle();
    EXPECT_EQ(sideA()["label-a"], first["label-a"]);

    desktop.xdotool("key l");
    const Json changed = sideA();
    EXPECT_FALSE(changed["settings"].contains("lighting"));
    EXPECT_NE(changed["label-a"], first["label-a"]);
}

TEST(Window, AScreenshotOfAnUnfinishedTruthGivesTheNoiseOfItsOwnSamples) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(5));
    const std::string subject = "ball.obj --preset plain --environment sky --env-mode ibl";
    // A large picture has few samples, so that each step shows in its noise, and takes long to measure.
#ifdef SHADELAB_SANITIZED
    const std::string size = " --size 560x240"; // ThreadSanitizer takes a minute to measure the large one.
#else
    const std::string size = " --size 1280x720";
#endif
    Desktop desktop(folder, subject + size + " --versus engine=truth --versus samples=60000");
    const std::array shots{desktop.screenshot(), desktop.screenshot(), desktop.screenshot()};
    ASSERT_EQ(desktop.quit(), 0);
    for (const std::string& shot : shots) {
        const Json state = Json::parse(readPngNote(shot).value());
        const Json measured =
            Json::parse(folder
                            .run(fmt::format("shadelab measure {} --size {} --samples {} --json", subject,
                                             jsonToText(state["settings"]["size"]),
                                             jsonToText(state["versus"]["settings"]["samples"])))
                            .out);
        EXPECT_THAT(
            state["versus"]["label-a"].get<std::string>(),
            testing::HasSubstr(fmt::format("noise {:.4f}", measured["variants"][0]["noise"].get<double>())));
    }
}

TEST(Window, AControlPointIsDraggedAndSavedAsObj) {
    const Folder folder;
    folder.write("arch.obj",
                 "v -1 0 0\nv 0 0 0\nv 1 0 0\ncstype bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n");
    const Desktop desktop(folder,
                          "arch.obj --preset plain --control-net on --eye 0,0,2 --target 0,0,0 --fov 90");
    desktop.drag(kPictureCenter, kPictureCenter - ivec2(0, 173));
    desktop.xdotool("key ctrl+shift+s");
    desktop.settle();
    desktop.xdotool("key Return");
    waitUntil("the OBJ is saved", [&] { return folder.has("arch-edited.obj"); });
    EXPECT_TRUE(areNear(load(folder / "arch-edited.obj").scene->bounds().max, {1, 0.5, 0}, 0.01));
}

TEST(Window, ATinyWindowAndQuittingWhileTracingBothWork) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(8));
    Desktop desktop(folder, "ball.obj --preset plain");
    desktop.xdotool("key t search --name shadelab windowsize 1 1 sleep 0.5 windowsize 500 400 sleep 0.5");
    EXPECT_EQ(desktop.picture().width(), 180);
    EXPECT_EQ(desktop.quit(), 0);
}

TEST(Window, NeitherRestingNorThePanelRedrawsTheScene) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    const Desktop desktop(folder, "model.obj --preset plain");
    desktop.picture(); // Whatever the first picture set off is over once this is saved.
    const size_t scenes = desktop.count("frame: scene");
    desktop.xdotool("mousemove 1012 71 sleep 0.2 mousemove 1100 71 sleep 3 mousemove 300 300");
    desktop.settle();
    const size_t frames = desktop.count("frame:");
    std::this_thread::sleep_for(std::chrono::seconds(1));
    EXPECT_EQ(desktop.count("frame:"), frames);
    EXPECT_EQ(desktop.count("frame: scene"), scenes);
}

TEST(Window, AChangedFileReloadsAndABrokenOneLeavesThePicture) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 0 0");
    const Desktop desktop(folder, "model.obj --preset plain --lighting unlit");
    folder.write("model.mtl", "newmtl only\nKd 0 1 0\n");
    waitUntil("the new colour", [&] {
        return static_cast<bool>(shows(desktop.picture(), {0, 0}, {0, 1, 0}));
    });
    folder.write("model.obj", "");
    waitUntil("the error", [&] { return desktop.count("is empty") > 0; });
    EXPECT_TRUE(shows(desktop.picture(), {0, 0}, {0, 1, 0}));

    folder.writeModel(kSquare, "Kd 0 0 1", "other");
    desktop.xdotool("key ctrl+o sleep 0.5 type other.obj");
    desktop.xdotool("key Return");
    waitUntil("the other model", [&] { return !desktop.xdotool("search --name other.obj").empty(); });
    EXPECT_TRUE(shows(desktop.picture(), {0, 0}, {0, 0, 1}));
}

TEST(Window, ItGoesOnDrawingOnceItsFontsHaveGainedLetters) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1", "椅子");
    const Desktop desktop(folder, "椅子.obj --preset plain --lighting unlit");
    desktop.settle();
    EXPECT_TRUE(shows(desktop.picture(), {0, 0}, dvec3(1)));
    EXPECT_EQ(desktop.count("error"), 0);
}

TEST(Window, ShadersReloadOnSaveAndTheLastGoodOneKeepsDrawing) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    const auto saveShader = [&](const char* diffuse) {
        std::string text = readFile(sourcePath("shaders/lib/lighting/lambert.glsl"), 1 << 20);
        folder.write("shaders/lib/lighting/lambert.glsl", text.replace(text.find("p.diffuse"), 9, diffuse));
    };
    saveShader("vec3(0.25)");
    const Desktop desktop(folder, "model.obj --preset plain --lighting lambert --shader-dir shaders");
    saveShader("vec3(0.5)");
    waitUntil("the new shader", [&] {
        return static_cast<bool>(shows(desktop.picture(), {0, 0}, dvec3(0.5)));
    });
    saveShader("nonsense");
    waitUntil("the error", [&] { return desktop.count("lambert.glsl:6") > 0; });
    EXPECT_TRUE(shows(desktop.picture(), {0, 0}, dvec3(0.5)));
}

TEST(Window, ANewLightingModelOpensInTheEditorRedrawsOnSaveAndSurvivesASlip) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    folder.write("edit.sh", R"(cp "$1" opened)");
    const Desktop desktop(folder, "model.obj --preset plain --ambient 0 --light directional",
                          "VISUAL='sh edit.sh'");
    desktop.press("ctrl+n");
    waitUntil("the editor", [&] { return folder.has("opened"); });
    const auto save = [&](const char* value) {
        folder.write("lighting-001.brdf",
                     fmt::format("::begin shader\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) "
                                 "{{\nreturn vec3({});\n}}\n::end shader\n",
                                 value));
    };
    save("0.25 / 3.14159");
    waitUntil("the new model", [&] {
        return static_cast<bool>(shows(desktop.picture(), {0, 0}, dvec3(0.25)));
    });
    save("nonsense");
    waitUntil("the error", [&] { return desktop.count("lighting-001.brdf:3: 'nonsense'") > 0; });
    EXPECT_TRUE(shows(desktop.picture(), {0, 0}, dvec3(0.25)));
    save("sqrt(-N.z)");
    waitUntil("the count", [&] { return desktop.count("NaN or infinite at") > 0; });
    EXPECT_THAT(folder.read("opened"), testing::HasSubstr("::begin parameters"));
}

TEST(Window, AnAnimationPlaysAndItsScreenshotKeepsTheMoment) {
    const Folder folder;
    const Desktop desktop(folder, "demo:gyroscope --preset plain");
    const size_t frames = desktop.count("frame: scene");
    desktop.xdotool("key k");
    waitUntil("it to play", [&] { return desktop.count("frame: scene") > frames + 3; });
    const std::string saved = desktop.screenshot();
    EXPECT_GT(shotOf(saved, "").settings.animation.time.value_or(0), 0);
    EXPECT_EQ(OfflineRenderer(graphics).render(shotOf(saved, "")), readImage(saved));
}

} // namespace

} // namespace shadelab::test
