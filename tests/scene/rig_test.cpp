#include "scene/rig.h"

#include "io/image/image_file.h"
#include "tests/support/gltf.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

/// Its first target lifts it by 1, and its second, which has no name, moves it right by 1.
GltfSquare morphedSquare() {
    GltfSquare file;
    const size_t up = file.addAccessor({0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0}, 3);
    const size_t right = file.addAccessor({1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0}, 3);
    file.primitive()["targets"] = Json::array({{{"POSITION", up}}, {{"POSITION", right}}});
    file.json["meshes"][0]["extras"]["targetNames"] = {"Lift"};
    file.json["meshes"][0]["weights"] = {0, 0.25};
    return file;
}

TEST(Rig, AMorphWeightTakesThePlaceOfTheFilesAndTheAnimations) {
    const Folder folder;
    GltfSquare file = morphedSquare();
    file.animate(0, "weights", "LINEAR", {0, 1}, {0, 0, 1, 1}, 1);
    const std::string path = folder.write("square.glb", file.glb());
    const auto centerWith = [&](const char* settings) {
        return shotOf(path, settings).scene->bounds().center();
    };
    EXPECT_TRUE(areNear(centerWith("--morph Lift=0.5"), {0.25, 0.5, 0}, 1e-6));
    EXPECT_TRUE(areNear(centerWith("--morph 1=2"), {2, 0, 0}, 1e-6));
    EXPECT_TRUE(areNear(centerWith("--morph Lift=0 --time 0.5"), {0.5, 0, 0}, 1e-6));
    EXPECT_THAT(
        folder.run("shadelab render square.glb --morph Smile=1 --engine scanline --size 8x8 -o a.png").err,
        testing::HasSubstr("no target 'Smile'"));
}

TEST(Rig, ABoneRunsFromEachJointToTheOneAboveIt) {
    const Folder folder;
    GltfSquare file;
    file.primitive()["attributes"]["JOINTS_0"] = file.addAccessor(std::vector<uint8_t>(16, 1), 4);
    file.primitive()["attributes"]["WEIGHTS_0"] = file.addAccessor(std::vector<float>(16, 0.25F), 4);
    file.json["nodes"][0]["skin"] = 0;
    file.add("nodes", {{"translation", {-0.5, 0, 0}}, {"children", {2}}});
    file.add("nodes", {{"translation", {0.5, 0, 0}}});
    file.add("skins", {{"joints", {1, 2}}});
    const std::string path = folder.write("square.glb", file.glb());
    const std::vector<Bone> bones = bonesOf(*load(path).scene);
    ASSERT_EQ(bones.size(), 2);
    EXPECT_FALSE(bones[0].parent);
    EXPECT_EQ(bones[1].parent, dvec3(-0.5, 0, 0));
    EXPECT_EQ(bones[1].joint, dvec3(0));

    const std::string command = "shadelab render square.glb --preset plain --size 200x200" + kHeadOn;
    ASSERT_EQ(folder.run(command + "--light none --skeleton on -o bones.png").status, 0);
    const Image picture = readImage(folder / "bones.png");
    EXPECT_GT(picture.at(75, 100).b, 0.3);
    EXPECT_EQ(picture.at(125, 100).b, picture.at(125, 150).b);
}

} // namespace
} // namespace shadelab::test
