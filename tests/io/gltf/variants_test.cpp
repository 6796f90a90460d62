#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

/// Two primitives that share a white material. "ruby" makes the left one red, and "jade" both green.
GltfSquare squareWithVariants() {
    GltfSquare file;
    Json left = file.primitive();
    Json right = left;
    left["attributes"] = {{"POSITION", file.addAccessor({-1, -1, 0, 0, -1, 0, 0, 1, 0, -1, 1, 0}, 3)}};
    right["attributes"] = {{"POSITION", file.addAccessor({0, -1, 0, 1, -1, 0, 1, 1, 0, 0, 1, 0}, 3)}};
    file.add(
        "materials",
        Json::parse(
            R"({"name": "red", "pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1], "metallicFactor": 0}})"));
    file.add(
        "materials",
        Json::parse(R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1], "metallicFactor": 0}})"));
    left["extensions"]["KHR_materials_variants"]["mappings"] =
        Json::parse(R"([{"material": 1, "variants": [0]}, {"material": 2, "variants": [1]}])");
    right["extensions"]["KHR_materials_variants"]["mappings"] =
        Json::parse(R"([{"material": 2, "variants": [1]}])");
    file.json["meshes"][0]["primitives"] = Json::array({left, right});
    file.json["extensions"]["KHR_materials_variants"]["variants"] =
        Json::parse(R"([{"name": "ruby"}, {"name": "jade"}])");
    file.json["extensionsRequired"] = file.json["extensionsUsed"] = Json::array({"KHR_materials_variants"});
    return file;
}

testing::AssertionResult showsHalves(const std::string& model, const std::string& settings, const dvec3& left,
                                     const dvec3& right) {
    const Image image = render(model, kHeadOn + "--lighting unlit --samples 1 --size 16x16 " + settings);
    const testing::AssertionResult result = shows(image, {-0.5, 0}, left);
    return result ? shows(image, {0.5, 0}, right) : result;
}

TEST(GltfVariants, EachPrimitiveTakesItsOwnMappingOrKeepsItsMaterial) {
    const Folder folder;
    const std::string model = squareWithVariants().writeTo(folder);
    EXPECT_THAT(load(model).warnings, testing::IsEmpty());
    for (const std::string engine : {"--engine gl", "--engine scanline", "--engine truth"}) {
        EXPECT_TRUE(showsHalves(model, engine, dvec3(1), dvec3(1))) << engine;
        EXPECT_TRUE(showsHalves(model, engine + " --material-variant ruby", {1, 0, 0}, dvec3(1))) << engine;
        EXPECT_TRUE(showsHalves(model, engine + " --material-variant 1", {0, 1, 0}, {0, 1, 0})) << engine;
    }
}

TEST(GltfVariants, AVariantHoldsThroughPosesSubdivisionAndEdits) {
    const Folder folder;
    GltfSquare file = squareWithVariants();
    const size_t moves = file.addAccessor({0, 0, -0.01, 0, 0, -0.01, 0, 0, -0.01, 0, 0, -0.01}, 3);
    file.primitive()["targets"].push_back({{"POSITION", moves}});
    file.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = Json::object();
    file.animatePointer("/nodes/0/weights/0", {0, 1});
    file.animatePointer("/materials/1/pbrMetallicRoughness/baseColorFactor", {1, 0, 0, 1, 1, 0, 1, 1});
    const std::string model = file.writeTo(folder);
    EXPECT_TRUE(showsHalves(model, "--material-variant ruby --time 0.5", {1, 0, 0.5}, dvec3(1)));
    EXPECT_TRUE(showsHalves(model, "--material-variant ruby --subdivide 1", {1, 0, 0}, dvec3(1)));
    EXPECT_TRUE(showsHalves(model, "--material-variant ruby --edit-material 'name=red Kd=0,0,1'", {0, 0, 1},
                            dvec3(1)));
    EXPECT_EQ(folder
                  .run("shadelab render model.glb -o out.png --size 8x8 --material-variant ruby "
                       "--edit-material 'name=red Kd=0,0,1'")
                  .err,
              "");
}

TEST(GltfVariants, InfoListsThemAndAWrongNameIsRefused) {
    const Folder folder;
    GltfSquare file = squareWithVariants();
    file.addLight({{"type", "point"}, {"intensity", kPi}, {"range", 4}}, {1, 2, 3});
    file.writeTo(folder);
    const Json info = Json::parse(folder.run("shadelab info model.glb --json").out);
    EXPECT_EQ(info["variants"], Json::array({"ruby", "jade"}));
    EXPECT_EQ(info["lights"][0]["position"], Json::array({1, 2, 3}));
    EXPECT_EQ(info["lights"][0]["color"], Json::array({1, 1, 1}));
    EXPECT_EQ(info["lights"][0]["range"], 4);
    EXPECT_THAT(folder.run("shadelab info model.glb").out,
                testing::AllOf(HasSubstr("jade"), HasSubstr("range=4")));

    const Outcome wrong = folder.run("shadelab render model.glb -o out.png --material-variant rubi");
    EXPECT_EQ(wrong.status, 2);
    EXPECT_THAT(wrong.err, HasSubstr("there is no material variant 'rubi'; choose from ruby, jade"));
    file.primitive()["extensions"]["KHR_materials_variants"]["mappings"][0]["variants"][0] = 5;
    EXPECT_THAT(errorOf(file.writeTo(folder)), HasSubstr("variant 5 of 2"));
}

} // namespace

} // namespace shadelab::test
