#include "image/resample.h"
#include "io/image/formats/block_compression.h"
#include "io/image/formats/decoders.h"
#include "io/image/ktx/etc1s.h"
#include "io/image/ktx/ktx_container.h"
#include "io/image/ktx/texel_blocks.h"
#include "io/image/ktx/uastc.h"

#include <cstring>
#include <fmt/format.h>
#include <glm/gtc/packing.hpp>

namespace shadelab {

namespace {

/// The texels of a file as its codec gives them. A swizzle names the source of red, green, blue and alpha in
/// turn: one of "rgba" for the first to the fourth sample of a texel, or "0" or "1".
struct KtxTexels {
    PackedImage stored;
    std::string_view swizzle;
};

/// By the number of channels. One alone is grey, as in every other format.
constexpr std::array<std::string_view, 5> kPlainSwizzles = {"", "rrr1", "rg01", "rgb1", "rgba"};

std::string_view viewOf(const ByteArray& bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

KtxTexels plainTexels(const KtxContainer& file, int channels, SampleType type,
                      std::string_view swizzle = {}) {
    const ImageShape shape{file.size, channels, type};
    requireKtxLevel(file, shape.bytes());
    return {{shape, [=] { return Image(shape, unpackKtxLevel(file, shape.bytes())); }},
            swizzle.empty() ? kPlainSwizzles[channels] : swizzle};
}

KtxTexels halfTexels(const KtxContainer& file, int channels) {
    const PackedImage halves = plainTexels(file, channels, SampleType::Short).stored;
    const ImageShape shape{file.size, channels, SampleType::Float};
    const auto decode = [=] {
        const Image bits = halves.decode();
        ByteReader reader({reinterpret_cast<const char*>(bits.bytes().data()), bits.bytes().size()});
        Image image = Image::unfilled(shape);
        for (float& value : image.floats()) {
            value = glm::unpackHalf1x16(static_cast<uint16_t>(reader.littleEndian(2)));
        }
        return image;
    };
    return {{shape, decode}, kPlainSwizzles[channels]};
}

KtxTexels blockTexels(const KtxContainer& file, BlockFormat format, int channels) {
    const uint64_t bytes = compressedBytes(format, file.size);
    requireKtxLevel(file, bytes);
    return {
        {shapeOfBlocks(format, file.size),
         [=] { return decodeBlocks(ByteReader(viewOf(unpackKtxLevel(file, bytes))), format, file.size); }},
        kPlainSwizzles[channels]};
}

KtxTexels uastcTexels(const KtxContainer& file) {
    constexpr std::array<std::string_view, 7> kSwizzleOfId = {"rgb1", "rgb1", "rgb1", "rgba",
                                                              "rrr1", "ra01", "rg01"};
    const uint64_t bytes = kUastcBlockBytes * blocksIn(file.size).x * blocksIn(file.size).y;
    requireKtxLevel(file, bytes);
    const size_t id = file.channelIds.front();
    return {{{file.size, 4}, [=] { return decodeUastc(viewOf(unpackKtxLevel(file, bytes)), file.size); }},
            kSwizzleOfId[id < kSwizzleOfId.size() ? id : 0]};
}

KtxTexels etc1sTexels(const KtxContainer& file) {
    constexpr int kRedId = 3;
    constexpr int kGreenId = 4;
    if (file.supercompression != Supercompression::BasisLz) {
        failAsUnsupported("unpacked ETC1S KTX2");
    }
    const std::vector<int>& ids = file.channelIds;
    return {{{file.size, 4},
             [=] { return decodeEtc1s(file.globalData, file.levelCount, file.level, file.size); }},
            ids.size() == 1 ? (ids[0] == kRedId ? "rrr1" : "rgb1") : (ids[1] == kGreenId ? "ra01" : "rgba")};
}

std::string nameOfKtxFormat(const KtxContainer& file) {
    switch (file.colorModel) {
        case 133: return "BC6H";
        case 134: return "BC7";
        case 160: return "ETC1";
        case 161: return "ETC2";
        case 162: return "ASTC";
        case 164:
        case 165: return "PVRTC";
        case 167:
        case 168: return "UASTC HDR";
        default:
            return file.vkFormat != 0 ? fmt::format("Vulkan format {}", file.vkFormat)
                                      : fmt::format("colour model {}", file.colorModel);
    }
}

/// A format's sRGB twin is read alike: the role of a map decides how its bytes are taken.
KtxTexels texelsOf(const KtxContainer& file) {
    constexpr uint8_t kEtc1sModel = 163;
    constexpr uint8_t kUastcModel = 166;
    if (!file.channelIds.empty() && file.colorModel == kEtc1sModel) {
        return etc1sTexels(file);
    }
    if (!file.channelIds.empty() && file.colorModel == kUastcModel) {
        return uastcTexels(file);
    }
    switch (file.vkFormat) {
        case 9:
        case 15: return plainTexels(file, 1, SampleType::Byte);
        case 16:
        case 22: return plainTexels(file, 2, SampleType::Byte);
        case 23:
        case 29: return plainTexels(file, 3, SampleType::Byte);
        case 30:
        case 36: return plainTexels(file, 3, SampleType::Byte, "bgr1");
        case 37:
        case 43:
        case 51:
        case 57: return plainTexels(file, 4, SampleType::Byte);
        case 44:
        case 50: return plainTexels(file, 4, SampleType::Byte, "bgra");
        case 70: return plainTexels(file, 1, SampleType::Short);
        case 77: return plainTexels(file, 2, SampleType::Short);
        case 84: return plainTexels(file, 3, SampleType::Short);
        case 91: return plainTexels(file, 4, SampleType::Short);
        case 76: return halfTexels(file, 1);
        case 83: return halfTexels(file, 2);
        case 90: return halfTexels(file, 3);
        case 97: return halfTexels(file, 4);
        case 100: return plainTexels(file, 1, SampleType::Float);
        case 103: return plainTexels(file, 2, SampleType::Float);
        case 106: return plainTexels(file, 3, SampleType::Float);
        case 109: return plainTexels(file, 4, SampleType::Float);
        case 131:
        case 132: return blockTexels(file, BlockFormat::Bc1, 3);
        case 133:
        case 134: return blockTexels(file, BlockFormat::Bc1, 4);
        case 135:
        case 136: return blockTexels(file, BlockFormat::Bc2, 4);
        case 137:
        case 138: return blockTexels(file, BlockFormat::Bc3, 4);
        case 139: return blockTexels(file, BlockFormat::Bc4, 1);
        case 140: return blockTexels(file, BlockFormat::Bc4Signed, 1);
        case 141: return blockTexels(file, BlockFormat::Bc5, 2);
        case 142: return blockTexels(file, BlockFormat::Bc5Signed, 2);
        default: failAsUnsupported(nameOfKtxFormat(file) + " KTX2");
    }
}

constexpr std::string_view kSwizzleLetters = "rgba01";

/// The source of each channel of the image, after the format's own swizzle and then the file's. Grey has one
/// letter for its colour, and an alpha of 1 has none.
std::string channelSources(std::string_view ofFormat, std::string_view ofFile) {
    std::string sources(ofFormat);
    if (ofFile.size() == 4 && ofFile.find_first_not_of(kSwizzleLetters) == std::string_view::npos) {
        const std::string choices = sources + "01";
        std::transform(ofFile.begin(), ofFile.end(), sources.begin(),
                       [&](char letter) { return choices[kSwizzleLetters.find(letter)]; });
    }
    const bool isGrey = sources[0] == sources[1] && sources[1] == sources[2];
    return sources.substr(0, isGrey ? 1 : 3) + sources.substr(3, sources[3] == '1' ? 0 : 1);
}

template <typename Sample>
Image swizzledAs(const Image& stored, std::string_view sources, Sample one) {
    std::array<size_t, 4> places{};
    std::transform(sources.begin(), sources.end(), places.begin(),
                   [](char c) { return kSwizzleLetters.find(c); });
    Image image = Image::unfilled({stored.size(), static_cast<int>(sources.size()), stored.type()});
    const size_t texelBytes = stored.channels() * sizeof(Sample);
    std::array<Sample, 6> choices = {0, 0, 0, 0, 0, one};
    uint8_t* out = image.bytes().data();
    for (size_t at = 0; at < stored.bytes().size(); at += texelBytes) {
        std::memcpy(choices.data(), &stored.bytes()[at], texelBytes);
        for (size_t channel = 0; channel < sources.size(); ++channel, out += sizeof(Sample)) {
            std::memcpy(out, &choices[places[channel]], sizeof(Sample));
        }
    }
    return image;
}

Image swizzled(Image stored, std::string_view sources) {
    if (sources == kSwizzleLetters.substr(0, stored.channels())) {
        return stored;
    }
    switch (stored.type()) {
        case SampleType::Byte: return swizzledAs<uint8_t>(stored, sources, 255);
        case SampleType::Short: return swizzledAs<uint16_t>(stored, sources, 65535);
        default: return swizzledAs<float>(stored, sources, 1);
    }
}

} // namespace

PackedImage openKtx2(std::string_view bytes) {
    const KtxContainer file = readKtxContainer(bytes);
    const KtxTexels texels = texelsOf(file);
    const std::string sources = channelSources(texels.swizzle, file.valueOf("KTXswizzle"));
    const std::string_view directions = file.valueOf("KTXorientation"); // "rd" is right and down.
    const Orientation orientation{.runsLeftwards = directions.starts_with('l'),
                                  .runsUpwards = directions.find('u') == 1};
    return {{file.size, static_cast<int>(sources.size()), texels.stored.shape.type},
            [=, isPremultiplied = file.isPremultiplied] {
                Image image = swizzled(texels.stored.decode(), sources);
                return reoriented(withAlphaAsKept(std::move(image), isPremultiplied), orientation);
            }};
}

} // namespace shadelab
