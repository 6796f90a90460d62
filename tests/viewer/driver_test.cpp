#include "io/state/json.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"
#include "tests/support/stand_in.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

std::string settingIn(const Desktop& desktop, std::string_view key) {
    return formatSetting(shotOf(desktop.screenshot(), "").settings, findSetting(key)).front();
}

TEST(Driver, AFailureIsNamedAndTheLastSettingsThatDrewComeBack) {
    for (const auto& [fault, cause] : {std::pair{"memory", "ran out of memory"},
                                       {"framebuffer", "refused a framebuffer"},
                                       {"shader", "rejected a built-in shader"}}) {
        SCOPED_TRACE(fault);
        const Folder folder;
        folder.write("ball.obj", sphereObj(8));
        Desktop desktop(folder, "ball.obj --preset plain --ground on", standIn(fault));
        desktop.xdotool("key shift+s");
        const Image before = desktop.picture();
        desktop.xdotool("key d");
        waitUntil("the error", [&, cause = cause] { return desktop.count(cause) > 0; });
        EXPECT_EQ(desktop.picture(), before);
        desktop.xdotool("key ctrl+z");
        EXPECT_EQ(settingIn(desktop, "shading"), "phong");
        EXPECT_EQ(desktop.quit(), 0);
    }
}

TEST(Driver, SettingsThatNeverDrewLeaveTheViewerUsable) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(8));
    Desktop desktop(folder, "ball.obj --preset plain --ground on --shadows hard", standIn("memory"),
                    "ran out of memory");
    EXPECT_EQ(desktop.count("ran out of memory"), 1);
    desktop.xdotool("key shift+d");
    EXPECT_EQ(settingIn(desktop, "shadows"), "off");
}

TEST(Driver, ThePointUnderThePointerIsFoundByAStrictResolve) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    // The square is nearer than the target, so that zooming about the wrong depth would move it.
    Desktop desktop(folder, "model.obj --preset plain --aa msaa --tonemap aces --eye 0,0,4 --target 0,0,-40",
                    standIn("strict-blit"));
    desktop.xdotool("mousemove 500 374 click 4");
    EXPECT_NEAR(shotOf(desktop.screenshot(), "").settings.camera.eye.value().z, 3.5, 0.4);
    EXPECT_EQ(desktop.count("error"), 0);
}

TEST(Driver, WithoutADisplayAGpuIsPreferredAndNamed) {
    const Folder folder;
    folder.write("square.obj", kSquare);
    const std::string command =
        " LIBGL_ALWAYS_SOFTWARE=0 shadelab render square.obj --preset plain --size 8x8 -o out.png";
    const Outcome second = folder.run(standIn("second-gpu") + command);
    EXPECT_EQ(second.status, 0);
    EXPECT_THAT(second.err, HasSubstr("drawing with Stand-in GPU"));
    const Outcome dead = folder.run(standIn("dead-gpu") + command);
    EXPECT_EQ(dead.status, 0);
    EXPECT_THAT(dead.err, HasSubstr("drawing on the CPU"));
}

TEST(Driver, AWindowThatCannotOpenGivesGlfwsReason) {
    const Folder folder;
    const Desktop desktop(folder, "demo:cornell --preset plain");
    const Outcome old = folder.run(desktop.display() + " MESA_GL_VERSION_OVERRIDE=3.3 shadelab");
    EXPECT_EQ(old.status, 3);
    EXPECT_THAT(old.err, HasSubstr("GLX: Failed to create context"));
}

TEST(Driver, AKeyReleasedWhileMinimisedDoesNotStick) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    const Desktop desktop(folder, "model.obj --preset plain --eye 0,0,4 --target 0,0,0", standIn("window"));
    desktop.xdotool("keydown shift");
    desktop.settle();
    folder.write("minimised", "");
    desktop.xdotool("mousemove 310 300 sleep 0.3 keyup shift sleep 0.3 mousemove 320 300 sleep 0.3");
    fs::remove(folder / "minimised");
    desktop.drag({480, 374}, {600, 374}); // With Shift down it would pan.
    EXPECT_EQ(settingIn(desktop, "target"), "0,0,0");
    EXPECT_NE(settingIn(desktop, "eye"), "0,0,4");
}

TEST(Driver, TheWindowIsDrawnWhileTheSystemHoldsTheThread) {
    const Folder folder;
    const Desktop desktop(folder, "demo:cornell --preset plain", standIn("window"));
    folder.write("resizing", "");
    desktop.xdotool("mousemove 310 300");
    waitUntil("a frame between two refreshes",
              [&] { return desktop.count("held\nshadelab: frame: interface\nheld") > 0; });
    fs::remove(folder / "resizing");
}

TEST(Driver, KeysMeanWhatIsPrintedOnThem) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    const Desktop desktop(folder, "model.obj --preset plain");
    // By X11's codes, which go by place: 24 is a US keyboard's Q, 47 its semicolon and 58 its M.
    const auto press = [&](const char* layout, const char* keys) {
        ASSERT_EQ(folder.run(fmt::format("{} setxkbmap {}", desktop.display(), layout)).status, 0);
        desktop.xdotool(fmt::format("key {}", keys));
    };
    press("us dvorak", "37+24");
    press("fr", "58");
    EXPECT_EQ(settingIn(desktop, "material"), "file");
    press("fr", "47");
    EXPECT_EQ(settingIn(desktop, "material"), "clay");
}

TEST(Doctor, NamesTheDriverAndPassesOnIt) {
    const Outcome outcome = Folder().run("shadelab doctor --json");
    const Json report = Json::parse(outcome.out);
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    EXPECT_THAT(report["opengl"].get<std::string>(), testing::StartsWith("4.1"));
    EXPECT_GE(report["limits"]["samplers"], 16);
    EXPECT_GE(report["checks"].size(), 45);
}

TEST(Doctor, CatchesAShaderThatIsWrongAndOneThatDoesNotCompile) {
    const Folder folder;
    std::string toon = readFile(sourcePath("shaders/lib/lighting/toon.glsl"), 1 << 20);
    toon.replace(toon.find("ceil"), 4, "round");
    folder.write("shaders/lib/lighting/toon.glsl", toon);
    folder.write("shaders/fxaa.frag", "nonsense");
    const Outcome outcome = folder.run("shadelab doctor --json --shader-dir shaders");
    EXPECT_EQ(outcome.status, 1);
    const Json report = Json::parse(outcome.out);
    std::vector<std::string> failed;
    for (const Json& check : report["checks"]) {
        if (check["passed"] == false) {
            failed.push_back(check["name"]);
        }
    }
    EXPECT_THAT(failed, testing::ElementsAre("lighting=toon", "aa=fxaa"));
}

} // namespace

} // namespace shadelab::test
