#include "base/limits.h"
#include "image/resample.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <avif/avif.h>
#include <memory>
#include <thread>

namespace shadelab {

namespace {

void requireAvifOk(avifResult result) {
    checkDecoding(result == AVIF_RESULT_OK, result == AVIF_RESULT_TRUNCATED_DATA);
}

/// The whole picture, unless the file names a valid part of it.
avifCropRect avifCropOf(const avifImage& stored) {
    avifCropRect crop{};
    avifDiagnostics diagnostics{};
    // The crop is made in RGB, so it need not keep to the grid of the chroma samples.
    const bool isCropped =
        (stored.transformFlags & AVIF_TRANSFORM_CLAP) != 0 &&
        avifCropRectConvertCleanApertureBox(&crop, &stored.clap, stored.width, stored.height,
                                            AVIF_PIXEL_FORMAT_YUV444, &diagnostics) != 0;
    return isCropped ? crop : avifCropRect{0, 0, stored.width, stored.height};
}

/// The picture is turned anticlockwise by quarters, and then mirrored.
Orientation avifOrientationOf(const avifImage& stored) {
    const int quarters = (stored.transformFlags & AVIF_TRANSFORM_IROT) != 0 ? stored.irot.angle : 0;
    Orientation orientation{quarters % 2 == 1, quarters >= 2, quarters == 1 || quarters == 2};
    if ((stored.transformFlags & AVIF_TRANSFORM_IMIR) != 0) {
        const auto& [axis] = stored.imir; // The field's name depends on libavif's version.
        (axis == 0 ? orientation.runsUpwards : orientation.runsLeftwards) ^= true;
    }
    return orientation;
}

Image croppedAvif(Image whole, const avifCropRect& crop) {
    const ivec2 size(crop.width, crop.height);
    if (size == whole.size()) {
        return whole;
    }
    Image part = Image::unfilled({size, whole.channels(), whole.type()});
    const size_t left = whole.rowBytes() / whole.width() * crop.x;
    for (size_t y = 0; y < crop.height; ++y) {
        std::copy_n(&whole.bytes()[(crop.y + y) * whole.rowBytes() + left], part.rowBytes(),
                    &part.bytes()[y * part.rowBytes()]);
    }
    return part;
}

ImageShape avifShapeOf(const avifDecoder& decoder) {
    return {checkedImageSize(decoder.image->width, decoder.image->height), decoder.alphaPresent != 0 ? 4 : 3,
            decoder.image->depth > 8 ? SampleType::Short : SampleType::Byte};
}

Image decodeAvif(avifDecoder& decoder) {
    // libavif scales a frame to the size that the container claims. The first limit keeps a frame from being
    // far larger than that, and the second, which only scaling reads from here on, from being smaller.
    constexpr uint64_t kSparePixels = 2048 * 2048;
    decoder.imageSizeLimit =
        static_cast<uint32_t>(std::min(avifShapeOf(decoder).pixels() + kSparePixels, limits::kImagePixels));
    decoder.imageDimensionLimit = 4096;
    requireAvifOk(avifDecoderNextImage(&decoder));

    Image image = Image::unfilled(avifShapeOf(decoder));
    avifRGBImage rgb{};
    avifRGBImageSetDefaults(&rgb, decoder.image);
    rgb.depth = static_cast<uint32_t>(8 * sampleBytes(image.type()));
    rgb.format = image.hasAlpha() ? AVIF_RGB_FORMAT_RGBA : AVIF_RGB_FORMAT_RGB;
    rgb.pixels = image.bytes().data();
    rgb.rowBytes = static_cast<uint32_t>(image.rowBytes());
    requireAvifOk(avifImageYUVToRGB(decoder.image, &rgb));
    return reoriented(croppedAvif(std::move(image), avifCropOf(*decoder.image)),
                      avifOrientationOf(*decoder.image));
}

} // namespace

bool isAvif(std::string_view bytes) {
    const avifROData data{reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()};
    return avifPeekCompatibleFileType(&data) != 0;
}

PackedImage openAvif(std::string_view bytes) {
    const std::shared_ptr<avifDecoder> decoder(avifDecoderCreate(), avifDecoderDestroy);
    decoder->maxThreads = static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, 4U));
    decoder->strictFlags = AVIF_STRICT_DISABLED; // Older writers leave out boxes that are now required.
    decoder->ignoreExif = AVIF_TRUE;
    decoder->ignoreXMP = AVIF_TRUE;
    requireAvifOk(
        avifDecoderSetIOMemory(decoder.get(), reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()));
    requireAvifOk(avifDecoderParse(decoder.get()));
    return {avifShapeOf(*decoder), [decoder] { return decodeAvif(*decoder); }};
}

} // namespace shadelab
