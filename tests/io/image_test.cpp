#include "base/error.h"
#include "base/text.h"
#include "io/image/exr_file.h"
#include "io/image/image_file.h"
#include "tests/io/images/image_bytes.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using namespace std::string_literals;

std::vector<fs::path> sampleImages(const std::string& kind) {
    const fs::directory_iterator folder(sourcePath("tests/data/images/" + kind));
    return {begin(folder), end(folder)};
}

/// One block of 4 by 4.
std::string ddsOf(const std::string& code, const std::string& block) {
    return "DDS "s + littleEndianWords({124, 0x1007, 4, 4}) + std::string(56, 0) +
           littleEndianWords({32, 4}) + code + std::string(40, 0) + block;
}

TEST(Images, EveryFormatGivesThePictureThatWasSaved) {
    for (const auto& [kind, steps] : {std::pair{"exact", 0.1}, {"lossy", 10.0}}) {
        ASSERT_GE(sampleImages(kind).size(), 7);
        for (const fs::path& path : sampleImages(kind)) {
            const Image image = readImage(path);
            ASSERT_EQ(image.size(), ivec2(20, 12)) << path;
            forPixels(image, 3, [&, steps = steps](ivec2 at, dvec2) {
                EXPECT_TRUE(areNear(255.0F * image.at(at.x, at.y),
                                    {60 + 4 * at.x, 90 + 3 * at.y, 200 - 2 * at.x - 2 * at.y}, steps))
                    << path;
            });
        }
    }
}

TEST(Images, AFileCutAtAnyLengthIsRefused) {
    for (const char* kind : {"exact", "lossy"}) {
        for (const fs::path& path : sampleImages(kind)) {
            const std::string bytes = readFile(path, 1 << 20);
            // Text has no mark for its end, so a cut within its last number cannot be told. PSD ends in
            // padding.
            const size_t spare = path.filename() == "text.ppm" ? 5 : lowerExtension(path) == ".psd" ? 1 : 0;
            for (size_t length = 1; length < bytes.size() - spare; ++length) {
                ASSERT_THAT(refusalOf(std::string_view(bytes).substr(0, length)),
                            testing::HasSubstr("cut short"))
                    << path << " at " << length << " of " << bytes.size();
            }
        }
    }
}

TEST(Images, AModelOpensWithoutItsCutMap) {
    const Folder folder;
    folder.write("cut.hdr", readFile(sourcePath("tests/data/images/lossy/runs.hdr"), 1 << 20).substr(0, 300));
    const std::string model = folder.writeModel(kSquare, "Kd 0 1 0\nmap_Kd cut.hdr");
    EXPECT_THAT(load(model).warnings,
                testing::ElementsAre(testing::HasSubstr("cut.hdr: the image is cut short")));
    EXPECT_TRUE(shows(render(model, kHeadOn), {0, 0}, {0, 1, 0}));
}

TEST(Images, NetpbmIsScaledByItsMaxval) {
    EXPECT_TRUE(areNear(decodeImage("P3 1 1 # a comment\n15\n15 3 0").at(0, 0), {1, 0.2, 0}, 1e-6));
    EXPECT_NEAR(decodeImage("P5 1 1 1000\n" + bytesOf({1, 44})).at(0, 0).r, 0.3, 1e-4);
    EXPECT_NEAR(decodeImage("P5 1 1 100\n" + bytesOf({10})).at(0, 0).r, 0.1,
                0.003); // A sample may look like a line end.
    const Image bits = decodeImage("P4 2 1\n" + bytesOf({0x80}));
    EXPECT_EQ(vec2(bits.at(0, 0).r, bits.at(1, 0).r), vec2(0, 1));
}

TEST(Images, TgaFollowsItsDirectionAndItsCountOfAlphaBits) {
    const auto tga = [](int descriptor) {
        return decodeImage(bytesOf(
            {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, descriptor, 0, 0, 255, 51, 255, 0, 0, 51}));
    };
    EXPECT_EQ(tga(0x08).at(0, 0), vec4(1, 0, 0, 0.2F));
    EXPECT_EQ(tga(0x18).at(0, 0), vec4(0, 0, 1, 0.2F));
    EXPECT_EQ(tga(0x00).at(0, 0), vec4(1, 0, 0, 1));
}

TEST(Images, ABmpMayHaveAGapBeforeItsPixels) {
    const std::string bmp =
        "BM"s + littleEndianWords({0, 0, 54 + 8, 40, 1, 1, 1 | 24 << 16, 0, 0, 0, 0, 0, 0, 7, 7, 0xFF0000});
    EXPECT_EQ(decodeImage(bmp).at(0, 0), vec4(1, 0, 0, 1));
}

TEST(Images, DdsBlocksAreInterpolatedBetweenTheirEnds) {
    // The first two texels take the indices 0 and 2.
    const std::string ramp = bytesOf({210, 0, 0x10, 0, 0, 0, 0, 0});
    EXPECT_NEAR(decodeImage(ddsOf("ATI1", ramp)).at(1, 0).r * 255, 210 * 6.0 / 7, 0.5);
    const Image two = decodeImage(ddsOf("ATI2", ramp + bytesOf({70, 0, 0, 0, 0, 0, 0, 0})));
    EXPECT_TRUE(areNear(two.at(0, 0) * 255.0F, {210, 70, 0}, 0.5));

    const std::string redToBlue = bytesOf({0, 0xF8, 0x1F, 0, 0x08, 0, 0, 0});
    const Image bc2 = decodeImage(ddsOf("DXT3", bytesOf({0x3F, 0, 0, 0, 0, 0, 0, 0}) + redToBlue));
    EXPECT_TRUE(areNear(bc2.at(1, 0), {2.0 / 3, 0, 1.0 / 3}, 0.003));
    EXPECT_NEAR(bc2.at(1, 0).a, 0.2, 0.003);
    // With its ends in the other order, BC1's last index is clear.
    EXPECT_EQ(decodeImage(ddsOf("DXT1", bytesOf({0x1F, 0, 0, 0xF8, 3, 0, 0, 0}))).at(0, 0).a, 0);
}

TEST(Images, RadianceIsReadInAllEightOrientations) {
    // Where the second pixel of a file of 3 by 2 ends up.
    for (const auto& [resolution, place] : {std::pair{"-Y 2 +X 3", ivec2(1, 0)},
                                            {"+Y 2 +X 3", {1, 1}},
                                            {"-Y 3 -X 2", {0, 0}},
                                            {"+Y 3 -X 2", {0, 2}},
                                            {"+X 2 -Y 3", {0, 1}},
                                            {"-X 2 -Y 3", {1, 1}},
                                            {"+X 3 +Y 2", {0, 0}},
                                            {"-X 3 +Y 2", {2, 0}}}) {
        const Image image = decodeImage(fmt::format("#?RADIANCE\n\n{}\n", resolution) + std::string(4, 0) +
                                        bytesOf({128, 0, 0, 130}) + std::string(16, 0));
        EXPECT_EQ(image.at(place.x, place.y).r, 2) << resolution;
    }
}

TEST(Images, RadiancesXyzeBecomesRgb) {
    const Image white = decodeImage("#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 1\n" +
                                    bytesOf({122, 128, 139, 129})); // D65
    EXPECT_TRUE(areNear(white.at(0, 0), dvec3(1), 0.02));
}

TEST(Images, ExrLuminanceAndChromaBecomeRgb) {
    const Folder folder;
    const std::vector<Imf::Rgba> pixels(16 * 16, Imf::Rgba(2, 1, 0.5F));
    {
        Imf::RgbaOutputFile file((folder / "yc.exr").c_str(), 16, 16, Imf::WRITE_YC);
        file.setFrameBuffer(pixels.data(), 1, 16);
        file.writePixels(16);
    }
    EXPECT_TRUE(areNear(readImage(folder / "yc.exr").at(8, 8), {2, 1, 0.5}, 0.04));
}

TEST(Images, AnExrOpensAtItsFirstPartUnlessAnAttributeIsLongerThanTheFile) {
    const Folder folder;
    std::array<Imf::Header, 2> headers = {Imf::Header(1, 1), Imf::Header(1, 1)};
    for (int part = 0; part < 2; ++part) {
        headers[part].setName(std::to_string(part));
        headers[part].setType(Imf::SCANLINEIMAGE);
        headers[part].channels().insert("Y", Imf::Channel(Imf::FLOAT));
    }
    {
        Imf::MultiPartOutputFile file((folder / "parts.exr").c_str(), headers.data(), 2);
        for (int part = 0; part < 2; ++part) {
            const float value = 2.0F + static_cast<float>(part);
            Imf::FrameBuffer slices;
            slices.insert("Y", Imf::Slice::Make(Imf::FLOAT, &value, headers[part].dataWindow()));
            Imf::OutputPart output(file, part);
            output.setFrameBuffer(slices);
            output.writePixels(1);
        }
    }
    const std::string bytes = folder.read("parts.exr");
    EXPECT_EQ(decodeImage(bytes).at(0, 0).x, 2);

    const std::string attribute = "pixelAspectRatio\0float\0"s;
    for (const size_t start : {bytes.find(attribute), bytes.rfind(attribute)}) {
        std::string damaged = bytes;
        damaged.replace(start + attribute.size(), 4, bytesOf({0, 0, 0, 0x70}));
        EXPECT_THAT(refusalOf(damaged), testing::HasSubstr("cut short"));
    }
}

TEST(Images, AnExrMapsAlphaCountsOnce) {
    const Folder folder;
    folder.write("veil.exr", encodeExr(paint(
                                 {2, 2}, [](vec2) { return vec4(0.4F, 0.2F, 0, 0.5F); }, SampleType::Float)));
    const std::string model = folder.writeModel(kSquare, "map_Kd veil.exr");
    EXPECT_TRUE(shows(render(model, kHeadOn + "--lighting unlit"), {0, 0}, {0.4, 0.2, 0}));
}

TEST(Images, ALimitIsNamedWithTheSizeFound) {
    EXPECT_THAT(refusalOf("P6 40000 30000 255\n"),
                testing::AllOf(testing::HasSubstr("40000x30000"), testing::HasSubstr("limit")));
}

} // namespace

} // namespace shadelab::test
