#include "io/image/image_file.h"
#include "tests/support/gltf.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

class Outputs : public testing::Test {
protected:
    Outputs() {
        folder.writeModel(kSquare, "Kd 1 1 1");
        addImages({"a.png", "b.png"});
    }

    void addImages(std::initializer_list<const char*> names) const {
        for (const char* name : names) {
            folder.write(name, paint({8, 8}, [](vec2 uv) { return vec4(uv, 0, 1); }));
        }
    }

    /// `file` is the one at stake, where that is not the name after -o.
    void expectKept(const std::string& command, const std::string& output, const std::string& file = "",
                    const char* words = "is an input") const {
        const std::string before = folder.read(file.empty() ? output : file);
        const Outcome outcome = folder.run(fmt::format("shadelab {} -o {}", command, output));
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_THAT(outcome.err, HasSubstr(words)) << command;
        EXPECT_EQ(folder.read(file.empty() ? output : file), before) << command;
    }

    Folder folder;
    const std::string draw = "render model.obj --preset plain --size 8x8 ";
};

TEST_F(Outputs, NoImageThatACommandIsGivenIsWrittenOver) {
    expectKept("compare a.png b.png", "a.png");
    expectKept("compare a.png b.png", "b.png");
    expectKept(draw + "--versus image=a.png", "a.png");
    expectKept(draw + "--versus diffuse-map=a.png", "a.png");
    expectKept(draw + "--light 'spot image=a.png'", "a.png");
    expectKept("brdf model.obj --versus image=a.png", "a.png");
    expectKept("measure model.obj --size 8x8 --vary diffuse-map=a.png,b.png", "b.png");
    expectKept("sheet model.obj --size 8x8 --vary shading=flat --reference diffuse-map=b.png", "b.png");
}

TEST_F(Outputs, NoFrameOrFaceOfAnInputIsWrittenOver) {
    addImages({"fire-001.png", "fire-002.png", "cube/px.png", "cube/nx.png", "cube/py.png", "cube/ny.png",
               "cube/pz.png", "cube/nz.png"});
    expectKept(draw + "--diffuse-map fire-%03d.png", "fire-002.png");
    expectKept(draw + "--environment cube", "cube/ny.png");
    expectKept(draw + "--versus diffuse-map=fire-%03d.png --turntable 3", "fire.png", "fire-002.png");
    EXPECT_FALSE(folder.has("fire-000.png"));
}

TEST_F(Outputs, NoMapThatALibraryNamesIsWrittenOverThoughItIsSkipped) {
    addImages({"maps/c.png", "skin.1002.png"});
    for (const char* statements : {"refl -type sphere a.png", "map_Kd b.png\nmap_Ka a.png", "decal a.png",
                                   "map_Kd a.png\nmap_Kd b.png", "newmtl unused\nmap_Ks a.png"}) {
        folder.writeModel(kSquare, statements);
        expectKept(draw, "a.png");
    }
    folder.writeModel(kSquare, "map_Ps C:\\work\\C.PNG\nmap_Kd skin.<UDIM>.png");
    expectKept(draw, "maps/c.png");
    expectKept(draw, "skin.1002.png");
}

TEST_F(Outputs, NoImageOfAGltfIsWrittenOverThoughNothingUsesIt) {
    GltfSquare file;
    file.add("images", {{"uri", "a%2Epng"}});
    expectKept("render --size 8x8 " + file.writeTo(folder), "a.png");
}

TEST_F(Outputs, AnInputIsKnownUnderAnyName) {
    fs::create_symlink("a.png", folder / "soft.png");
    fs::create_hard_link(folder / "a.png", folder / "hard.png");
    fs::create_symlink("model.obj", folder / "model.png");
    for (const char* name : {"soft.png", "hard.png", "./a.png"}) {
        expectKept("compare a.png b.png", name);
    }
    expectKept(draw, "model.png");
}

TEST_F(Outputs, AScreenshotIsReplacedOnlyByAScreenshot) {
    ASSERT_EQ(folder.run("shadelab " + draw + "-o shot.png").status, 0);
    expectKept("brdf shot.png", "shot.png");
    expectKept("measure shot.png", "shot.png");
    expectKept("render shot.png --diffuse-map shot.png", "shot.png");
    ASSERT_EQ(folder.run("shadelab render shot.png --size 5x4 -o shot.png").status, 0);
    EXPECT_EQ(readImage(folder / "shot.png").size(), ivec2(5, 4));
}

TEST_F(Outputs, AScreenshotFindsShadelabsOwnImagesWhereverItIsMoved) {
    ASSERT_EQ(folder.run("shadelab render lesson:projector --size 16x16 -o shot.png").status, 0);
    const Outcome moved = folder.run(
        "mkdir -p far/away && mv shot.png far/away && shadelab render far/away/shot.png -o again.png");
    EXPECT_EQ(moved.err, "");
    EXPECT_THAT(folder.read("again.png"), HasSubstr("image=asset:textures/rose-window.png"));
}

TEST_F(Outputs, AReadOnlyFileIsKeptAndAnyOtherKeepsItsPermissions) {
    fs::permissions(folder / "a.png", static_cast<fs::perms>(0444));
    expectKept(draw, "a.png", "", "read-only");
    for (const auto permissions : {static_cast<fs::perms>(0600), static_cast<fs::perms>(0664)}) {
        fs::permissions(folder / "b.png", permissions);
        ASSERT_EQ(folder.run("umask 022; shadelab " + draw + "-o b.png").status, 0);
        EXPECT_EQ(fs::status(folder / "b.png").permissions(), permissions);
    }
    ASSERT_EQ(folder.run("umask 027; shadelab " + draw + "-o new.png").status, 0);
    EXPECT_EQ(fs::status(folder / "new.png").permissions(), static_cast<fs::perms>(0640));
}

TEST_F(Outputs, AScreenshotOfAModelWhoseNameIsNotUtf8OpensAgain) {
    folder.writeModel(kSquare, "Kd 0 1 0", "d\xE9j\xE0/caf\xE9");
    folder.writeModel(kSquare, "Kd 1 0 0", "déjà/café");
    fs::create_directory(folder / "out");
    ASSERT_EQ(folder
                  .run("shadelab render 'd\xE9j\xE0/caf\xE9.obj' --preset plain --size 8x8 -o out/shot.png" +
                       kHeadOn)
                  .status,
              0);
    EXPECT_EQ(folder.run("shadelab render out/shot.png -o again.png").err, "");
    EXPECT_TRUE(shows(readImage(folder / "again.png"), {0, 0}, {0, 1, 0}));
}

} // namespace
} // namespace shadelab::test
