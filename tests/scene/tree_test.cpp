#include "io/state/json.h"
#include "measure/scene_report.h"
#include "tests/support/picture.h"

#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

constexpr std::string_view kVertices = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

/// "name<parent:triangles" for each part.
std::string partsIn(const std::string& source, std::string_view settings = "") {
    const Shot shot = shotOf(source, settings);
    std::string text;
    for (const PartReport& part : reportOn(*shot.scene).parts) {
        text += fmt::format("{}<{}:{} ", part.name, part.parent, part.triangles);
    }
    return text;
}

TEST(Parts, FollowObjectsAndGroupsInTheFilesOrder) {
    const Folder folder;
    const std::string model = folder.write(
        "chair.obj",
        fmt::format("{}f 1 2 3\n"
                    "g unused\no seat\nf 1 2 3 4\ng left leg\nl 1 2\ng back # a comment\nf 1 2 3\n"
                    "o cushion\nf 1 2 3\ng broken\nf 1 2 99\no seat\nf 1 3 4\n",
                    kVertices));
    EXPECT_EQ(partsIn(model), "chair<:1 seat<:3 left leg<seat:0 back<seat:1 cushion<:1 ");

    const Json parts = Json::parse(folder.run("shadelab info chair.obj --json").out)["parts"];
    ASSERT_EQ(parts.size(), 5);
    EXPECT_EQ(parts[3]["name"], "back");
    EXPECT_EQ(parts[3]["triangles"], 1);
}

TEST(Parts, SurviveSubdivisionAndTessellationAndShareADrawCall) {
    const Folder folder;
    const std::string model = folder.write(
        "both.obj", fmt::format("{}o patch\ncstype bezier\ndeg 1 1\n"
                                "surf 0 1 0 1 1 2 4 3\nparm u 0 1\nparm v 0 1\nend\no quad\nf 1 2 3 4\n",
                                kVertices));
    EXPECT_EQ(partsIn(model, "--tessellation 1 --subdivide 1"), "patch<:2 quad<:8 ");
    EXPECT_EQ(partsOf(shotOf(model, "--preset plain")).size(), 1);
}

TEST(Nodes, KeepTheirTreeAndRotateAboutXThenYThenZ) {
    const Folder folder;
    folder.write("dart.obj", "v 0 0 0\nv 0 2 0\nv 0 0 1\nf 1 2 3\n");
    const Document document = load(folder.write("scene.json", R"({"version": 1, "nodes": [
        {"name": "arm", "translation": [5, 0, 0], "children": [
            {"name": "hand", "model": "dart.obj", "rotation": [90, 90, 180]}]}]})"));
    const Node& hand = document.scene->root().children.at(0).children.at(0);
    EXPECT_EQ(hand.name, "hand");
    EXPECT_EQ(document.scene->groups().at(0).instances.at(0).node, &hand);
    // +Y goes to +Z, to +X and to -X. +Z goes to -Y, stays, and goes to +Y.
    EXPECT_TRUE(areNear(document.scene->bounds().min, {3, 0, 0}, 1e-6));
    EXPECT_TRUE(areNear(document.scene->bounds().max, {5, 1, 0}, 1e-6));
    EXPECT_EQ(partsIn(folder / "scene.json"), "hand<:1 ");
}

} // namespace

} // namespace shadelab::test
