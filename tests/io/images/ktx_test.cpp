#include "tests/io/images/image_bytes.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>
#include <zstd.h>

namespace shadelab::test {

namespace {

using namespace std::string_literals;
using glm::ivec4;

/// A KTX2 file of one level.
struct KtxFile {
    uint32_t vkFormat;
    std::string level;
    glm::uvec2 size{1, 1};
    std::string keyAndValue;
    uint32_t supercompression = 0;
    uint32_t flags = 0;
    uint32_t colorModel = 1;
    uint32_t faces = 1;

    std::string bytes() const {
        const auto length = [](const std::string& part) { return static_cast<uint32_t>(part.size()); };
        const std::string descriptor =
            littleEndianWords({28, 0, 2 | 24 << 16, colorModel | flags << 24, 0, 0, 0});
        const std::string metadata = littleEndianWords({length(keyAndValue)}) + keyAndValue;
        return "\xABKTX 20\xBB\r\n\x1A\n"s +
               littleEndianWords({vkFormat,
                                  1,
                                  size.x,
                                  size.y,
                                  0,
                                  0,
                                  faces,
                                  1,
                                  supercompression,
                                  104,
                                  28,
                                  132,
                                  length(metadata),
                                  0,
                                  0,
                                  0,
                                  0,
                                  132 + length(metadata),
                                  0,
                                  length(level),
                                  0,
                                  0,
                                  0}) +
               descriptor + metadata + level;
    }

    Image decoded() const { return decodeImage(bytes()); }
};

TEST(Ktx2, BasisTexturesAreDecodedAsBasisUniversalDecodesThem) {
    for (const std::string name :
         {"etc1s", "etc1s-alpha", "etc1s-grey", "etc1s-runs", "uastc", "uastc-alpha-zstd", "uastc-modes"}) {
        const Image image = decodeImage(imageSample("ktx2/" + name + ".ktx2"));
        const Image expected = decodeImage(imageSample("ktx2/" + name + ".png"));
        ASSERT_EQ(image.size(), expected.size()) << name;
        int wrong = 0;
        forPixels(image, 1,
                  [&](ivec2 at, dvec2) { wrong += image.at(at.x, at.y) != expected.at(at.x, at.y) ? 1 : 0; });
        EXPECT_EQ(wrong, 0) << name;
    }
}

TEST(Ktx2, TheDescriptorSaysWhichChannelsABasisTextureHolds) {
    const auto withIds = [](const std::string& name, std::initializer_list<char> ids) {
        std::string bytes = imageSample("ktx2/" + name + ".ktx2");
        size_t at = static_cast<uint8_t>(bytes[48]) + 256 * bytes[49] + 31;
        for (const char id : ids) {
            bytes[std::exchange(at, at + 16)] = id;
        }
        return bytesAt(decodeImage(bytes), 20, 12);
    };
    const ivec4 etc1s = bytesAt(decodeImage(imageSample("ktx2/etc1s-alpha.png")), 20, 12);
    EXPECT_EQ(withIds("etc1s-alpha", {3, 4}), ivec4(etc1s.r, etc1s.a, 0, 255));
    const int red = bytesAt(decodeImage(imageSample("ktx2/etc1s.png")), 20, 12).r;
    EXPECT_EQ(withIds("etc1s", {3}), ivec4(red, red, red, 255));
    const ivec4 uastc = bytesAt(decodeImage(imageSample("ktx2/uastc-alpha-zstd.png")), 20, 12);
    EXPECT_EQ(withIds("uastc-alpha-zstd", {4}), ivec4(uastc.r, uastc.r, uastc.r, 255));
    EXPECT_EQ(withIds("uastc-alpha-zstd", {5}), ivec4(uastc.r, uastc.a, 0, 255));
    EXPECT_EQ(withIds("uastc-alpha-zstd", {6}), ivec4(uastc.r, uastc.g, 0, 255));
}

TEST(Ktx2, PlainFormatsKeepTheirChannelsAndDepth) {
    const auto texel = [](uint32_t format, const std::string& level) {
        return KtxFile{format, level}.decoded().at(0, 0);
    };
    EXPECT_EQ(texel(9, bytesOf({51})), vec4(0.2F, 0.2F, 0.2F, 1));
    EXPECT_EQ(texel(16, bytesOf({51, 255})), vec4(0.2F, 1, 0, 1));
    EXPECT_EQ(texel(29, bytesOf({51, 255, 102})), vec4(0.2F, 1, 0.4F, 1));
    EXPECT_EQ(texel(50, bytesOf({51, 255, 0, 102})), vec4(0, 1, 0.2F, 0.4F));
    EXPECT_EQ(texel(77, rawBytes<uint16_t>({1, 65535})), vec4(1.0F / 65535, 1, 0, 1));
    EXPECT_EQ(texel(97, rawBytes<uint16_t>({0x4000, 0x3800, 0x4900, 0x3C00})), vec4(2, 0.5F, 10, 1));
    EXPECT_EQ(texel(109, rawBytes<float>({8, 4, 2, 0.5F})),
              vec4(4, 2, 1, 0.5F)); // Floats are kept premultiplied.
    // With its ends in this order, BC1's last index is clear, or black where the format has no alpha.
    const std::string block = bytesOf({0x1F, 0, 0, 0xF8, 3, 0, 0, 0});
    EXPECT_EQ(texel(131, block), vec4(0, 0, 0, 1));
    EXPECT_EQ(texel(133, block), vec4(0));
    EXPECT_EQ(texel(141, bytesOf({51, 0, 0, 0, 0, 0, 0, 0, 102, 0, 0, 0, 0, 0, 0, 0})),
              vec4(0.2F, 0.4F, 0, 1));
}

TEST(Ktx2, ALevelMayBeSupercompressed) {
    const std::string level = bytesOf({10, 20, 30, 40, 50, 60});
    std::string packed(99, 0);
    packed.resize(ZSTD_compress(packed.data(), packed.size(), level.data(), level.size(), 3));
    for (const KtxFile& file :
         {KtxFile{23, packed, {2, 1}, "", 2}, KtxFile{23, deflated(level), {2, 1}, "", 3}}) {
        EXPECT_EQ(bytesAt(file.decoded(), 1, 0), ivec4(40, 50, 60, 255));
        KtxFile wider = file;
        wider.size.x = 3;
        EXPECT_THAT(refusalOf(wider.bytes()), testing::HasSubstr("damaged"));
    }
}

TEST(Ktx2, OrientationSwizzleAndPremultipliedAlphaAreApplied) {
    for (const auto& [directions, first] : {std::pair{"rd", 1}, {"ld", 2}, {"ru", 3}, {"lu", 4}}) {
        const KtxFile file{9, bytesOf({1, 2, 3, 4}), {2, 2}, "KTXorientation\0"s + directions + '\0'};
        EXPECT_EQ(bytesAt(file.decoded(), 0, 0).r, first) << directions;
    }
    EXPECT_EQ(bytesAt(KtxFile{44, bytesOf({1, 2, 3, 4}), {1, 1}, "KTXswizzle\0a0r1\0"s}.decoded(), 0, 0),
              ivec4(4, 0, 3, 255));
    EXPECT_EQ(bytesAt(KtxFile{16, bytesOf({1, 2}), {1, 1}, "KTXswizzle\0rrrg\0"s}.decoded(), 0, 0),
              ivec4(1, 1, 1, 2));
    EXPECT_EQ(
        bytesAt(KtxFile{.vkFormat = 37, .level = bytesOf({10, 20, 30, 51}), .flags = 1}.decoded(), 0, 0),
        ivec4(50, 100, 150, 51));
}

TEST(Ktx2, OtherKindsAreRefusedByName) {
    using testing::HasSubstr;
    EXPECT_THAT(refusalOf(KtxFile{.vkFormat = 145, .colorModel = 134}.bytes()), HasSubstr("BC7 KTX2"));
    EXPECT_THAT(refusalOf(KtxFile{.vkFormat = 157, .colorModel = 162}.bytes()), HasSubstr("ASTC KTX2"));
    EXPECT_THAT(refusalOf(KtxFile{.vkFormat = 37, .faces = 6}.bytes()), HasSubstr("cube KTX2"));
    EXPECT_THAT(refusalOf("\xABKTX 11\xBB\r\n\x1A\n"), HasSubstr("KTX 1 images"));
    const std::string whole = imageSample("ktx2/etc1s-runs.ktx2");
    for (size_t length = 1; length < whole.size(); ++length) {
        ASSERT_THAT(refusalOf(whole.substr(0, length)), HasSubstr("cut short")) << length;
    }
}

TEST(Ktx2, ItServesAsAMap) {
    const Folder folder;
    folder.write("skin.ktx2", KtxFile{29, bytesOf({0, 255, 0})}.bytes());
    EXPECT_TRUE(shows(render(folder.writeModel(kSquare, "map_Kd skin.ktx2"), kHeadOn), {0, 0}, {0, 1, 0}));
}

} // namespace

} // namespace shadelab::test
