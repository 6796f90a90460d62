// What the numbers in an image file mean.

#include "tests/io/images/image_bytes.h"
#include "tests/support/reading.h"

#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <gmock/gmock.h>
#include <tiffio.h>

namespace shadelab::test {

namespace {

using namespace std::string_literals;
using glm::ivec4;

/// A TIFF of one pixel.
struct TiffPixel {
    int photometric;
    std::string samples;
    std::vector<uint16_t> extras;
    int bits = 8;
    int format = SAMPLEFORMAT_UINT;
    bool inPlanes = false;

    vec4 decoded() const {
        const Folder folder;
        const size_t sampleBytes = bits / 8;
        TIFF* tiff = TIFFOpen((folder / "a.tif").c_str(), "w");
        TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, 1);
        TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, 1);
        TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, photometric);
        TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, bits);
        TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, format);
        TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, static_cast<int>(samples.size() / sampleBytes));
        TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, inPlanes ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
        if (!extras.empty()) {
            TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, static_cast<int>(extras.size()), extras.data());
        }
        const size_t stripBytes = inPlanes ? sampleBytes : samples.size();
        for (uint32_t strip = 0; strip < samples.size() / stripBytes; ++strip) {
            std::string data = samples.substr(strip * stripBytes, stripBytes);
            TIFFWriteEncodedStrip(tiff, strip, data.data(), std::ssize(data));
        }
        TIFFClose(tiff);
        return readImage(folder / "a.tif").at(0, 0);
    }
};

TEST(Tiff, OnlyAnExtraSampleThatIsNamedAlphaIsAlpha) {
    const std::string rgb = bytesOf({51, 102, 0});
    EXPECT_EQ((TiffPixel{PHOTOMETRIC_RGB, rgb + '\x33', {EXTRASAMPLE_UNSPECIFIED}}.decoded()),
              vec4(0.2F, 0.4F, 0, 1));
    EXPECT_EQ((TiffPixel{PHOTOMETRIC_MINISBLACK, bytesOf({51, 0}), {EXTRASAMPLE_UNSPECIFIED}}.decoded()),
              vec4(0.2F, 0.2F, 0.2F, 1));
    EXPECT_EQ((TiffPixel{PHOTOMETRIC_SEPARATED, bytesOf({204, 0, 255, 0, 51}), {EXTRASAMPLE_UNSPECIFIED}}
                   .decoded()),
              vec4(0.2F, 1, 0, 1));
    for (const bool inPlanes : {false, true}) {
        const TiffPixel pixel{.photometric = PHOTOMETRIC_RGB,
                              .samples = rgb + bytesOf({0, 102}),
                              .extras = {EXTRASAMPLE_UNSPECIFIED, EXTRASAMPLE_UNASSALPHA},
                              .inPlanes = inPlanes};
        EXPECT_EQ(pixel.decoded(), vec4(0.2F, 0.4F, 0, 0.4F));
    }
    // RGBA from a writer that leaves out the tag.
    EXPECT_EQ((TiffPixel{PHOTOMETRIC_RGB, rgb + '\x33'}.decoded()), vec4(0.2F, 0.4F, 0, 0.2F));
}

TEST(Tiff, SignedSamplesRunFromBlackToWhite) {
    const auto rgb = [](const std::string& samples, int bits) {
        return TiffPixel{PHOTOMETRIC_RGB, samples, {}, bits, SAMPLEFORMAT_INT}.decoded();
    };
    EXPECT_TRUE(areNear(rgb(rawBytes<int8_t>({-128, -77, 127}), 8), {0, 0.2, 1}, 1e-6));
    EXPECT_TRUE(areNear(rgb(rawBytes<int16_t>({-32768, 0, 32767}), 16), {0, 32768.0 / 65535, 1}, 1e-6));
    EXPECT_TRUE(areNear(rgb(rawBytes<int32_t>({INT32_MIN, 1 << 30, INT32_MAX}), 32), {0, 0.75, 1}, 2e-5));
}

TEST(Exr, ChromaticitiesAreConvertedToRec709) {
    const auto decoded = [](const Imf::Chromaticities& space, const Imf::Rgba& color) {
        const Folder folder;
        Imf::Header header(1, 1);
        Imf::addChromaticities(header, space);
        {
            Imf::RgbaOutputFile file((folder / "a.exr").c_str(), header);
            file.setFrameBuffer(&color, 1, 1);
            file.writePixels(1);
        }
        return dvec3(readImage(folder / "a.exr").at(0, 0));
    };
    // The first columns of the matrices in ITU-R BT.2407, and in the ACES transforms.
    const Imf::Chromaticities rec2020({0.708F, 0.292F}, {0.170F, 0.797F}, {0.131F, 0.046F},
                                      {0.3127F, 0.3290F});
    EXPECT_TRUE(areNear(decoded(rec2020, {1, 0, 0}), {1.6605, -0.1246, -0.0182}, 1e-3));
    const Imf::Chromaticities acesCg({0.713F, 0.293F}, {0.165F, 0.830F}, {0.128F, 0.044F},
                                     {0.32168F, 0.33767F});
    EXPECT_TRUE(areNear(decoded(acesCg, {1, 0, 0}), {1.7051, -0.1303, -0.0240}, 1e-3));
    EXPECT_TRUE(areNear(decoded(acesCg, {2, 2, 2}), dvec3(2), 1e-3));
    const Imf::Chromaticities xyz({1, 0}, {0, 1}, {0, 0}, {1.0F / 3, 1.0F / 3});
    EXPECT_TRUE(areNear(decoded(xyz, {0.9505F, 1, 1.089F}), dvec3(1), 3e-3));
    EXPECT_EQ(decoded({}, {3, 2, 1}), dvec3(3, 2, 1));
}

TEST(Radiance, TheHeaderSaysHowThePixelsWereScaled) {
    const auto decoded = [](const std::string& lines,
                            const std::string& pixel = bytesOf({128, 128, 128, 132})) {
        return dvec3(decodeImage("#?RADIANCE\n" + lines + "\n-Y 1 +X 1\n" + pixel).at(0, 0));
    };
    EXPECT_EQ(decoded(""), dvec3(8));
    EXPECT_EQ(decoded("EXPOSURE=8\nEXPOSURE= 5.0e-01\n"), dvec3(2));
    EXPECT_EQ(decoded("EXPOSURE=0\nEXPOSURE=-2\nEXPOSURE=x\n\tEXPOSURE=4\nEXPOSURE=2\r\n"), dvec3(4));
    EXPECT_EQ(decoded("COLORCORR=1 2 4\nEXPOSURE=2\nCOLORCORR=0 0 0\n"), dvec3(4, 2, 1));
    EXPECT_EQ(decoded("PRIMARIES=0 0 0 0 0 0 0 0\n"), dvec3(8));
    EXPECT_TRUE(
        areNear(decoded("PRIMARIES= .708 .292 .170 .797 .131 .046 .3127 .3290\n", bytesOf({0, 128, 0, 129})),
                {-0.5876, 1.1329, -0.1006}, 1e-3));
}

TEST(Avif, ItIsCroppedThenTurnedThenMirrored) {
    // The corners of the crop, clockwise from its top left.
    const ivec2 corners[] = {{4, 2}, {13, 2}, {13, 7}, {4, 7}};
    std::string bytes = imageSample("turned.avif");
    for (int quarters = 0; quarters < 4; ++quarters) {
        for (const bool swapsSides : {false, true}) {
            bytes[bytes.find("irot") + 4] = static_cast<char>(quarters);
            bytes[bytes.find("imir") + 4] = swapsSides ? 1 : 0;
            const Image image = decodeImage(bytes);
            ASSERT_EQ(image.size(), quarters % 2 == 0 ? ivec2(10, 6) : ivec2(6, 10));
            const ivec2 at = corners[(quarters + (swapsSides ? 1 : 3)) % 4];
            EXPECT_EQ(bytesAt(image, 0, 0),
                      ivec4(60 + 4 * at.x, 90 + 3 * at.y, 200 - 2 * at.x - 2 * at.y, 255 - 10 * at.x));
        }
    }
    EXPECT_EQ(decodeImage(imageSample("lossy/10.avif")).type(), SampleType::Short);
}

TEST(Png, WrongChecksumsAndScatteredChunksAreOverlooked) {
    std::string data = deflated(bytesOf({0, 10, 20, 30}));
    data.back() ^= 1;
    const std::string scattered = pngChunk("IDAT", data.substr(0, 5)) + pngChunk("tEXt", "shadelab\0late"s) +
                                  pngChunk("IDAT", data.substr(5));
    const std::string png = pngOf({1, 1}, 8, 2, scattered);
    EXPECT_EQ(bytesAt(decodeImage(png + "junk"), 0, 0), ivec4(10, 20, 30, 255));
    const Folder folder;
    EXPECT_EQ(readPngNote(folder.write("a.png", png)), "late");

    // Apple's tools put a chunk before the header, and leave out zlib's.
    const std::string apple =
        pngOf({1, 1}, 8, 2, pngChunk("IDAT", data.substr(2))).insert(8, pngChunk("CgBI", "1234"));
    EXPECT_EQ(bytesAt(decodeImage(apple), 0, 0).g, 20);
    const std::string keyed = pngChunk("tRNS", bytesOf({0, 10, 0, 20, 0, 30})) + pngChunk("IDAT", data);
    EXPECT_EQ(bytesAt(decodeImage(pngOf({1, 1}, 8, 2, keyed)), 0, 0).a, 0);
}

TEST(Tga, PalettesAndSixteenBitsAreRead) {
    // Two entries, numbered from 5, and a run of two pixels that take the second.
    const Image indexed = decodeImage(
        bytesOf({0, 1, 9, 5, 0, 2, 0, 24, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0, 1, 2, 3, 4, 5, 6, 0x81, 6}));
    EXPECT_EQ(bytesAt(indexed, 1, 0), ivec4(6, 5, 4, 255));
    const auto packed = [](int type, int alphaBits) {
        return bytesAt(decodeImage(bytesOf(
                           {0, 0, type, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 16, alphaBits, 0x10, 0x7C})),
                       0, 0);
    };
    EXPECT_EQ(packed(2, 0), ivec4(255, 0, 132, 255));
    EXPECT_EQ(packed(2, 1), ivec4(255, 0, 132, 0));
    EXPECT_EQ(packed(3, 8), ivec4(0x10, 0x10, 0x10, 0x7C));
}

TEST(Bmp, MasksNibbleRunsAndOs2HeadersAreRead) {
    const Image masked = decodeImage("BM"s + littleEndianWords({0, 0, 70, 56, 1, 1, 1 | 16 << 16, 3, 0, 0, 0,
                                                                0, 0, 0xF00, 0xF0, 0xF, 0xF000, 0x4123}));
    EXPECT_EQ(bytesAt(masked, 0, 0), ivec4(0x11, 0x22, 0x33, 0x44));
    const Image runs = decodeImage(
        "BM"s + littleEndianWords({0, 0, 62, 40, 3, 2, 1 | 4 << 16, 2, 0, 0, 0, 0, 0, 0xFF, 0xFF00}) +
        bytesOf({3, 0x10, 0, 1}));
    EXPECT_EQ(
        ivec4(bytesAt(runs, 0, 1).g, bytesAt(runs, 1, 1).g, bytesAt(runs, 2, 1).g, bytesAt(runs, 0, 0).b),
        ivec4(255, 0, 255, 255));
    const Image os2 = decodeImage("BM"s + littleEndianWords({0, 0, 32, 12, 2 | 1 << 16, 1 | 1 << 16}) +
                                  bytesOf({1, 2, 3, 4, 5, 6, 0x40, 0, 0, 0}));
    EXPECT_EQ(bytesAt(os2, 1, 0), ivec4(6, 5, 4, 255));
}

TEST(Psd, TheWhiteBehindItsAlphaIsTakenOut) {
    const std::string psd = "8BPS"s +
                            bytesOf({0, 1, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 1, 0, 0, 0, 2, 0, 8, 0, 3}) +
                            std::string(12, 0) + bytesOf({0, 1}) + std::string(8, 0) +
                            bytesOf({255, 255, 255, 204, 1, 0, 214, 255, 51});
    EXPECT_EQ(bytesAt(decodeImage(psd), 1, 0), ivec4(255, 0, 50, 51));
}

TEST(Pic, EachPacketFillsItsChannels) {
    const std::string pic = "\x53\x80\xF6\x34"s + std::string(84, 0) + "PICT" + bytesOf({0, 3, 0, 1}) +
                            std::string(8, 0) + bytesOf({1, 8, 2, 0xE0, 0, 8, 1, 0x10}) +
                            bytesOf({0, 1, 2, 3, 129, 7, 8, 9, 3, 77});
    EXPECT_EQ(bytesAt(decodeImage(pic), 0, 0), ivec4(1, 2, 3, 77));
    EXPECT_EQ(bytesAt(decodeImage(pic), 2, 0), ivec4(7, 8, 9, 77));
    EXPECT_THAT(refusalOf(pic.substr(0, pic.size() - 1)), testing::HasSubstr("cut short"));
}

} // namespace

} // namespace shadelab::test
