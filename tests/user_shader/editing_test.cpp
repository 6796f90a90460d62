#include "base/text.h"
#include "io/image/image_file.h"
#include "tests/session/session_fixture.h"
#include "tests/user_shader/fixture.h"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

class ShaderEditing : public SessionFixture {
protected:
    /// What the drawing thread does for side B, after any file has been read again.
    void compile() {
        workspace->shaders().reload();
        if (const auto shader = workspace->shaders().stateOf(work().settings.shader.source).latest) {
            workspace->shaders().noteReport(shader, graphics().programs(shader).report());
        }
    }

    std::string drawnText(const Settings& side) { return workspace->shotFor(side)->shader->fragment()->text; }

    std::vector<fs::path> opened;
    const TextEditor editor = [this](const fs::path& path) {
        opened.push_back(path);
        return true;
    };
    const std::string red = fragmentGiving("uniform float level = 1.0;", "vec4(level, 0.0, 0.0, 1.0)");
    const std::string blue = fragmentGiving("", "vec4(0.0, 0.0, 1.0, 1.0)");
};

TEST_F(ShaderEditing, TheLastGoodVersionDrawsWhileItsErrorIsShownWithItsLine) {
    start("pot.obj");
    frame([&] { session->drop(folder.write("own.frag", red)); });
    compile();
    for (const char* slip : {"first", "second"}) {
        folder.write("own.frag", fragmentGiving("", slip));
        compile();
    }
    EXPECT_EQ(drawnText(work().settings), red);
    frame([&] { EXPECT_EQ(session->shaders.controls().at(0).name, "level"); });
    const UserShaders::Fault::Message message = session->shaders.faults().at(0).messages.at(0);
    EXPECT_THAT(message.text, HasSubstr("own.frag:3: "));
    EXPECT_EQ(message.sourceLine, "void main() { c = second; }");

    fs::remove(folder / "own.frag");
    compile();
    EXPECT_EQ(drawnText(work().settings), red);
    folder.write("own.frag", blue);
    compile();
    EXPECT_EQ(drawnText(work().settings), blue);
    EXPECT_TRUE(session->shaders.faults().empty());
    frame([&] { session->editor.undo(); });
    EXPECT_EQ(work().settings.shader.source, "");
}

TEST_F(ShaderEditing, APinnedSideKeepsTheTextThatItWasPinnedWith) {
    start("pot.obj", "--preset plain --shader " + folder.write("own.frag", red));
    frame([&] { session->comparison.pin(); });
    folder.write("own.frag", blue);
    compile();
    EXPECT_EQ(drawnText(*sideA(work())), red);
    EXPECT_EQ(drawnText(work().settings), blue);
    workspace->save(folder / "scene.json");
    EXPECT_EQ(sideA(stored("scene.json"))->shader, sideA(work())->shader);
    EXPECT_THAT(folder.read("scene.json"), HasSubstr(R"("shader": "own.frag")"));
}

TEST_F(ShaderEditing, ANewShaderReplacesNoFile) {
    folder.write("shader.vert", "mine");
    start("pot.obj");
    frame([&] { session->shaders.create(editor); });
    EXPECT_THAT(opened, testing::ElementsAre(folder / "shader-2.frag"));
    EXPECT_EQ(folder.read("shader.vert"), "mine");
    EXPECT_TRUE(folder.has("shader-2.vert"));
    compile();
    EXPECT_TRUE(session->shaders.faults().empty());
}

TEST_F(ShaderEditing, AnExerciseIsBegunOnceAndThenGoneOnWith) {
    start("lesson:write-phong", "");
    frame([&] { session->shaders.create(editor); });
    EXPECT_THAT(folder.read("phong.frag"), HasSubstr("Your turn"));
    EXPECT_EQ(sideA(work())->shader.source, "");
    folder.write("phong.frag", blue);
    start("lesson:write-phong", "");
    frame([&] { session->shaders.create(editor); });
    EXPECT_EQ(drawnText(work().settings), blue);
}

/// True if some of the window has the colour in which a solved exercise says so.
bool showsSolved(const Desktop& desktop, const Folder& folder) {
    const size_t saved = folder.read(".saved").size();
    desktop.xdotool("key shift+F12");
    waitUntil("the screenshot",
              [&] { return folder.read(".saved").size() > saved && folder.read(".saved").ends_with('\n'); });
    const std::string list = folder.read(".saved");
    const Image window = readImage(folder / trim(std::string_view(list).substr(saved)));
    bool found = false;
    forPixels(window, 1, [&](ivec2 pixel, dvec2) {
        found = found || glm::distance(255.0F * vec3(window.at(pixel.x, pixel.y)), vec3(120, 220, 140)) < 12;
    });
    return found;
}

TEST(ShaderWindow, SavingRedrawsAndARightAnswerTurnsGreen) {
    const Folder folder;
    const Desktop desktop(folder, "lesson:write-blinn", "VISUAL=true");
    desktop.press("ctrl+shift+n");
    EXPECT_FALSE(showsSolved(desktop, folder));
    folder.write("blinn.frag", fragmentGiving("", "nothing"));
    waitUntil("the error", [&] { return desktop.count("blinn.frag:3: ") > 0; });
    EXPECT_THAT(withEdits({}, load(desktop.screenshot()).settings).shader.source, HasSubstr("Your turn"));
    folder.write("blinn.frag", kBlinnShader);
    waitUntil("the verdict", [&] { return showsSolved(desktop, folder); });
}

} // namespace
} // namespace shadelab::test
