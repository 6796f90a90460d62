#include "tests/support/gltf.h"

#include "io/image/image_file.h"
#include "shading/formulas.h"
#include "tests/support/picture.h"
#include "tests/support/reading.h"

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <gmock/gmock.h>
#include <meshoptimizer.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

/// Returns its textureInfo.
Json addTexture(GltfSquare& file, const std::function<vec4(vec2)>& color) {
    const size_t image =
        file.add("images", {{"bufferView", file.addView(encodePng(paint({16, 16}, color)))}});
    return {{"index", file.add("textures", {{"source", image}})}};
}

Bounds boundsAt(const std::string& source, const std::string& settings) {
    return shotOf(source, settings).scene->bounds();
}

TEST(Gltf, EachPrimitiveModeMakesItsElements) {
    const Folder folder;
    const glm::u64vec3 expected[] = {{4, 0, 0}, {0, 2, 0}, {0, 4, 0}, {0, 3, 0},
                                     {0, 0, 1}, {0, 0, 2}, {0, 0, 2}};
    for (int mode = 0; mode < 7; ++mode) {
        GltfSquare file;
        file.primitive()["mode"] = mode;
        file.primitive()["indices"] = file.addAccessor(
            mode == 5 ? std::vector<uint8_t>{0, 1, 3, 2} : std::vector<uint8_t>{0, 1, 2, 3}, 1);
        const Document document = load(file.writeTo(folder));
        const MeshMeasures measures = reportOn(*document.scene).measures;
        EXPECT_EQ(glm::u64vec3(measures.points, measures.segments, measures.triangles), expected[mode])
            << mode;
        EXPECT_NEAR(document.scene->facing().z, mode >= 4 ? 1 : 0, 1e-9) << mode;
    }
}

TEST(Gltf, AccessorsMayBeStridedNormalisedAndSparse) {
    GltfSquare file;
    const size_t positions =
        file.addAccessor(std::vector<uint8_t>{0, 0, 0, 9, 255, 0, 0, 9, 255, 255, 0, 9, 0, 255, 0, 9}, 4);
    file.json["bufferViews"].back()["byteStride"] = 4;
    const Json sparse = {{"count", 1},
                         {"indices", {{"bufferView", file.addView("\2")}, {"componentType", 5121}}},
                         {"values", {{"bufferView", file.addView("\xFF\xFF\x33")}}}};
    file.json["accessors"][positions].update({{"type", "VEC3"}, {"normalized", true}, {"sparse", sparse}});
    file.primitive()["attributes"]["POSITION"] = positions;
    EXPECT_TRUE(areNear(reportOf(file.writeTo(Folder())).bounds.max, {1, 1, 0.2}, 1e-6));
}

TEST(Gltf, BuffersMayBeInlineOrInEscapedFilesButAreNeverFetched) {
    const Folder folder;
    folder.write("my data.bin", rawBytes<float>({0, 0, 0, 2, 0, 0, 0, 2, 0}));
    const auto withUri = [&](const std::string& uri) {
        return folder.write(
            "model.gltf",
            R"({"asset": {"version": "2.0"}, "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
            "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": ")" +
                uri + R"("}]})");
    };
    EXPECT_EQ(reportOf(withUri("my%20data.bin")).measures.area, 2);
    EXPECT_EQ(
        reportOf(withUri("data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA")).measures.area,
        0.5);
    EXPECT_THAT(errorOf(withUri("https://example.invalid/my%20data.bin")), HasSubstr("fetched"));
}

TEST(Gltf, NodesNestMirrorAndInstance) {
    const Folder folder;
    GltfSquare file;
    file.json["nodes"][0]["scale"] = {-0.5, 0.5, 1};
    file.add("nodes", {{"children", {0}}, {"matrix", {2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, -1, 1}}});
    EXPECT_TRUE(shows(render(file.writeTo(folder), kHeadOn), {0, 0}, dvec3(1)))
        << "a mirrored front is still the front";
    EXPECT_TRUE(areNear(reportOf(folder / "model.glb").bounds.min, {-1, -1, -1}, 1e-9));
    const size_t moves = file.addAccessor({0, 0, 0, 0, 4, 0, 0, 8, 0}, 3);
    file.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] = moves;
    EXPECT_NEAR(reportOf(file.writeTo(folder)).measures.area, 12, 1e-9);
    EXPECT_NEAR(reportOf(folder / "model.glb").bounds.max.y, 9, 1e-9);
}

TEST(Gltf, AnotherSceneIsChosenAfterAHash) {
    const Folder folder;
    GltfSquare file;
    file.add("nodes", {{"mesh", 0}, {"scale", {2, 2, 2}}});
    file.json["scenes"] =
        Json::parse(R"([{"name": "small", "nodes": [0]}, {"name": "large", "nodes": [1]}])");
    file.json["scene"] = 1;
    EXPECT_EQ(reportOf(file.writeTo(folder)).measures.area, 16);
    EXPECT_EQ(reportOf(folder / "model.glb#small").measures.area, 4);
    EXPECT_THAT(errorOf(folder / "model.glb#tiny"), HasSubstr("large"));
}

TEST(Gltf, CompressedMeshesAreDecoded) {
    const Folder folder;
    const std::vector<float> corners = {0, 0, 0, 4, 0, 0, 0, 2, 0};
    GltfSquare packed;
    std::vector<uint8_t> bytes(meshopt_encodeVertexBufferBound(3, 12));
    meshopt_encodeVertexVersion(0);
    bytes.resize(meshopt_encodeVertexBuffer(bytes.data(), bytes.size(), corners.data(), 3, 12));
    const size_t view = packed.addView(rawBytes(bytes));
    Json place = packed.json["bufferViews"][view];
    place.update({{"count", 3}, {"byteStride", 12}, {"mode", "ATTRIBUTES"}});
    packed.json["bufferViews"][view] = {
        {"buffer", 1}, {"byteLength", 36}, {"extensions", {{"EXT_meshopt_compression", place}}}};
    packed.json["accessors"][0].update({{"bufferView", view}, {"count", 3}});
    EXPECT_EQ(reportOf(packed.writeTo(folder)).measures.area, 4);

    draco::TriangleSoupMeshBuilder soup;
    soup.Start(1);
    soup.SetAttributeValuesForFace(
        soup.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32), draco::FaceIndex(0),
        corners.data(), &corners[3], &corners[6]);
    draco::EncoderBuffer encoded;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*soup.Finalize(), &encoded).ok());
    GltfSquare file;
    const Json extension = {{"bufferView", file.addView({encoded.data(), encoded.size()})},
                            {"attributes", {{"POSITION", 0}}}};
    file.primitive()["extensions"]["KHR_draco_mesh_compression"] = extension;
    EXPECT_EQ(reportOf(file.writeTo(folder)).measures.area, 4);
}

class GltfMaterials : public testing::TestWithParam<std::string> {
protected:
    Image draw(const std::string& settings) {
        return render(file.writeTo(folder),
                      fmt::format("{} --engine {} --samples 1 {}", kHeadOn, GetParam(), settings));
    }

    Folder folder;
    GltfSquare file;
};

TEST_P(GltfMaterials, ColourIsTheFactorTimesTheTransformedMapTimesTheVertices) {
    Json map = addTexture(file, [](vec2 uv) { return vec4(uv.x < 0.5F ? 1 : 0, uv.y > 0.5F ? 1 : 0, 1, 1); });
    const size_t colors = file.addAccessor(std::vector<float>(12, 0.5F), 3);
    file.primitive()["attributes"]["COLOR_0"] = colors;
    file.material() = {
        {"pbrMetallicRoughness", {{"baseColorFactor", {1, 1, 0.5, 1}}, {"baseColorTexture", map}}},
        {"extensions", {{"KHR_materials_unlit", Json::object()}}}};
    EXPECT_TRUE(shows(draw(""), {-0.5, 0.5}, {0.5, 0.5, 0.25}));
    // glTF's uv (0.25, 0.25), a quarter turn on, is (0.25, -0.25), which repeats into the bottom left.
    map["extensions"]["KHR_texture_transform"]["rotation"] = kPi / 2;
    file.material()["pbrMetallicRoughness"]["baseColorTexture"] = map;
    EXPECT_TRUE(shows(draw(""), {-0.5, 0.5}, {0.5, 0, 0.25}));
}

TEST_P(GltfMaterials, AlphaFollowsItsModeAndBacksTheirSidedness) {
    const size_t colors = file.addAccessor(std::vector<float>(16, 0.8F), 4);
    file.primitive()["attributes"]["COLOR_0"] = colors;
    file.material()["pbrMetallicRoughness"]["baseColorFactor"] = {1, 1, 1, 0.5};
    const auto centre = [&](const Json& edit, double level, const char* eye = "") {
        file.material().update(edit);
        return shows(draw(std::string("--lighting unlit ") + eye), {0, 0}, dvec3(level));
    };
    EXPECT_TRUE(centre({{"alphaMode", "BLEND"}}, 0.32));
    EXPECT_TRUE(centre({{"alphaMode", "MASK"}, {"alphaCutoff", 0.45}}, 0));
    EXPECT_TRUE(centre({{"alphaCutoff", 0.35}}, 0.8));
    EXPECT_TRUE(centre({{"alphaMode", "OPAQUE"}}, 0, "--eye 0,0,-1"));
    EXPECT_TRUE(centre({{"doubleSided", true}}, 0.8, "--eye 0,0,-1"));
}

TEST_P(GltfMaterials, OcclusionDimsTheAmbientLightAndEmissionAdds) {
    Json map = addTexture(file, [](vec2) { return vec4(0.2F, 1, 1, 1); });
    map["strength"] = 0.5;
    file.material().update({{"occlusionTexture", map}, {"emissiveFactor", {0.1, 0, 0}}});
    file.material()["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"] = 3;
    EXPECT_TRUE(shows(draw("--light none --ambient 1,1,1"), {0, 0}, {0.9, 0.6, 0.6}));
}

TEST_P(GltfMaterials, ANormalMapFollowsItsScaleAndTheFilesTangents) {
    Json map = addTexture(file, [](vec2) { return vec4(0.8F, 0.5F, 0.9F, 1); });
    map["scale"] = 2;
    file.material()["normalTexture"] = map;
    const Json frame = {{"NORMAL", file.addAccessor({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}, 3)},
                        {"TANGENT", file.addAccessor({0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1}, 4)}};
    file.primitive()["attributes"].update(frame);
    EXPECT_TRUE(areNear(normalAt(draw("--view normals"), {0, 0}), glm::normalize(dvec3(0, 1.2, 0.8)), 0.02));
}

TEST_P(GltfMaterials, ThePackedMapHoldsRoughnessInGreenAndMetalnessInBlue) {
    const Json map = addTexture(file, [](vec2) { return vec4(0, 0.8F, 1, 1); });
    file.material() = {
        {"pbrMetallicRoughness", {{"baseColorFactor", {1, 0.5, 0, 1}}, {"metallicRoughnessTexture", map}}}};
    EXPECT_TRUE(
        shows(draw("--lighting auto"), {0, 0}, dvec3(1, 0.5, 0) / (4 * std::pow(0.8, 4)))); // F / (4 α²)

    folder.write("new.png", paint({4, 4}, [](vec2) { return vec4(0, 1, 1, 1); }));
    const std::string edit =
        fmt::format("--edit-material 'map_Pr={0} map_Pm={0}'", toString(folder / "new.png"));
    EXPECT_TRUE(shows(draw("--lighting auto " + edit), {0, 0}, dvec3(1, 0.5, 0) / 4.0))
        << "and so does its replacement";
}

INSTANTIATE_TEST_SUITE_P(Engines, GltfMaterials, testing::Values("gl", "scanline", "whitted"));

TEST(Gltf, MaterialExtensionsGiveReflectanceAndGlass) {
    const Folder folder;
    const auto with = [&](const char* extensions) {
        GltfSquare file;
        file.material()["extensions"] = Json::parse(extensions);
        const Document document = load(file.writeTo(folder));
        return toShading(*reportOn(*document.scene).materials.front(), Highlight::Microfacet);
    };
    const MaterialValues dense =
        with(R"({"KHR_materials_ior": {"ior": 3}, "KHR_materials_specular": {"specularFactor": 0.5}})")
            .values;
    EXPECT_NEAR(dielectricHeadOn(dense).g, 0.125, 1e-6);
    EXPECT_NEAR(dielectricGrazing(dense), 0.5, 1e-6);
    const ShadingMaterial glass = with(R"({"KHR_materials_transmission": {"transmissionFactor": 0.75}})");
    EXPECT_TRUE(glass.type == MaterialType::Glass && glass.values.opacity == 0.25F);
    const ShadingMaterial old =
        with(R"({"KHR_materials_pbrSpecularGlossiness": {"glossinessFactor": 0.75}})");
    EXPECT_TRUE(old.values.roughness == 0.25F && old.values.specular == vec3(1) && old.values.metalness == 0);
}

TEST(Gltf, CamerasAndLightsStandWhereTheirNodesDo) {
    const Folder folder;
    GltfSquare file;
    file.add("cameras", {{"name", "front"}, {"type", "perspective"}, {"perspective", {{"yfov", kPi / 2}}}});
    file.json["extensions"]["KHR_lights_punctual"]["lights"].push_back(
        {{"type", "point"}, {"intensity", 2 * kPi}});
    file.add(
        "nodes",
        Json::parse(
            R"({"camera": 0, "translation": [0, 0, 2], "extensions": {"KHR_lights_punctual": {"light": 0}}})"));
    const Shot shot =
        shotOf(file.writeTo(folder),
               "--camera front --lighting lambert --environment none --env-mode off --ambient 0,0,0 "
               "--background 0,0,0 --tonemap none --ground off --size 128x128");
    const Image image = OfflineRenderer(graphics).render(shot);
    EXPECT_TRUE(shows(image, {0, 0}, dvec3(0.5)));
    EXPECT_GT(levelsAt(image, {0.47, 0}).r, 100);
    EXPECT_EQ(levelsAt(image, {0.53, 0}).r, 0);
}

TEST(Gltf, TracksStepBlendAndCurve) {
    const Folder folder;
    GltfSquare file;
    file.animate(0, "translation", "STEP", {1, 3}, {0, 0, 2, 0, 0, 6}, 3);
    file.animate(0, "rotation", "LINEAR", {0, 1}, {0, 0, 0, 1, 0, -std::sqrt(0.5F), 0, -std::sqrt(0.5F)}, 4);
    file.animate(0, "translation", "CUBICSPLINE", {0, 2},
                 {0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 1, 0, 0, 0}, 3);
    const std::string model = file.writeTo(folder);
    EXPECT_EQ(boundsAt(model, "").max.z, 0);
    EXPECT_EQ(boundsAt(model, "--time 2.9").max.z, 2);
    EXPECT_EQ(boundsAt(model, "--time 9").max.z, 6);
    EXPECT_NEAR(boundsAt(model, "--animation LINEAR --time 0.25").max.x, std::cos(kPi / 8), 1e-6);
    EXPECT_NEAR(boundsAt(model, "--animation 2 --time 1").max.z, 0.5 + 2 * 4 * 0.125, 1e-6);
    EXPECT_THROW(shotOf(model, "--animation 3"), InputError);
}

TEST(Gltf, SkinsFollowTheirJointsAloneAndMorphsTheirWeights) {
    const Folder folder;
    GltfSquare file;
    const Json rig = {
        {"JOINTS_0",
         file.addAccessor(std::vector<uint8_t>{0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0}, 4)},
        {"WEIGHTS_0", file.addAccessor({1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0, 0.5, 0.5, 0, 0}, 4)}};
    const size_t moves = file.addAccessor({0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0}, 3);
    file.primitive()["attributes"].update(rig);
    file.primitive()["targets"].push_back({{"POSITION", moves}});
    file.json["nodes"][0].update({{"skin", 0}, {"translation", {50, 0, 0}}});
    file.add(
        "skins",
        {{"joints", Json::array({file.add("nodes", Json::object()), file.add("nodes", Json::object())})}});
    file.animate(2, "translation", "LINEAR", {0, 1}, {0, 0, 0, 0, 6, 0}, 3);
    file.animate(0, "weights", "LINEAR", {0, 1}, {0, 1}, 1);
    const std::string model = file.writeTo(folder);
    EXPECT_TRUE(areNear(boundsAt(model, "--time 0.5").max, {1, 2.5, 0}, 1e-5));
    EXPECT_TRUE(areNear(boundsAt(model, "--animation 1 --time 0.5").max, {3, 1, 0}, 1e-5));
    for (const Choice& engine : choicesOf("engine")) {
        const std::string view = fmt::format(
            "--engine {} --samples 1 --size 16x16 --lighting lambert --eye 0,2,0.2 --target 0,2,0 ",
            engine.name);
        EXPECT_TRUE(shows(render(model, view + "--time 0.5"), {0, 0}, dvec3(1), 6)) << engine.name;
        EXPECT_TRUE(shows(render(model, view), {0, 0}, dvec3(0))) << engine.name;
    }
}

TEST(Gltf, PosesShareTheirTextures) {
    const Folder folder;
    GltfSquare file;
    const Json map = addTexture(file, [](vec2) { return vec4(1); });
    const size_t moves = file.addAccessor(std::vector<float>(12, 1), 3);
    file.material()["emissiveTexture"] = map;
    file.primitive()["targets"].push_back({{"POSITION", moves}});
    file.animate(0, "weights", "LINEAR", {0, 1}, {0, 1}, 1);
    const Document document = load(file.writeTo(folder));
    const auto textureAt = [&](const char* time) {
        return shotOf(document, time)
            .scene->groups()[0]
            .model->materials()[0]
            .maps[MapRole::Emissive]
            .texture;
    };
    EXPECT_NE(textureAt("--time 0.2"), nullptr);
    EXPECT_EQ(textureAt("--time 0.2"), textureAt("--time 0.7"));
}

TEST(Gltf, BadFilesAreRefusedByTheirCause) {
    const Folder folder;
    for (const auto& [place, value, cause] :
         {std::tuple{"/nodes/0/children", "[0]", "cycle"},
          {"/nodes/0/mesh", "7", "meshes[7]"},
          {"/accessors/0/count", "1000000000", "claims"},
          {"/accessors/0", R"({"count": 1000000000, "type": "VEC3", "componentType": 5126})", "claims"},
          {"/accessors/1/count", "2", "2 values for 4"},
          {"/bufferViews/0/byteOffset", "4000", "ends at byte"},
          {"/nodes/0/scale", R"(["big"])", "not valid glTF"},
          {"/asset/version", R"("1.0")", "glTF 1.0"},
          {"/extensionsRequired", R"(["EXT_texture_astc"])", "EXT_texture_astc"}}) {
        GltfSquare file;
        file.json[Json::json_pointer(place)] = Json::parse(value);
        EXPECT_THAT(errorOf(file.writeTo(folder)),
                    testing::AllOf(HasSubstr("model.glb: "), HasSubstr(cause)));
    }
    GltfSquare file;
    file.json["extensionsUsed"] = Json::array({"ACME_materials_fur"});
    EXPECT_THAT(load(file.writeTo(folder)).warnings, testing::ElementsAre(HasSubstr("ACME_materials_fur")));
    const std::string whole = file.glb();
    for (size_t length = 0; length < whole.size(); length += 7) {
        EXPECT_THAT(errorOf(folder.write("cut.glb", whole.substr(0, length))), HasSubstr("cut.glb"))
            << length;
    }
}

} // namespace

} // namespace shadelab::test
