#include "io/obj/mtl/mtl_writer.h"
#include "render/view/picking.h"
#include "scene/edits/materials.h"
#include "scene/edits/part_tree.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kFloor = "o floor\nusemtl Grey\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 "
                               "0\nvt 1 1\nvt 0 1\nf -4/1 -3/2 -2/3 -1/4\n";
constexpr const char* kLeft =
    "o roof\ng left\nusemtl Old gold\nv -0.5 -0.2 0.3\nv 0 -0.2 0.3\nv 0 0.2 0.3\nf -3 -2 -1\n";
constexpr const char* kRight =
    "o roof\ng right\nusemtl Old gold\nv 0.1 -0.2 0.3\nv 0.5 -0.2 0.3\nv 0.5 0.2 0.3\nf -3 -2 -1\n";
const std::string kShadowed =
    kHeadOn + "--size 64x64 --shadows hard --light 'directional direction=0.5,0.3,-1' ";

std::string writeHouse(const Folder& folder, const std::string& name,
                       std::initializer_list<const char*> parts, std::string_view grey = "",
                       std::string_view gold = "") {
    folder.write(
        name + ".mtl",
        fmt::format(
            "newmtl Grey\nKd 0.5 0.5 0.5\n{}\nnewmtl Old gold\nKd 0.8 0.5 0.1\nKs 0.5 0.5 0.5\nNs 10\n{}\n",
            grey, gold));
    std::string text = fmt::format("mtllib {}.mtl\n", name);
    for (const char* part : parts) {
        text += part;
    }
    return folder.write(name + ".obj", text);
}

class Edits : public testing::TestWithParam<std::string> {
protected:
    Image draw(const std::string& source, const std::string& settings = "") const {
        return render(source, fmt::format("{} --samples 4 --engine {} {}", kShadowed, GetParam(), settings));
    }

    Folder folder;
    std::string house = writeHouse(folder, "house", {kFloor, kLeft, kRight});
};

TEST_P(Edits, HiddenPartsDrawAndCastAsIfTheFileLackedThem) {
    const Image withoutLeft = draw(writeHouse(folder, "a", {kFloor, kRight}));
    EXPECT_LT(agreement(draw(house), withoutLeft, 1), 0.98);
    EXPECT_GT(agreement(draw(house, "--hide left"), withoutLeft, 1), 0.999);
    EXPECT_GT(agreement(draw(house, "--only floor --only right"), withoutLeft, 1), 0.999);
    EXPECT_GT(agreement(draw(house, "--only '#0-2' --hide '#1'"), withoutLeft, 1), 0.999);
    EXPECT_GT(agreement(draw(house, "--hide roof"), draw(writeHouse(folder, "b", {kFloor})), 1), 0.999);
    EXPECT_EQ(meanOf(draw(house, "--hide roof --hide floor")), 0);
}

TEST_P(Edits, ASectionDrawsAsAFileThatEndsThere) {
    // x > -0.25 takes the right roof whole, and cuts the left one at the middle of two of its sides.
    const char* floor = "usemtl Grey\nv -1 -1 0\nv -0.25 -1 0\nv -0.25 1 0\nv -1 1 0\nf -4 -3 -2 -1\n";
    const char* roof = "usemtl Old gold\nv -0.5 -0.2 0.3\nv -0.25 -0.2 0.3\nv -0.25 0 0.3\nf -3 -2 -1\n";
    EXPECT_GT(
        agreement(draw(house, "--section 2,0,0,0.5"), draw(writeHouse(folder, "cut", {floor, roof})), 1),
        0.99);
    EXPECT_EQ(meanOf(draw(house, "--section 1,0,0,5")), 0);
}

TEST_P(Edits, AnEditedMaterialDrawsAsAFileThatSaysTheSame) {
    const std::string map =
        folder.write("leaf map.png", paint({8, 8}, [](vec2 uv) { return vec4(uv, 1, uv.x < 0.5F ? 1 : 0); }));
    const std::string slope =
        folder.write("slope.png", paint({8, 8}, [](vec2 uv) { return vec4(vec3(uv.x), 1); }));
    const std::tuple<std::string, std::string, std::string> cases[] = {
        {"name=Old gold Kd=0,0.7,0.3 Ns=80", "", "Kd 0 0.7 0.3\nNs 80"},
        {"ke=0.2 Ks=0.1,0.2,0.3", "Ke 0.2\nKs 0.1 0.2 0.3", "Ke 0.2\nKs 0.1 0.2 0.3"},
        {"name=Grey Pr=0.4 Pm=1", "Pr 0.4\nPm 1", ""},
        {"name=\"Old gold\" Tr=0.25", "", "d 0.75"},
        {"name=Old gold d=0.2 Ni=1.4", "", "d 0.2\nNi 1.4"},
        {"name=Grey map_Kd=" + map, "map_Kd leaf map.png", ""},
        {"name=Grey bump=" + slope, "bump slope.png", ""}};
    const Image plain = draw(house, "--lighting auto");
    for (const auto& [edit, grey, gold] : cases) {
        const Image edited = draw(house, fmt::format("--lighting auto --edit-material '{}'", edit));
        EXPECT_EQ(edited,
                  draw(writeHouse(folder, "said", {kFloor, kLeft, kRight}, grey, gold), "--lighting auto"))
            << edit;
        EXPECT_NE(edited, plain) << edit;
    }
}

TEST_P(Edits, TheViewsOfDataShowTheMaterialAndTheSide) {
    const std::string model = writeHouse(folder, "data", {kFloor, kLeft, kRight}, "Pr 0.6\nPm 0.2");
    const dvec2 floor(0.8, 0.8);
    const dvec2 left(-0.1, -0.15);
    const dvec2 right(0.6, -0.15);
    EXPECT_TRUE(shows(draw(model, "--view albedo --exposure 2"), left, {0.8, 0.5, 0.1}));
    const Image roughness = draw(model, "--view roughness");
    EXPECT_TRUE(areNear(levelsAt(roughness, floor), dvec3(0.6 * 255), 1));
    EXPECT_TRUE(areNear(levelsAt(roughness, left), dvec3(std::pow(2.0 / 12, 0.25) * 255), 1));
    EXPECT_TRUE(areNear(levelsAt(draw(model, "--view metalness"), floor), dvec3(0.2 * 255), 1));
    EXPECT_TRUE(areNear(levelsAt(draw(model, "--view facing"), floor), dvec3(0.2, 0.4, 0.9) * 255.0, 1));
    EXPECT_TRUE(
        areNear(levelsAt(draw(model, "--view facing --eye 0,0,-1"), floor), dvec3(0.9, 0.2, 0.2) * 255.0, 1));
    const Image parts = draw(model, "--view parts");
    EXPECT_GT(glm::distance(levelsAt(parts, left), levelsAt(parts, right)), 60);
    EXPECT_GT(glm::distance(levelsAt(parts, left), levelsAt(parts, floor)), 60);
    EXPECT_EQ(levelsAt(draw(model, "--view parts --hide left"), right), levelsAt(parts, right));
}

INSTANTIATE_TEST_SUITE_P(Engines, Edits, testing::Values("gl", "scanline", "whitted", "path"));

TEST(Parts, HidingAndCuttingLeaveAnAutomaticCameraWhereItWas) {
    const Folder folder;
    const std::string house = writeHouse(folder, "house", {kFloor, kLeft, kRight});
    const auto eyeUnder = [&](const char* settings) {
        const Shot shot = shotOf(house, settings);
        return resolveCamera(*shot.scene, shot.settings).eye;
    };
    EXPECT_EQ(eyeUnder("--only left"), eyeUnder(""));
    EXPECT_EQ(eyeUnder("--section 1,0,0,0"), eyeUnder(""));
}

TEST(Parts, InstancesAreCutInTheWorldAndNamedApart) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    const std::string scene =
        folder.write("pair.json", R"({"version": 2, "nodes": [{"name": "pair", "children": [
        {"model": "model.obj", "scale": 0.4, "translation": [-0.5, 0, 0]},
        {"model": "model.obj", "scale": [-0.4, 0.4, 1], "rotation": [0, 0, 90], "translation": [0.5, 0, 0]}]}]})");
    const Image cut = render(scene, kHeadOn + "--section 1,0,0,-0.6");
    EXPECT_TRUE(shows(cut, {-0.2, 0.3}, dvec3(1)) && shows(cut, {0.58, 0.3}, dvec3(1)) &&
                shows(cut, {0.62, -0.3}, dvec3(0)));

    const PartTree tree(*load(scene).scene);
    EXPECT_THAT(tree.namesFor({true, true}), ElementsAre("pair"));
    EXPECT_THAT(tree.namesFor({false, true}), ElementsAre("#1"));
    EXPECT_EQ(tree.entries().front().triangles, 4);
    const Shot shot = shotOf(scene, kHeadOn + "--size 64x64 --hide '#0'");
    const Camera camera = resolveCamera(*shot.scene, shot.settings);
    EXPECT_FALSE(pickAt(shot, camera, {-0.5, 0}));
    const std::optional<Pick> pick = pickAt(shot, camera, {0.8, 0.3});
    ASSERT_TRUE(pick);
    EXPECT_EQ(pick->part, 1);
    EXPECT_TRUE(areNear(pick->position, {0.8, 0.3, 0}, 1e-6));
    EXPECT_TRUE(areNear(pick->nearestCorner, {0.9, 0.4, 0}, 1e-6));
}

TEST(Parts, AnUnknownNameIsAnErrorInAFlagAndAWarningInAFile) {
    const Folder folder;
    writeHouse(folder, "house", {kFloor, kLeft});
    const Outcome flag = folder.run("shadelab render house.obj --hide lefft -o a.png");
    EXPECT_EQ(flag.status, 2);
    EXPECT_THAT(flag.err, HasSubstr("--hide: there is no part 'lefft'; did you mean 'left'?"));
    EXPECT_THAT(folder.run("shadelab render house.obj --edit-material 'name=Gray d=1' -o a.png").err,
                HasSubstr("no material 'Gray'"));
    EXPECT_THAT(folder.run("shadelab render house.obj --edit-material 'Kx=1' -o a.png").err,
                HasSubstr("a material has no 'Kx'"));
    folder.write("old.json",
                 R"({"version": 2, "settings": {"hide": "gone"}, "nodes": [{"model": "house.obj"}]})");
    const Outcome stored = folder.run("shadelab render old.json --size 8x8 -o a.png");
    EXPECT_EQ(stored.status, 0);
    EXPECT_THAT(stored.err, HasSubstr("no part 'gone'"));
}

TEST(MaterialEdits, AnyNameAndPathSurviveTheirText) {
    for (const char* name : {"", "a b", " a", "a=b", "a \"b\" c=d", "it's", "Kd=1"}) {
        const MaterialEdit edit{name,
                                {{"Kd", {0.1, 0.2, 0.3}}, {"d", dvec3(0.5)}},
                                {{"map_Kd", "x " + std::string(name) + ".png"}, {"norm", ""}}};
        EXPECT_EQ(parseMaterialEdit(formatMaterialEdit(edit)), edit) << name;
    }
    EXPECT_EQ(parseMaterialEdit("name = a  KD = 1, 0.5, 0  Ns=3"),
              parseMaterialEdit("name=a Kd=1,0.5,0 Ns=3"));
}

TEST(MaterialEdits, AScreenshotFindsTheirMapsFromItsOwnFolder) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    folder.write("red.png", paint({2, 2}, [](vec2) { return vec4(1, 0, 0, 1); }));
    folder.write("shots/.keep", "");
    ASSERT_EQ(folder
                  .run("shadelab render model.obj --preset plain --size 16x16 --edit-material map_Kd=red.png "
                       "-o shots/a.png" +
                       kHeadOn)
                  .status,
              0);
    EXPECT_TRUE(
        shows(OfflineRenderer(graphics).render(shotOf(folder / "shots/a.png", "")), {0, 0}, {1, 0, 0}));
    EXPECT_EQ(folder.run("shadelab render shots/a.png -o red.png").status, 2);
}

TEST(MaterialEdits, AnImageThatReplacesAPackedMapIsReadFromTheSameChannel) {
    const Folder folder;
    folder.write("old.png", paint({4, 4}, [](vec2) { return vec4(1); }));
    folder.write("packed.png", paint({4, 4}, [](vec2) { return vec4(1, 0.6F, 0.2F, 1); }));
    folder.write("grey.png", paint({4, 4}, [](vec2) { return vec4(0.4F, 0.4F, 0.4F, 1); }));
    const std::string model =
        folder.writeModel(kSquare, "map_Pr -imfchan g old.png\nmap_Pm -imfchan b old.png");
    const auto valueOf = [&](MapRole role, const char* image) {
        const Shot shot =
            shotOf(model, fmt::format("--edit-material 'map_Pr={0} map_Pm={0}'", toString(folder / image)));
        return materialsByName(*shot.scene).front()->maps[role].texture->image().at(0, 0).r;
    };
    EXPECT_NEAR(valueOf(MapRole::Roughness, "packed.png"), 0.6, 0.003);
    EXPECT_NEAR(valueOf(MapRole::Metalness, "packed.png"), 0.2, 0.003);
    EXPECT_NEAR(valueOf(MapRole::Metalness, "grey.png"), 0.4, 0.003);
}

TEST(MaterialEdits, AnExportedLibraryDrawsTheSame) {
    const Folder folder;
    folder.write("waves.png", paint({8, 8}, [](vec2 uv) { return vec4(uv, 0.5F, 1); }));
    const std::string model =
        folder.writeModel(kSquare, "map_Kd -s 2 1 waves.png\nmap_Pr -imfchan g waves.png");
    const std::string settings = kHeadOn + "--lighting auto ";
    const std::string edit = "--edit-material 'Kd=0.9,0.5,0.5 Pm=0.5 Ke=0,0,0.1'";
    const Image edited = render(model, settings + edit);
    const Shot shot = shotOf(model, edit);
    EXPECT_EQ(writeMtl(folder / "edited.mtl", std::array{*materialsByName(*shot.scene).front()}), "");
    fs::rename(folder / "edited.mtl", folder / "model.mtl");
    EXPECT_EQ(render(model, settings), edited);
}

} // namespace
} // namespace shadelab::test
