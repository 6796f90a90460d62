#include "io/gltf/compression.h"
#include "tests/io/images/image_bytes.h"
#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

TextureMap mapIn(const Document& document, MapRole role) {
    return document.scene->groups()[0].model->materials()[0].maps[role];
}

/// Its base colour is `bytes` under an extension, and otherwise one red pixel.
GltfSquare squareWithSource(const char* extension, const std::string& bytes) {
    GltfSquare file;
    file.add("images",
             {{"bufferView", file.addView(encodePng(paint({1, 1}, [](vec2) { return vec4(1, 0, 0, 1); })))}});
    file.add("images", {{"bufferView", file.addView(bytes)}});
    file.add("textures", {{"source", 0}, {"extensions", {{extension, {{"source", 1}}}}}});
    file.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] = 0;
    file.json["extensionsRequired"] = file.json["extensionsUsed"] = Json::array({extension});
    return file;
}

TEST(GltfExtensions, ATextureTakesItsExtensionsImage) {
    const Folder folder;
    for (const auto& [extension, sample] : {std::pair{"KHR_texture_basisu", "ktx2/etc1s.ktx2"},
                                            {"EXT_texture_avif", "exact/lossless.avif"},
                                            {"EXT_texture_webp", "exact/lossless.webp"}}) {
        const Document document = load(squareWithSource(extension, imageSample(sample)).writeTo(folder));
        EXPECT_THAT(document.warnings, testing::IsEmpty());
        EXPECT_TRUE(mapIn(document, MapRole::Diffuse).texture->image() == decodeImage(imageSample(sample)))
            << sample;
    }
}

TEST(GltfExtensions, AnImageThatFailsGivesWayToThePlainSource) {
    const Folder folder;
    const std::string whole = imageSample("ktx2/uastc-alpha-zstd.ktx2");
    // The first fails in its header, and the second only when it is decoded.
    for (const std::string& bytes : {whole.substr(0, 999), std::string(whole).replace(20, 1, "\x40")}) {
        const Document document = load(squareWithSource("KHR_texture_basisu", bytes).writeTo(folder));
        EXPECT_THAT(document.warnings, testing::ElementsAre(HasSubstr("image 1: the image is")));
        EXPECT_EQ(mapIn(document, MapRole::Diffuse).texture->image().at(0, 0), vec4(1, 0, 0, 1));
    }
}

TEST(GltfExtensions, ANormalMapOfTwoChannelsGetsItsThird) {
    const Folder folder;
    GltfSquare file = squareWithSource("KHR_texture_basisu",
                                       encodePng(paint({1, 1}, [](vec2) { return vec4(0.8F, 0.5F, 0, 1); })));
    file.material()["normalTexture"]["index"] = 0;
    EXPECT_TRUE(areNear(mapIn(load(file.writeTo(folder)), MapRole::Normal).texture->image().at(0, 0),
                        {0.8, 0.5, 0.9}, 0.004));
}

TEST(GltfExtensions, ARequiredOneRefusesTheFileOnlyIfThePictureWouldBeWrong) {
    const Folder folder;
    GltfSquare file;
    const auto errorWith = [&](const char* name) {
        file.json["extensionsRequired"] = Json::array({name});
        return errorOf(file.writeTo(folder));
    };
    for (const char* name : {"KHR_materials_variants", "KHR_xmp_json_ld", "EXT_structural_metadata",
                             "VRMC_springBone", "KHR_physics_rigid_bodies", "KHR_audio_emitter", "MSFT_lod",
                             "KHR_node_visibility", "KHR_animation_pointer"}) {
        EXPECT_EQ(errorWith(name), "");
    }
    for (const char* name : {"KHR_gaussian_splatting", "ACME_mesh_compression"}) {
        EXPECT_THAT(errorWith(name), HasSubstr(name));
    }
}

TEST(GltfExtensions, MeshoptVersion1GivesTheBytesThatWereEncoded) {
    const std::string packed = readFile(sourcePath("tests/data/meshopt/attributes.packed"), 1 << 20);
    const Json view = {{"count", 300}, {"byteStride", 24}, {"mode", "ATTRIBUTES"}};
    EXPECT_TRUE(gltf::decodeMeshopt(view, packed) ==
                readFile(sourcePath("tests/data/meshopt/attributes.raw"), 1 << 20));
    for (size_t length = 0; length < packed.size(); length += 13) {
        EXPECT_THROW(gltf::decodeMeshopt(view, packed.substr(0, length)), InputError) << length;
    }
}

/// One element, which equals the baseline in the stream's tail.
std::string meshoptStreamOf(const std::string& element) {
    const size_t channels = element.size() / 4;
    return "\xA1" + std::string(channels, '\xAA') + std::string(24 - element.size() - channels, 0) + element +
           std::string(channels, 0);
}

TEST(GltfExtensions, MeshoptsColourFilterTurnsYcocgIntoRgb) {
    const auto unfiltered = [](const std::string& element) {
        return gltf::decodeMeshopt(
            {{"count", 1}, {"byteStride", element.size()}, {"mode", "ATTRIBUTES"}, {"filter", "COLOR"}},
            meshoptStreamOf(element));
    };
    EXPECT_EQ(unfiltered(bytesOf({100, 30, -20, 255})), bytesOf({150, 80, 90, 255}));
    // With four bits, a step is 0x1111.
    EXPECT_EQ(unfiltered(rawBytes<int16_t>({7, -3, 2, 8 | 2})),
              rawBytes<uint16_t>({0x2222, 0x9999, 0x8888, 0x4444}));
}

TEST(GltfExtensions, KhrMeshoptCompressionIsReadFromAView) {
    const Folder folder;
    GltfSquare file;
    const size_t view = file.addView(meshoptStreamOf(rawBytes<float>({1, 2, 3})));
    Json place = file.json["bufferViews"][view];
    place.update({{"count", 1}, {"byteStride", 12}, {"mode", "ATTRIBUTES"}});
    file.json["bufferViews"][view] = {
        {"buffer", 1}, {"byteLength", 12}, {"extensions", {{"KHR_meshopt_compression", place}}}};
    file.json["accessors"][0].update({{"bufferView", view}, {"count", 1}});
    file.json["extensionsRequired"] = Json::array({"KHR_meshopt_compression"});
    file.primitive()["mode"] = 0;
    EXPECT_EQ(reportOf(file.writeTo(folder)).bounds.max, dvec3(1, 2, 3));
}

TEST(GltfExtensions, GltfOpensUnderAnyName) {
    const Folder folder;
    GltfSquare file;
    file.add("scenes", {{"name", "posed"}, {"nodes", Json::array({0})}});
    for (const char* name : {"a.vrm", "a.bin", "download", "a.obj"}) {
        EXPECT_EQ(reportOf(folder.write(name, file.glb())).measures.area, 4) << name;
    }
    EXPECT_EQ(reportOf(folder / "a.vrm#posed").measures.area, 4);
    const std::string text = sourcePath("tests/data/models/triangle.gltf");
    EXPECT_EQ(reportOf(folder.write("a.txt", readFile(text, 1 << 20))).measures.area,
              reportOf(text).measures.area);
}

} // namespace

} // namespace shadelab::test
