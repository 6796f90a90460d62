#include "base/algorithm.h"
#include "image/metrics.h"
#include "io/image/image_file.h"
#include "io/zip/archive.h"
#include "tests/support/gltf.h"
#include "tests/support/picture.h"

#include <glm/gtc/type_ptr.hpp>
#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// What `shadelab export` has written, which assimp must be able to load.
struct Exported {
    Exported(const Folder& folder, const std::string& arguments) : path(folder / "out.glb") {
        const Outcome outcome = folder.run("shadelab export -o out.glb " + arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        warnings = outcome.err;
        bytes = folder.read("out.glb");
        uint32_t length = 0;
        std::memcpy(&length, &bytes[12], 4);
        json = Json::parse(bytes.substr(20, length));
        EXPECT_EQ(folder.run("assimp info out.glb --raw").status, 0);
    }

    std::vector<std::string> names(const char* list) const {
        return mapToVector(json.value(list, Json::array()),
                           [](const Json& item) { return item.value("name", ""); });
    }

    std::string path;
    std::string warnings;
    std::string bytes;
    Json json;
};

/// From a slant, so that highlights and relief show.
const std::string kLook = " --preset studio --ground off --eye 1,1.5,4 --target 0,0,0 --fov 60 ";

double differenceOf(const std::string& a, const std::string& settingsOfA, const std::string& b,
                    const std::string& settingsOfB = "") {
    return measureDifference(render(a, kLook + settingsOfA), render(b, kLook + settingsOfB)).flip;
}

std::string pngOf(const std::function<vec4(vec2)>& color) {
    return encodePng(paint({16, 16}, color));
}

size_t addTexture(GltfSquare& file, const std::string& bytes) {
    return file.add(
        "textures",
        {{"source", file.add("images", {{"bufferView", file.addView(bytes)}, {"mimeType", "image/png"}})}});
}

/// "square", and beside it "secret", which has a mesh, a material, an image and an animation of its own.
GltfSquare twoSquares(const std::string& shownImage, const std::string& hiddenImage) {
    GltfSquare file;
    Json primitive = file.primitive();
    primitive["attributes"]["POSITION"] = file.addAccessor({2, 0, 0, 3, 0, 0, 3, 1.2345F, 0, 2, 1, 0}, 3);
    primitive["material"] = file.add(
        "materials", {{"name", "secret"}, {"emissiveTexture", {{"index", addTexture(file, hiddenImage)}}}});
    file.add("nodes", {{"name", "secret"}, {"mesh", file.add("meshes", {{"primitives", {primitive}}})}});
    file.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = addTexture(file, shownImage);
    file.animate(1, "translation", "STEP", {0, 1}, {0, 0, 0, 0, 1, 0}, 3);
    file.animate(0, "scale", "LINEAR", {0, 1}, {1, 1, 1, 2, 2, 2}, 3);
    return file;
}

const std::string kRamp = pngOf([](vec2 uv) { return vec4(uv, 0.5F, 1); });
const std::string kStripes = pngOf([](vec2 uv) { return vec4(vec3(glm::fract(4 * uv.x)), 1); });

TEST(Export, LeavesNoTraceOfAHiddenPartAndKeepsTheRest) {
    const Folder folder;
    const std::string source = twoSquares(kRamp, kStripes).writeTo(folder);
    const float coordinate = 1.2345F;
    const std::string ofSecret(reinterpret_cast<const char*>(&coordinate), 4);
    EXPECT_THAT(Exported(folder, "model.glb").bytes,
                testing::AllOf(HasSubstr(kStripes), HasSubstr(ofSecret)));

    const Exported out(folder, "model.glb --hide secret");
    EXPECT_THAT(out.bytes, testing::AllOf(HasSubstr(kRamp), Not(HasSubstr(kStripes)),
                                          Not(HasSubstr(ofSecret)), Not(HasSubstr("secret"))));
    EXPECT_THAT(out.names("animations"), testing::ElementsAre("LINEAR"));
    // The bounds are others now, so positions are rounded differently.
    EXPECT_LT(differenceOf(source, "--hide secret --animation LINEAR --time 0.5", out.path, "--time 0.5"),
              1e-4);
    EXPECT_THAT(folder.run("shadelab export model.glb --hide secret --hide square -o none.glb").err,
                HasSubstr("every part is hidden"));
}

TEST(Export, AHiddenPartTakesItsShareOfCommonVerticesAndItsCoarserLevelsWithIt) {
    const Folder folder;
    GltfSquare file;
    const float coordinate = 1.2345F;
    const size_t positions =
        file.addAccessor({5, 0, 0, 6, 0, 0, 6, coordinate, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0}, 3);
    const auto meshFrom = [&](char first) {
        const size_t view =
            file.addView(std::string{first, static_cast<char>(first + 1), static_cast<char>(first + 2), 0});
        const size_t indices = file.add(
            "accessors", {{"bufferView", view}, {"componentType", 5121}, {"count", 3}, {"type", "SCALAR"}});
        return file.add(
            "meshes", {{"primitives", {{{"attributes", {{"POSITION", positions}}}, {"indices", indices}}}}});
    };
    file.json["nodes"] = {
        {{"name", "shown"}, {"mesh", meshFrom(3)}},
        {{"name", "secret"}, {"mesh", meshFrom(0)}, {"extensions", {{"MSFT_lod", {{"ids", {2}}}}}}},
        {{"name", "coarse secret"}, {"mesh", meshFrom(0)}}};
    file.json["scenes"] = {{{"nodes", {0, 1}}}};
    const std::string source = file.writeTo(folder);
    const Exported out(folder, "model.glb --hide secret");
    EXPECT_THAT(out.bytes,
                testing::AllOf(Not(HasSubstr("secret")), Not(HasSubstr("1.2345")),
                               Not(HasSubstr(std::string(reinterpret_cast<const char*>(&coordinate), 4)))));
    EXPECT_LT(differenceOf(source, "--hide secret", out.path), 1e-4);
}

TEST(Export, AnEditWinsOverAnAnimationOfTheSameValue) {
    const Folder folder;
    GltfSquare file;
    file.json["extensionsUsed"] = {"KHR_animation_pointer"};
    for (const char* key : {"pbrMetallicRoughness/roughnessFactor", "pbrMetallicRoughness/metallicFactor"}) {
        file.animate(0, "pointer", "LINEAR", {0, 1}, {0.2F, 0.4F}, 1);
        file.json["animations"].back()["channels"].back()["target"] = {
            {"path", "pointer"},
            {"extensions", {{"KHR_animation_pointer", {{"pointer", std::string("/materials/0/") + key}}}}}};
    }
    file.material()["name"] = "paint";
    file.writeTo(folder);
    const auto animationsAfter = [&](const std::string& edit) {
        return Exported(folder, "model.glb " + edit).json.value("animations", Json()).dump();
    };
    EXPECT_THAT(animationsAfter("--edit-material 'name=paint roughness=0.9'"),
                testing::AllOf(HasSubstr("metallicFactor"), Not(HasSubstr("roughnessFactor"))));
    EXPECT_EQ(animationsAfter("--material gold"), "null");
}

TEST(Export, HasNoShearInANodeAndNoMapWithoutItsUvs) {
    const Folder folder;
    GltfSquare file;
    file.json["nodes"][0]["matrix"] = {1, 0, 0, 0, 0.7, 1, 0, 0, 0.2, 0.3, -1, 0, 0.1, 0, 0, 1};
    file.material()["pbrMetallicRoughness"]["baseColorTexture"] = {{"index", addTexture(file, kRamp)},
                                                                   {"texCoord", 1}};
    const std::string source = file.writeTo(folder);
    const Exported out(folder, "model.glb");
    for (const Json& node : out.json["nodes"]) {
        const mat3 axes(glm::make_mat4(node["matrix"].get<std::vector<float>>().data()));
        for (int i = 0; i < 3; ++i) {
            EXPECT_NEAR(glm::dot(axes[i], axes[(i + 1) % 3]), 0, 1e-4);
        }
    }
    EXPECT_TRUE(out.json["meshes"][0]["primitives"][0]["attributes"].contains("TEXCOORD_1"));
    EXPECT_LT(differenceOf(source, "", out.path), 1e-4);
}

TEST(Export, AnUnknownExtensionStillFindsItsItemsAfterAPartIsHidden) {
    const Folder folder;
    GltfSquare file = twoSquares(kRamp, kStripes);
    file.json["extensions"]["ACME_avatar"] = {{"head", file.add("nodes", {{"name", "head"}})}, {"skin", 1}};
    file.json["nodes"][0]["extras"] = {{"price", 12}};
    file.writeTo(folder);
    const Exported out(folder, "model.glb --hide secret");
    EXPECT_EQ(out.json["extensions"]["ACME_avatar"]["head"], 2);
    EXPECT_EQ(out.json["nodes"][2]["name"], "head");
    EXPECT_EQ(out.json["nodes"][0]["extras"]["price"], 12);
    EXPECT_THAT(out.json["extensionsUsed"], testing::Contains("ACME_avatar"));
    EXPECT_THAT(out.bytes, testing::AllOf(Not(HasSubstr(kStripes)), Not(HasSubstr("secret"))));
}

TEST(Export, KeepsCamerasLightsVariantsAndAnimatedMaterials) {
    const Folder folder;
    GltfSquare file;
    file.addLight({{"type", "point"}, {"intensity", 9}, {"name", "bulb"}}, {0, 0, 2});
    const Json camera = {{"type", "perspective"}, {"perspective", {{"yfov", 0.7}, {"znear", 0.25}}}};
    file.add("nodes", {{"camera", file.add("cameras", camera)}, {"translation", {0, 0, 4}}});
    file.add("materials",
             Json::parse(R"({"name": "red", "pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}})"));
    file.json["extensions"]["KHR_materials_variants"]["variants"] = Json::parse(R"([{"name": "Red"}])");
    file.primitive()["extensions"]["KHR_materials_variants"]["mappings"] =
        Json::parse(R"([{"material": 1, "variants": [0]}])");
    file.animatePointer("/materials/0/pbrMetallicRoughness/roughnessFactor", {0.1F, 0.9F});
    const std::string source = file.writeTo(folder);

    const Exported out(folder, "model.glb");
    EXPECT_EQ(out.json["cameras"][0], camera);
    EXPECT_EQ(out.json["extensions"], file.json["extensions"]);
    EXPECT_EQ(differenceOf(source, "--time 0.3", out.path, "--time 0.3"), 0);
    EXPECT_EQ(differenceOf(source, "--material-variant Red",
                           Exported(folder, "model.glb --material-variant Red").path),
              0);
}

TEST(Export, AnEditedMaterialDrawsAsItDidAndKeepsItsOtherImages) {
    const Folder folder;
    const std::string source = twoSquares(kRamp, kStripes).writeTo(folder);
    const std::string stripes = folder.write("stripes.png", kStripes);
    for (const std::string& edit : {std::string("metallic=1 roughness=0.2"),
                                    std::string("transmission=1 thickness=0.2 ior=1.3 roughness=0"),
                                    std::string("alpha=0.4 emissive=3,0,0"),
                                    std::string("clearcoat=1 sheen-color=1,0,0 sheen-roughness=0.5"),
                                    "metallic=1 roughness-map=" + stripes, "occlusion=" + stripes}) {
        const std::string flag = "--edit-material '" + edit + "'";
        const Exported out(folder, "model.glb " + flag);
        EXPECT_LT(differenceOf(source, flag, out.path), 0.002) << edit;
        EXPECT_GT(differenceOf(source, "", out.path), 0.005) << edit;
        EXPECT_THAT(out.bytes, HasSubstr(kRamp)) << edit;
    }
}

TEST(Export, AMatteObjDrawsTheSameWithItsPartsItsPlacedMapAndItsCutOut) {
    const Folder folder;
    const std::string jpeg = encodeJpeg(decodeImage(kRamp));
    folder.write("ramp.jpg", jpeg);
    folder.write("stripes.png", kStripes);
    const std::string geometry = "o left\n" + std::string(kSquare) + "o right\nv 3 0 0\nf 2/1 5/2 3/3\n";
    const std::string source =
        folder.writeModel(geometry, "Kd 0.9 0.8 0.7\nmap_Kd -s 2 0.5 -o 0.25 0.125 ramp.jpg");
    const Exported out(folder, "model.obj");
    EXPECT_THAT(out.names("nodes"), testing::ElementsAre("left", "right"));
    EXPECT_THAT(out.bytes, HasSubstr(jpeg));
    EXPECT_THAT(out.warnings, HasSubstr("classic materials were converted"));
    EXPECT_LT(differenceOf(source, "", out.path), 0.001);
    EXPECT_THAT(Exported(folder, "model.obj --hide left").names("nodes"), testing::ElementsAre("right"));

    folder.writeModel(geometry, "Ka 0.5 0.5 0.5\nmap_Kd ramp.jpg\nmap_d stripes.png");
    EXPECT_THAT(Exported(folder, "model.obj").warnings, HasSubstr("Ka was lost"));
    EXPECT_LT(differenceOf(source, "--ambient 0", out.path, "--ambient 0"), 0.005);
}

TEST(Export, AHeightMapBecomesTheNormalMapOfTheSameSurface) {
    const Folder folder;
    folder.write("slope.png", paint(
                                  {64, 64}, [](vec2 uv) { return vec4(vec3(0.5F * uv.x + 0.25F * uv.y), 1); },
                                  SampleType::Short));
    folder.writeModel(kSquare, "Kd 1 1 1\ndisp slope.png");
    const Exported out(folder, "model.obj --relief-depth 0.2");
    EXPECT_TRUE(areNear(normalAt(render(out.path, kHeadOn + "--view normals"), {0, 0}),
                        glm::normalize(dvec3(-0.1, -0.05, 1)), 0.012));
}

TEST(Export, QuantisedGeometryIsUnpackedAndAWebpGetsAPngBesideIt) {
    const Folder folder;
    GltfSquare file;
    const std::string webp = encodeWebp(decodeImage(kRamp));
    const size_t image = file.add("images", {{"bufferView", file.addView(webp)}, {"mimeType", "image/webp"}});
    file.add("textures", {{"extensions", {{"EXT_texture_webp", {{"source", image}}}}}});
    file.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = 0;
    file.primitive()["attributes"]["POSITION"] =
        file.addAccessor<uint16_t>({0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}, 3);
    file.json["extensionsUsed"] =
        file.json["extensionsRequired"] = {"EXT_texture_webp", "KHR_mesh_quantization"};
    const std::string source = file.writeTo(folder);

    const Exported out(folder, "model.glb");
    EXPECT_FALSE(out.json.contains("extensionsRequired"));
    EXPECT_EQ(out.json["extensionsUsed"], Json({"EXT_texture_webp"}));
    EXPECT_THAT(out.bytes, HasSubstr(webp));
    EXPECT_EQ(out.json["images"][out.json["textures"][0]["source"].get<size_t>()]["mimeType"], "image/png");
    EXPECT_EQ(differenceOf(source, "", out.path), 0);
}

TEST(Export, ASceneBecomesOneFileInWhichCopiesShareTheirData) {
    const Folder folder;
    twoSquares(kRamp, kStripes).writeTo(folder);
    folder.writeModel(sphereObj(6), "Kd 0 0.5 0", "ball");
    const std::string light = " --light 'point position=0,2,3 color=9,9,9 attenuation=0,0,1' ";
    folder.write("scene.json", R"({"version": 3, "nodes": [
        {"name": "near", "model": "model.glb", "translation": [-2, 0, 0], "rotation": [0, 20, 0]},
        {"name": "far", "model": "model.glb", "translation": [0, 1, -2], "children": [{"model": "ball.obj", "scale": 0.5}]},
        {"model": "ball.obj", "translation": [1, -1, 0], "material": {"Kd": [1, 0, 0]}}]})");
    const Exported out(folder, "scene.json" + light);
    EXPECT_EQ(out.json["images"].size(), 2U);
    EXPECT_THAT(out.names("animations"), testing::ElementsAre("STEP", "LINEAR"));
    const std::string pose =
        " --animation LINEAR --time 0.25 --eye 1,1.5,6 --target 0,0,0 --size 96x96 --ground off";
    folder.run("shadelab render scene.json -o a.png" + light + pose + " && shadelab render out.glb -o b.png" +
               pose);
    EXPECT_LT(measureDifference(readImage(folder / "a.png"), readImage(folder / "b.png")).flip, 0.003);
}

TEST(Export, StandsUpAModelWithZUpAndKeepsOneFarAwayExact) {
    const Folder folder;
    folder.write("far.obj", "v 5000000.25 0 0\nv 5000001.5 0 0\nv 5000000.25 0 3\nf 1 2 3\n");
    const Bounds bounds = load(Exported(folder, "far.obj --up-axis z").path).scene->bounds();
    EXPECT_TRUE(areNear(bounds.min, {5000000.25, 0, 0}, 1e-6));
    EXPECT_TRUE(areNear(bounds.max, {5000001.5, 3, 0}, 1e-6));
}

TEST(Export, NeverWritesOverItsSourceAndSaysWhichSettingsItLeftOut) {
    const Folder folder;
    GltfSquare().writeTo(folder);
    const std::string before = folder.read("model.glb");
    EXPECT_EQ(folder.run("shadelab export model.glb -o model.glb").status, 2);
    EXPECT_EQ(folder.read("model.glb"), before);
    EXPECT_THAT(Exported(folder, "model.glb --section 1,0,0,0").warnings, HasSubstr("not exported: section"));
}

TEST(Pack, OpensWithItsLookAsItIsAndUnpackedOnceTheOriginalsAreGone) {
    const Folder folder;
    for (const char* name : {"work/scenes", "work/models", "work/maps"}) {
        fs::create_directories(folder / name);
    }
    folder.write("work/maps/ramp.png", kRamp);
    folder.write("work/maps/sky.png", kStripes);
    folder.write("work/maps/private.png", kStripes);
    folder.writeModel(kSquare, "map_Kd ../maps/ramp.png", "model");
    folder.run("mv model.* work/models");
    folder.write(
        "work/scenes/tint.vert",
        "in vec3 aPosition; in vec2 aUv; out vec2 uv; uniform mat4 uModel, uView, uProjection;\n"
        "void main() { uv = aUv; gl_Position = uProjection * uView * uModel * vec4(0.5 * aPosition, 1); }");
    folder.write("work/scenes/tint.frag", "in vec2 uv; uniform sampler2D uDiffuseMap; out vec4 c; void "
                                          "main() { c = texture(uDiffuseMap, uv); }");
    folder.write("work/scenes/room.json", R"({"version": 3, "nodes": [{"model": "../models/model.obj"}],
        "settings": {"environment": "../maps/sky.png", "skybox": "on", "shader": "tint.frag", "size": "64x64"}})");
    const Outcome outcome = folder.run(
        "shadelab render work/scenes/room.json --exposure 1 -o before.png && "
        "shadelab export work/scenes/room.json --exposure 1 -o room.zip && rm -r work && "
        "shadelab render room.zip -o packed.png && shadelab render packed.png -o again.png && "
        "shadelab export room.zip -o repacked.zip && shadelab render repacked.zip -o repacked.png");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err, "");

    Archive archive(folder / "room.zip");
    EXPECT_EQ(archive.files().size(), 7U);
    for (const fs::path& file : archive.files()) {
        const fs::path place = toPath(folder / "unpacked") / file.lexically_relative(folder / "room.zip");
        fs::create_directories(place.parent_path());
        writeFile(place, archive.read(file, 1 << 20));
    }
    EXPECT_EQ(folder.run("shadelab render unpacked/shadelab-scene.json -o unpacked.png").err, "");
    for (const char* picture : {"packed.png", "again.png", "repacked.png", "unpacked.png"}) {
        EXPECT_EQ(readImage(folder / picture), readImage(folder / "before.png")) << picture;
    }
}

} // namespace
} // namespace shadelab::test
