#include "io/image/gif_file.h"
#include "io/readers.h"
#include "io/state/scene_file.h"
#include "tests/io/images/image_bytes.h"
#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>
#include <zip.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

/// All red, in one bit a pixel; three bytes a pixel once it is decoded.
std::string flatPng(int side) {
    const std::string rows(static_cast<size_t>(side / 8 + 1) * side, 0);
    return pngOf(ivec2(side), 1, 3,
                 pngChunk("PLTE", bytesOf({255, 0, 0})) + pngChunk("IDAT", deflated(rows)));
}

/// 1 GiB as a texture. Its data is long enough to pass for them, and would fail if it were decoded.
std::string hugePng() {
    return pngOf(ivec2(16384), 1, 3, pngChunk("PLTE", "abc") + pngChunk("IDAT", std::string(33000, 0)));
}

Json addImageTexture(GltfSquare& file, size_t view) {
    return {{"index", file.add("textures", {{"source", file.add("images", {{"bufferView", view}})}})}};
}

TEST(ImageCost, AHeaderThatClaimsMoreThanTheFileHoldsIsRefusedUndecoded) {
    const auto claiming = [](const std::string& name, const std::string& mark, size_t offset,
                             const std::string& size) {
        std::string bytes = imageSample(name);
        return bytes.replace(bytes.find(mark) + offset, size.size(), size);
    };
    const std::string words = littleEndianWords({16384, 16384});
    const std::string bigWords = bigEndianWord(16384) + bigEndianWord(16384);
    const std::string files[] = {
        claiming("exact/plain.tga", "", 12, bytesOf({0, 64, 0, 64})),
        claiming("exact/runs.tga", "", 12, bytesOf({0, 64, 0, 64})),
        claiming("exact/plain.gif", "", 6, bytesOf({0, 64, 0, 64})),
        claiming("exact/v5.bmp", "", 18, words),
        claiming("lossy/runs.bmp", "", 18, words),
        claiming("exact/plain.dds", "", 12, words),
        claiming("ktx2/uastc.ktx2", "", 20, words),
        claiming("exact/8.png", "IHDR", 4, bigWords),
        claiming("exact/plain.psd", "", 14, bigWords),
        claiming("lossy/baseline.jpg", "\xFF\xC0", 5, bytesOf({64, 0, 64, 0})),
        claiming("exact/half.exr", "displayWindow", 32, words.substr(0, 4) + littleEndianWords({9999})),
        claiming("exact/lzw.tif", bytesOf({0, 1, 3, 0, 1, 0, 0, 0}), 2,
                 bytesOf({4, 0, 1, 0, 0, 0, 0, 0, 0, 1})),
        "#?RADIANCE\n\n-Y 16384 +X 16384\n" + std::string(70000, 2),
        "P2 16384 16384 255 1 2 3",
    };
    for (const std::string& bytes : files) {
        EXPECT_THAT([&] { openImage(bytes, "a"); },
                    testing::ThrowsMessage<InputError>(HasSubstr("is cut short")))
            << &bytes - files;
    }
    // Only decoding tells in these.
    EXPECT_THAT(refusalOf(claiming("ktx2/etc1s.ktx2", "", 20, words)), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf(claiming("exact/lossless.avif", "ispe", 8, bigWords)), HasSubstr("cut short"));
}

TEST(ImageCost, TheImagesOfAGltfShareOneLimit) {
    const Folder folder;
    GltfSquare file;
    for (int i = 0; i < 10; ++i) {
        addImageTexture(file, file.addView(hugePng()));
    }
    EXPECT_THAT(errorOf(file.writeTo(folder)), HasSubstr("model.glb: its images would take 10,240 MiB"));
}

TEST(ImageCost, CopiesCountAndSharedImagesCountOnce) {
    const Folder folder;
    GltfSquare file;
    const size_t view = file.addView(hugePng());
    for (int i = 0; i < 40; ++i) {
        file.add("materials", {{"normalTexture", addImageTexture(file, view)}});
    }
    // The image, and three bytes a pixel in case its third channel must be worked out.
    EXPECT_THAT(errorOf(file.writeTo(folder)), HasSubstr("1,792 MiB"));

    folder.write("a.png", hugePng());
    // The image, two bytes a pixel for heights, and one for each other role.
    EXPECT_THAT(errorOf(folder.writeModel(kSquare, "map_Kd a.png\ndisp a.png\nmap_d a.png\nmap_Ns a.png")),
                HasSubstr("model.mtl: its images would take 2,048 MiB"));
}

TEST(ImageCost, TheLimitGrowsWithTheFilesAndEachCountsOnce) {
    const Folder folder;
    ImageBudget budget;
    budget.credit(folder.write("scan.jpg", std::string(1 << 20, 0)));
    budget.credit(folder / "./scan.jpg");
    budget.spend(uint64_t{1536 + 256} << 20);
    EXPECT_NO_THROW(budget.check("model"));
    budget.spend(1);
    EXPECT_THROW(budget.check("model"), InputError);
}

TEST(ImageCost, InAZipOnlyTheArchivesOwnSizeCounts) {
    const Folder folder;
    const std::string padded = hugePng() + std::string(4 << 20, 0);
    const std::map<std::string, std::string> files = {
        {"m.obj", "mtllib m.mtl\nusemtl a\n" + std::string(kSquare)},
        {"m.mtl", "newmtl a\nmap_Kd a.png\nmap_Ks b.png\nmap_Ke c.png"},
        {"a.png", padded},
        {"b.png", padded},
        {"c.png", padded}};
    zip_t* archive = zip_open((folder / "m.zip").c_str(), ZIP_CREATE, nullptr);
    for (const auto& [path, bytes] : files) {
        zip_file_add(archive, path.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
    }
    zip_close(archive);
    EXPECT_THAT(errorOf(folder / "m.zip"), HasSubstr("would take 2,048 MiB"));
}

TEST(ImageCost, TheFramesOfMovingMapsCount) {
    const Folder folder;
    GifEncoder encoder({1, 1}, 0.1);
    for (int frame = 0; frame < 16; ++frame) {
        encoder.add(Image({1, 1}, 3, SampleType::Byte));
    }
    // On a screen of 4096 by 4096, the frames take 1 GiB in each role.
    folder.write("a.gif", encoder.finish().replace(6, 4, bytesOf({0, 16, 0, 16})));
    EXPECT_THAT(errorOf(folder.writeModel(kSquare, "map_Ks a.gif\nmap_Ke a.gif")), HasSubstr("2,112 MiB"));
}

TEST(ImageCost, SeveralModelsAreCountedBeforeTheirLargeImagesAreDecoded) {
    const Folder folder;
    Progress progress;
    const auto readAll = [&](LoadContext& context, const std::string& image) {
        for (const std::string name : {"a", "b", "c"}) {
            folder.write(name + ".png", image);
            folder.writeModel(kSquare, "map_Kd " + name + ".png\nmap_Ks missing.png", name);
        }
        readSceneFile(
            folder.write(
                "all.json",
                R"({"version": 2, "nodes": [{"model": "a.obj"}, {"model": "b.obj"}, {"model": "c.obj"}]})"),
            context);
    };
    LoadContext refused(progress);
    EXPECT_THAT([&] { readAll(refused, hugePng()); },
                testing::ThrowsMessage<InputError>(HasSubstr("2,048 MiB")));
    EXPECT_THAT(refused.warnings.lines(), testing::Each(HasSubstr("missing.png"))); // None was found damaged.

    LoadContext opened(progress);
    readAll(opened, flatPng(4096));
    ASSERT_EQ(opened.images.size(), 3);
    for (const auto& [path, loaded] : opened.images) {
        ASSERT_NE(loaded->image, nullptr) << path;
        EXPECT_EQ(loaded->image->at(4095, 4095), vec4(1, 0, 0, 1));
    }
    EXPECT_THAT(opened.warnings.lines(),
                testing::AllOf(testing::SizeIs(3), testing::Each(testing::EndsWith("model"))));
}

TEST(ImageCost, ATinyGltfMayHoldSeveralLargePlainImages) {
    const Folder folder;
    GltfSquare file;
    for (int i = 0; i < 6; ++i) {
        file.material()["pbrMetallicRoughness"]["baseColorTexture"] =
            addImageTexture(file, file.addView(flatPng(4096)));
    }
    const Document document = load(file.writeTo(folder));
    EXPECT_THAT(document.warnings, testing::IsEmpty());
    EXPECT_EQ(
        document.scene->groups()[0].model->materials()[0].maps[MapRole::Diffuse].texture->image().size(),
        ivec2(4096));
}

} // namespace

} // namespace shadelab::test
