#include "tests/support/folder.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

/// Installs the build, and then moves the tree.
class Installed : public testing::Test {
protected:
    void SetUp() override {
        const std::string build = toString(toPath(SHADELAB_PROGRAM).parent_path());
        ASSERT_EQ(
            folder.run(fmt::format("cmake --install '{}' --prefix first && mv first moved", build)).status,
            0);
    }

    std::string completions(const std::string& line) const {
        folder.write(
            "try.bash",
            fmt::format("source moved/share/bash-completion/completions/shadelab\n"
                        "COMP_LINE='{0}' COMP_POINT={1} COMP_WORDS=({0})\n"
                        "COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))\n_shadelab\necho \"${{COMPREPLY[*]}}\"",
                        line, line.size()));
        return folder.run("bash try.bash").out;
    }

    Folder folder;
};

TEST_F(Installed, TheMovedTreeUsesOnlyItsOwnFiles) {
    const Outcome info = folder.run("moved/bin/shadelab info demo:bricks");
    EXPECT_THAT(info.out, HasSubstr("moved/share/shadelab/textures/brick-diffuse.jpg"));
    EXPECT_THAT(info.out, testing::Not(HasSubstr(sourcePath("assets"))));
    EXPECT_EQ(folder.run("moved/bin/shadelab render --size 32x32 -o a.png").status, 0);
    EXPECT_THAT(folder.read("moved/share/applications/shadelab.desktop"),
                testing::AllOf(HasSubstr("Icon=shadelab"), HasSubstr("MimeType=model/obj;")));
    EXPECT_TRUE(folder.has("moved/share/icons/hicolor/scalable/apps/shadelab.svg"));
    EXPECT_THAT(folder.read("moved/share/man/man1/shadelab.1"),
                HasSubstr("\\-\\-shading flat | gouraud | phong"));
}

TEST_F(Installed, BashCompletesCommandsFlagsValuesAndDemos) {
    EXPECT_EQ(completions("shadelab ren"), "render\n");
    EXPECT_EQ(completions("shadelab probe --pix"), "--pixel\n");
    EXPECT_EQ(completions("shadelab render --shading g"), "gouraud\n");
    EXPECT_EQ(completions("shadelab demo:cor"), "cornell\n");
    EXPECT_EQ(completions("shadelab render mov"), "moved\n");
    folder.write("pot.OBJ", "");
    folder.write("pot.mtl", "");
    EXPECT_EQ(completions("shadelab render pot"), "pot.OBJ\n");
    EXPECT_EQ(completions("shadelab compare pot.m"), "pot.mtl\n");
}

} // namespace

} // namespace shadelab::test
