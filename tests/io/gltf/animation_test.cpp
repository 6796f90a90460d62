#include "io/image/image_file.h"
#include "material/parameters.h"
#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

constexpr const char* kVisible = "/extensions/KHR_node_visibility/visible";

class GltfAnimation : public testing::Test {
protected:
    Shot shotAt(const std::string& settings) { return shotOf(file.writeTo(folder), settings); }
    Material materialAt(const std::string& settings) {
        return shotAt(settings).scene->groups().at(0).model->materials().at(0);
    }
    Image draw(const std::string& settings) {
        return render(file.writeTo(folder), "--lighting unlit --samples 1 --size 32x32 " + settings);
    }
    void hide(size_t node) {
        file.json["nodes"][node]["extensions"]["KHR_node_visibility"]["visible"] = false;
    }

    /// Black on the left and white on the right.
    Json addHalvedTexture() {
        const Image image = paint({16, 16}, [](vec2 uv) { return vec4(vec3(uv.x < 0.5F ? 0 : 1), 1); });
        return {
            {"index",
             file.add("textures",
                      {{"source", file.add("images", {{"bufferView", file.addView(encodePng(image))}})}})}};
    }

    /// All of the square follows one new joint, which this returns.
    size_t addSkin() {
        const Json rig = {{"JOINTS_0", file.addAccessor(std::vector<uint8_t>(16, 0), 4)},
                          {"WEIGHTS_0", file.addAccessor(std::vector<float>(16, 0.25F), 4)}};
        file.primitive()["attributes"].update(rig);
        file.json["nodes"][0]["skin"] = 0;
        const size_t joint = file.add("nodes", Json::object());
        file.add("skins", {{"joints", Json::array({joint})}});
        return joint;
    }

    Folder folder;
    GltfSquare file;
};

TEST_F(GltfAnimation, AHiddenNodeHidesTheMeshesAndLightsBelowItButNoCamera) {
    const size_t lamp = file.addLight({{"type", "point"}}, {0, 0, 1});
    file.addLight({{"type", "directional"}}, dvec3(0));
    file.add("cameras", {{"type", "perspective"}});
    const size_t below = file.add("nodes", {{"mesh", 0}, {"translation", {5, 0, 0}}, {"camera", 0}});
    file.json["nodes"][below]["extensions"]["KHR_node_visibility"]["visible"] = true;
    const size_t parent = file.add("nodes", {{"children", {lamp, below}}});
    hide(parent);
    file.animatePointer(fmt::format("/nodes/{}{}", parent, kVisible), std::vector<uint8_t>{0, 1}, "STEP");
    for (const auto& [time, isShown] : {std::pair{"rest", false}, {"0.9", false}, {"1", true}}) {
        const Shot shot = shotAt(std::string("--time ") + time);
        EXPECT_EQ(shot.scene->bounds().max.x, isShown ? 6 : 1) << time;
        EXPECT_EQ(shot.settings.lighting.lights.size(), isShown ? 2 : 1) << time;
        EXPECT_EQ(shot.scene->cameras().size(), 1);
    }
}

TEST_F(GltfAnimation, TheOnlyLightMayBeSwitchedOn) {
    hide(file.addLight({{"type", "point"}}, {0, 0, 1}));
    EXPECT_EQ(shotAt("").settings.lighting.lights, defaultLights()) << "it never shows";
    file.animatePointer(std::string("/nodes/1") + kVisible, std::vector<uint8_t>{0, 1}, "STEP");
    EXPECT_THAT(shotAt("--time 0").settings.lighting.lights, testing::IsEmpty());
    EXPECT_EQ(shotAt("--time 1").settings.lighting.lights.at(0).position, dvec3(0, 0, 1));
}

TEST_F(GltfAnimation, PointersMoveNodesLightsAndCameras) {
    file.addLight({{"type", "spot"}, {"color", {1, 0.5, 0}}, {"spot", {{"innerConeAngle", kPi / 18}}}},
                  {0, 0, 3});
    file.add("cameras", {{"type", "perspective"}, {"perspective", {{"yfov", 1}}}});
    file.json["nodes"][1]["camera"] = 0;
    const std::string light = "/extensions/KHR_lights_punctual/lights/0/";
    file.animatePointer("/nodes/0/translation", {0, 0, 0, 4, 0, 0});
    file.animatePointer(light + "intensity", {0, 8 * kPiF});
    file.animatePointer(light + "range", {2, 6});
    file.animatePointer(light + "spot/outerConeAngle", {kPiF / 6, kPiF / 2});
    file.animatePointer("/cameras/0/perspective/yfov", {kPiF / 6, kPiF / 2});
    const Shot shot = shotAt("--time 0.25");
    const Light& spot = shot.settings.lighting.lights.at(0);
    EXPECT_EQ(shot.scene->bounds().max.x, 2);
    EXPECT_TRUE(areNear(spot.color, {2, 1, 0}, 1e-5));
    EXPECT_TRUE(areNear({spot.cone, spot.range}, {10, 45, 3}, 1e-4));
    EXPECT_NEAR(shot.scene->cameras().at(0).lens->fov, 45, 1e-4);
    EXPECT_TRUE(areNear(movedInTime(shot, 0.25).settings.lighting.lights.at(0).color, {4, 2, 0}, 1e-5));
}

TEST_F(GltfAnimation, PointersMoveEveryParameterOfALobe) {
    std::vector<const Parameter*> moved;
    for (const Parameter& parameter : materialParameters()) {
        if (parameter.lobe) {
            std::vector<float> keys(parameter.isColor() ? 3 : 1, 1);
            keys.resize(2 * keys.size(), parameter.min == 1 ? 2 : 0.5F);
            file.animatePointer(fmt::format("/materials/0/extensions/{}/{}",
                                            infoOf(*parameter.lobe).extension, parameter.gltfName),
                                keys);
            moved.push_back(&parameter);
        }
    }
    const Material material = materialAt("--time 0.5");
    EXPECT_GE(moved.size(), 20);
    for (const Parameter* parameter : moved) {
        EXPECT_EQ(parameter->statedIn(material), vec3(parameter->min == 1 ? 1.5F : 0.75F))
            << parameter->gltfName;
    }
}

TEST_F(GltfAnimation, PointersMoveTheCoreValuesOfAMaterialWithinTheirLimits) {
    file.material()["normalTexture"] = file.material()["occlusionTexture"] = addHalvedTexture();
    file.animatePointer("/materials/0/pbrMetallicRoughness/baseColorFactor", {1, 1, 1, 1, 0, 0.5, 1, 0});
    file.animatePointer("/materials/0/pbrMetallicRoughness/metallicFactor", {0, 1});
    file.animatePointer("/materials/0/pbrMetallicRoughness/roughnessFactor", {0, 4});
    file.animatePointer("/materials/0/emissiveFactor", {0, 0, 0, 1, 0, 0.5});
    file.animatePointer("/materials/0/extensions/KHR_materials_emissive_strength/emissiveStrength", {0, 10});
    file.animatePointer("/materials/0/alphaCutoff", {0, 0.5});
    file.animatePointer("/materials/0/normalTexture/scale", {0, 4});
    file.animatePointer("/materials/0/occlusionTexture/strength", {1, 0.5});
    const Material material = materialAt("--time 0.5");
    EXPECT_EQ(vec4(material.color, material.opacity), vec4(0.5, 0.75, 1, 1)) << "it is opaque";
    EXPECT_EQ(material.metallic, 0.5F);
    EXPECT_EQ(material.roughness, 1.0F);
    EXPECT_EQ(material.emission, vec3(0.5, 0, 0.25));
    EXPECT_EQ(material.emissiveStrength, 5.0F);
    EXPECT_EQ(material.alphaCutoff, 0.25F);
    EXPECT_EQ(material.maps[MapRole::Normal].slopeScale, 2);
    EXPECT_EQ(material.maps[MapRole::Occlusion].strength, 0.75F);
    file.material()["alphaMode"] = "BLEND";
    EXPECT_EQ(materialAt("--time 0.5").opacity, 0.5F);
}

TEST_F(GltfAnimation, APointerScrollsATextureAndKeepsTheRestOfItsTransform) {
    Json map = addHalvedTexture();
    map["extensions"]["KHR_texture_transform"]["scale"] = {0.25, 1};
    file.material()["pbrMetallicRoughness"]["baseColorTexture"] = map;
    file.animatePointer(
        "/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset",
        {0, 0, 0.75, 0});
    for (const std::string engine : {"gl", "whitted"}) {
        // u runs from 0.375 to 0.625.
        const Image image = draw(fmt::format("{} --time 0.5 --engine {}", kHeadOn, engine));
        EXPECT_TRUE(shows(image, {-0.6, 0}, dvec3(0))) << engine;
        EXPECT_TRUE(shows(image, {0.6, 0}, dvec3(1))) << engine;
    }
}

TEST_F(GltfAnimation, ABadPointerIsNamed) {
    file.animatePointer("/materials/0/doubleSided", {0, 1});
    EXPECT_THAT(load(file.writeTo(folder)).warnings,
                testing::ElementsAre(HasSubstr("/materials/0/doubleSided")));
    for (const auto& [pointer, cause] :
         {std::pair{"/materials/3/alphaCutoff", "materials[3]"},
          {"/materials/0/emissiveFactor", "2 values for 2 times"},
          {"/extensions/KHR_lights_punctual/lights/0/range", "light 0 of 0"}}) {
        GltfSquare bad;
        bad.animatePointer(pointer, {0, 1});
        EXPECT_THAT(errorOf(bad.writeTo(folder)), HasSubstr(cause));
    }
}

TEST_F(GltfAnimation, InstancesShareTheShapeThatTheirNodesWeightsGive) {
    const size_t moves = file.addAccessor({0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0, 4}, 3);
    const size_t places = file.addAccessor({0, 0, 0, 3, 0, 0}, 3);
    file.primitive()["targets"].push_back({{"POSITION", moves}});
    file.json["nodes"][0]["weights"] = {0.25};
    file.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] = places;
    file.animate(0, "weights", "LINEAR", {0, 1}, {0, 1}, 1);
    for (const auto& [time, z] : {std::pair{"--time rest", 1.0}, {"--time 0.75", 3.0}}) {
        const Shot shot = shotAt(time);
        EXPECT_EQ(shot.scene->bounds(), (Bounds{{-1, -1, z}, {4, 1, z}}));
        EXPECT_EQ(shot.scene->groups().size(), 1);
    }
}

TEST_F(GltfAnimation, MorphTargetsMoveColoursAlphaAndUvs) {
    const Json target = {
        {"COLOR_0", file.addAccessor({-1, 0, 2, -1, -1, 0, 2, -1, -1, 0, 2, -1, -1, 0, 2, -1}, 4)}};
    const size_t colors = file.addAccessor(std::vector<float>(12, 0.8F), 3);
    const size_t shift = file.addAccessor({0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0}, 2);
    file.primitive()["attributes"]["COLOR_0"] = colors;
    file.primitive()["targets"] = Json::array({target, {{"TEXCOORD_0", shift}}});
    file.json["meshes"][0]["weights"] = {0.5, 0};
    EXPECT_TRUE(shows(draw(kHeadOn), {0, 0}, {0.3, 0.8, 1}));
    file.material()["alphaMode"] = "BLEND";
    EXPECT_TRUE(shows(draw(kHeadOn), {0, 0}, {0.15, 0.4, 0.5}));
    file.material()["pbrMetallicRoughness"]["baseColorTexture"] = addHalvedTexture();
    file.json["meshes"][0]["weights"] = {0, 1};
    EXPECT_TRUE(shows(draw(kHeadOn), {-0.5, 0}, dvec3(0.8)));
    EXPECT_TRUE(shows(draw(kHeadOn), {0.5, 0}, dvec3(0)));
}

TEST_F(GltfAnimation, ASkinIgnoresItsNodesTransformAndKeepsItsFront) {
    const size_t joint = addSkin();
    file.json["nodes"][joint]["translation"] = {0, 0, -1};
    for (const auto& [ofNode, ofJoint] : {std::pair{0, 1}, {-3, 1}, {1, -1}}) {
        file.json["nodes"][0]["scale"] = {ofNode, std::abs(ofNode), std::abs(ofNode)};
        file.json["nodes"][joint]["scale"] = {ofJoint, 1, 1};
        EXPECT_EQ(shotAt("").scene->bounds(), (Bounds{{-1, -1, -1}, {1, 1, -1}})) << ofNode;
        EXPECT_TRUE(shows(draw(kHeadOn), {0, 0}, dvec3(1))) << ofNode << " " << ofJoint;
    }
}

TEST_F(GltfAnimation, APartThatGrowsFromNothingIsFramedAndDrawn) {
    file.json["nodes"][0].update({{"scale", {0, 0, 0}}, {"translation", {500, 0, 0}}});
    file.animate(0, "scale", "LINEAR", {0, 1}, {0, 0, 0, 100, 100, 100}, 3);
    EXPECT_EQ(shotAt("--time 0.5").scene->frame(), (Bounds{{400, -100, 0}, {600, 100, 0}}));
    for (const std::string engine : {"--engine gl", "--engine scanline", "--engine path"}) {
        EXPECT_TRUE(shows(draw(engine + " --time 1"), {0, 0}, dvec3(1))) << engine;
        EXPECT_TRUE(shows(draw(engine), {0, 0}, dvec3(0))) << engine;
    }
    file.add("nodes", {{"mesh", 0}});
    EXPECT_EQ(shotAt("").scene->frame().max.x, 1);
    EXPECT_EQ(shotAt("--time 0").scene->frame(), (Bounds{{-1, -100, 0}, {600, 100, 0}}));
}

} // namespace

} // namespace shadelab::test
