#include "io/image/image_file.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>
#include <zip.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

constexpr const char* kPlyVertices =
    "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
constexpr const char* kPlyCorners = "-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n";

std::string binaryStl(std::string header, uint32_t statedCount, uint16_t attribute) {
    header.resize(80, ' ');
    return header + rawBytes<uint32_t>({statedCount}) +
           rawBytes<float>({0, 0, 1, -1, -1, 0, 3, -1, 0, -1, 3, 0}) + rawBytes<uint16_t>({attribute});
}

std::string writeZip(const Folder& folder, const std::string& name,
                     const std::map<std::string, std::string>& files) {
    zip_t* archive = zip_open((folder / name).c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [path, bytes] : files) {
        zip_file_add(archive, path.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
    }
    zip_close(archive);
    return folder / name;
}

std::string redPng() {
    return encodePng(paint({2, 2}, [](vec2) { return vec4(1, 0, 0, 1); }));
}

TEST(Ply, AnyTypesAndOrderAreReadInBothByteOrders) {
    const Folder folder;
    for (const bool isBig : {false, true}) {
        const auto number = [&](auto value) {
            std::string bytes = rawBytes<decltype(value)>({value});
            return isBig ? std::string(bytes.rbegin(), bytes.rend()) : bytes;
        };
        std::string file =
            fmt::format("ply\nformat binary_{}_endian 1.0\nelement odd 1\nproperty list uchar short stuff\n"
                        "element vertex 3\nproperty short y\nproperty double x\nproperty float z\n"
                        "element face 1\nproperty list ushort uint vertex_index\nend_header\n",
                        isBig ? "big" : "little");
        file += "\n" + std::string(20, 'x'); // Ten shorts.
        for (const ivec2 corner : {ivec2(0, -2), {3, -2}, {0, 2}}) {
            file += number(static_cast<int16_t>(corner.y)) + number(1.0 * corner.x) + number(0.0F);
        }
        file += number(uint16_t{3}) + number(0U) + number(1U) + number(2U);
        EXPECT_EQ(reportOf(folder.write("model.ply", file)).measures.area, 6);
        EXPECT_THAT(errorOf(folder.write("model.ply", file.substr(0, file.size() - 1))),
                    HasSubstr("cut short"));
    }
}

TEST(Ply, FacesTakeTheirOwnColoursOrTextures) {
    const Folder folder;
    const std::string face = "element face 1\nproperty list uchar int vertex_indices\n";
    const std::string painted = fmt::format("ply\rformat ascii 1.0\r{}{}property uchar red\nproperty uchar "
                                            "green\nproperty uchar blue\nend_header\n{}4 0 1 2 3 255 188 0",
                                            kPlyVertices, face, kPlyCorners);
    EXPECT_TRUE(
        shows(render(folder.write("a.ply", painted), kHeadOn + "--lighting unlit"), {0, 0}, {1, 0.5029, 0}));
    folder.write("skin.png", paint({8, 8}, [](vec2 uv) { return vec4(uv.y > 0.5F ? 1 : 0, 0, 1, 1); }));
    const std::string mapped =
        fmt::format("ply\nformat ascii 1.0\ncomment TextureFile skin.png\n{}{}property list uchar float "
                    "texcoord\nend_header\n{}4 0 1 2 3 8 0 0 1 0 1 1 0 1\n",
                    kPlyVertices, face, kPlyCorners);
    EXPECT_TRUE(shows(render(folder.write("b.ply", mapped), kHeadOn), {0, 0.5}, {1, 0, 1}));
}

TEST(Ply, ACloudIsDrawnAsPointsAndABillionVerticesAreRefused) {
    const Folder folder;
    const std::string cloud = folder.write(
        "cloud.ply", fmt::format("ply\nformat ascii 1.0\n{}end_header\n{}", kPlyVertices, kPlyCorners));
    EXPECT_GT(levelsAt(render(cloud, "--eye 0,0,2 --target 0,0,0 --fov 90"), {0.5, 0.5}).b, 100);
    EXPECT_THAT(errorOf(folder.write(
                    "vast.ply",
                    "ply\nformat ascii 1.0\nelement vertex 1000000000\nproperty float x\nend_header\n1\n")),
                HasSubstr("1,000,000,000"));
}

TEST(Stl, SolidsAreNamedAndWelded) {
    const std::string facet =
        "facet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 {} 0\nendloop\nendfacet\n";
    const std::string text = fmt::format(
        fmt::runtime("solid lid\n" + facet + "endsolid lid\nSOLID the base\n" + facet + "endsolid"), "1,0",
        "-2E0");
    const KeptReport report = reportOf(Folder().write("model.stl", text));
    EXPECT_EQ(report.measures.area, 1.5);
    EXPECT_EQ(report.vertices, 4);
    ASSERT_EQ(report.parts.size(), 2);
    EXPECT_EQ(report.parts[1].name, "the base");
}

TEST(Stl, ABinaryFileMayBeginWithSolidAndHaveEitherKindOfColour) {
    const Folder folder;
    const auto colorOf = [&](const std::string& header, uint16_t attribute) {
        return render(folder.write("model.stl", binaryStl(header, 1, attribute)),
                      kHeadOn + "--lighting unlit");
    };
    EXPECT_TRUE(shows(colorOf("solid vertex", 0x801F), {0, 0}, {0, 0, 1}));
    EXPECT_TRUE(shows(colorOf("COLOR=\xFF\xFF\x01\xFF", 0x001F), {0, 0}, {1, 0, 0}));
    EXPECT_TRUE(shows(colorOf("COLOR=\xFF\xFF\x01\xFF", 0x8000), {0, 0}, {1, 1, 0}));
}

TEST(Stl, TheLengthDecidesWhereTheCountIsWrong) {
    const Folder folder;
    const auto areaOf = [&](uint32_t stated, const std::string& tail) {
        const std::string second = rawBytes<float>({0, 0, 0, 0, 0, 2, 2, 0, 2, 0, 2, 2}) + std::string(2, 0);
        return reportOf(folder.write("model.stl", binaryStl("solid vertex", stated, 0) + second + tail))
            .measures.area;
    };
    for (const uint32_t stated : {0U, 1U, 3U, 1'000'000'000U}) {
        EXPECT_NEAR(areaOf(stated, ""), 10, 1e-5) << stated;
    }
    EXPECT_THAT(load(folder / "model.stl").warnings,
                testing::Contains(HasSubstr("claims 1,000,000,000 triangles and holds 2")));
    EXPECT_NEAR(areaOf(1, "\r\n"), 10, 1e-5);
    for (const std::string& tail :
         {std::string(100, 0), std::string(100, '\xFF'), "endsolid " + std::string(40, '1') + "\n"}) {
        EXPECT_NEAR(areaOf(2, tail), 10, 1e-5);
        EXPECT_EQ(reportOf(folder / "model.stl").measures.triangles, 2);
    }
    EXPECT_THAT(errorOf(folder.write("cut.stl", binaryStl("", 2, 0) + std::string(20, 0))),
                HasSubstr("cut short"));
}

TEST(Stl, OneThatLiesOnItsBackSaysSoUntilZIsUp) {
    const Folder folder;
    folder.write("tent.stl", "solid\nvertex 0 0 0 vertex 0 2 0 vertex 2 1 0 endloop vertex 0 0 0 vertex 2 1 "
                             "0 vertex 1 1 3 endloop\nendsolid\n");
    EXPECT_THAT(folder.run("shadelab info tent.stl").err, HasSubstr("up-axis"));
    EXPECT_EQ(folder.run("shadelab info tent.stl --up-axis z").err, "");
}

TEST(Zip, TheLikeliestModelOpensWithItsMapsAndAnotherCanBeChosen) {
    const Folder folder;
    writeZip(folder, "inner.zip",
             {{"square.obj", "mtllib m.mtl\nusemtl a\n" + std::string(kSquare)},
              {"m.mtl", "newmtl a\nmap_Kd skin.png"},
              {"print/part.stl", binaryStl("", 1, 0)},
              {"__MACOSX/._square.obj", std::string(999, 0)}});
    const std::string pack =
        writeZip(folder, "pack.zip",
                 {{"source/inner.zip", folder.read("inner.zip")}, {"textures/Skin.png", redPng()}});
    EXPECT_TRUE(shows(render(pack, kHeadOn), {0, 0}, {1, 0, 0}));
    EXPECT_THAT(load(pack).warnings,
                testing::Contains(HasSubstr("opened 'source/inner.zip/square.obj' of its 2 models")));
    ASSERT_EQ(folder.run("shadelab render inner.zip#print/part.stl --size 8x8 -o shot.png").status, 0);
    EXPECT_EQ(reportOf(folder / "shot.png").measures.area, 8);
    EXPECT_EQ(reportOf(folder.write("scene.json", R"({"version": 2, "nodes": [{"model": "inner.zip#1"}]})"))
                  .measures.area,
              8);
}

TEST(Zip, NamesInACodePageAreMatchedAsBytes) {
    const Folder folder;
    std::string everyByte;
    for (int byte = 0x80; byte < 0x100; ++byte) {
        everyByte += static_cast<char>(byte);
    }
    // Chinese in GBK; Japanese in Shift JIS, where the second byte of a letter is a backslash.
    for (const std::string& name :
         {std::string("\xCC\xF9\xCD\xBC"), std::string("\x95\x5C\x96\xCA"), everyByte}) {
        const std::string pack =
            writeZip(folder, "pack.zip",
                     {{"\xC4\xA3\xD0\xCD/a.obj",
                       fmt::format("mtllib {}a.mtl\nusemtl a\n{}", name.substr(0, 1), kSquare)},
                      {fmt::format("\xC4\xA3\xD0\xCD/{}a.mtl", name.substr(0, 1)),
                       fmt::format("newmtl a\nmap_Kd maps\\{}.png", name)},
                      {fmt::format("\xC4\xA3\xD0\xCD/maps/{}.png", name), redPng()}});
        EXPECT_THAT(load(pack).warnings, testing::IsEmpty());
        EXPECT_TRUE(shows(render(pack, kHeadOn), {0, 0}, {1, 0, 0}));
    }
}

TEST(Zip, AModelAndItsArchiveMayNameAFileInDifferentEncodings) {
    const Folder folder;
    for (const auto& [inModel, inArchive] : {std::pair("贴图", "\xCC\xF9\xCD\xBC"),
                                             {"\xCC\xF9\xCD\xBC", "贴图"},
                                             {"gr\xFCn", "gr\x81n"},
                                             {"grün", "gr\x81n"},
                                             {"\xE4\xF3\xE1", "\xA4\xE3\xA1"}}) {
        const std::string pack = writeZip(folder, "pack.zip",
                                          {{"a.obj", "mtllib a.mtl\nusemtl a\n" + std::string(kSquare)},
                                           {"a.mtl", fmt::format("newmtl a\nmap_Kd {}.png", inModel)},
                                           {fmt::format("{}.png", inArchive), redPng()}});
        EXPECT_TRUE(shows(render(pack, kHeadOn), {0, 0}, {1, 0, 0})) << inModel;
    }
}

TEST(Zip, NothingOutsideIsReadAndTheUnpackedSizeHasALimit) {
    const Folder folder;
    const std::string outside = folder.write("secret.png", redPng());
    for (const std::string& name : {outside, std::string("../secret.png")}) {
        const std::string pack = writeZip(folder, "pack.zip",
                                          {{"a.obj", "mtllib a.mtl\nusemtl a\n" + std::string(kSquare)},
                                           {"a.mtl", "newmtl a\nmap_Kd " + name},
                                           {"../secret.png", redPng()}});
        EXPECT_FALSE(load(pack).scene->hasMap(MapRole::Diffuse)) << name;
    }
    writeZip(folder, "bomb.zip", {{"a.obj", std::string(kSquare)}});
    std::string bomb = folder.read("bomb.zip");
    bomb[bomb.find("PK\1\2") + 27] = '\xF0';
    EXPECT_THAT(errorOf(folder.write("bomb.zip", bomb)), HasSubstr("the limit is 2048 MiB"));
    bomb[bomb.find("PK\1\2") + 27] = '\x70';
    EXPECT_THAT(errorOf(folder.write("bomb.zip", bomb)),
                HasSubstr("at 1792 MiB; the limit for so small an archive is 128 MiB"));
}

TEST(Formats, OneThatIsNotReadIsNamedWithAdvice) {
    const Folder folder;
    for (const auto& [file, name] : {std::pair{"a.fbx", "FBX"},
                                     {"a.usdz", "USD"},
                                     {"a.dae", "COLLADA"},
                                     {"a.3ds", "3DS"},
                                     {"a.blend", "Blender"}}) {
        EXPECT_THAT(errorOf(folder.write(file, "x")), testing::AllOf(HasSubstr(name), HasSubstr("glTF")));
        EXPECT_THAT(errorOf(writeZip(folder, "pack.zip", {{file, "x"}})), HasSubstr(name));
    }
}

} // namespace

} // namespace shadelab::test
