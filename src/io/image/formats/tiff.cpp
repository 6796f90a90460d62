#include "image/resample.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"
#include "io/image/formats/packed_pixels.h"

#include <array>
#include <cstring>
#include <fmt/format.h>
#include <glm/gtc/packing.hpp>
#include <memory>
#include <tiffio.h>

namespace shadelab {

namespace {

/// A file in memory, as libtiff reads it.
class TiffFile {
public:
    explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
        // They would print to stderr.
        [[maybe_unused]] static const std::array kOldHandlers = {TIFFSetErrorHandler(nullptr),
                                                                 TIFFSetWarningHandler(nullptr)};
        tiff_.reset(TIFFClientOpen(
            "", "rm", this, read, read, seek, [](thandle_t) { return 0; }, length, nullptr, nullptr));
        check(tiff_ != nullptr);
    }
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    TIFF* get() const { return tiff_.get(); }
    uint64_t size() const { return bytes_.size(); }

    void check(bool succeeded) const { checkDecoding(succeeded, ranOut_); }

    template <typename Value = uint16_t>
    Value field(uint32_t tag, Value absent = 0) const {
        TIFFGetFieldDefaulted(get(), tag, &absent);
        return absent;
    }

private:
    static tmsize_t read(thandle_t handle, void* out, tmsize_t wanted) {
        auto& file = *static_cast<TiffFile*>(handle);
        const auto count = static_cast<tmsize_t>(
            file.at_ < file.bytes_.size() ? file.bytes_.copy(static_cast<char*>(out), wanted, file.at_) : 0);
        file.ranOut_ |= count < wanted;
        file.at_ += count;
        return count;
    }

    static toff_t seek(thandle_t handle, toff_t offset, int from) {
        auto& file = *static_cast<TiffFile*>(handle);
        return file.at_ = offset + (from == SEEK_CUR ? file.at_ : from == SEEK_END ? file.bytes_.size() : 0);
    }

    static toff_t length(thandle_t handle) { return static_cast<TiffFile*>(handle)->bytes_.size(); }

    std::string_view bytes_;
    toff_t at_ = 0;
    bool ranOut_ = false;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

template <typename Value>
Value valueAt(const uint8_t* bytes) {
    Value value{};
    std::memcpy(&value, bytes, sizeof(value));
    return value;
}

/// What grey and RGB files of whole bytes hold, which libtiff's own conversion would round to 8 bits.
struct TiffSamples {
    explicit TiffSamples(const TiffFile& file)
        : bits(file.field(TIFFTAG_BITSPERSAMPLE)), count(file.field(TIFFTAG_SAMPLESPERPIXEL)),
          format(file.field(TIFFTAG_SAMPLEFORMAT)),
          photometric(file.field(TIFFTAG_PHOTOMETRIC, uint16_t{PHOTOMETRIC_MINISBLACK})),
          colors(photometric == PHOTOMETRIC_RGB ? 3 : 1),
          inPlanes(file.field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE) {
        uint16_t extras = 0;
        const uint16_t* kinds = nullptr;
        if (TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &extras, &kinds) == 0) {
            // Old writers of RGBA leave the tag out.
            alpha = photometric <= PHOTOMETRIC_RGB && count > colors ? colors : -1;
        }
        for (int i = extras - 1; i >= 0; --i) {
            if (kinds[i] != EXTRASAMPLE_UNSPECIFIED) {
                alpha = std::max(count - extras, colors) + i;
                isPremultiplied = kinds[i] == EXTRASAMPLE_ASSOCALPHA;
            }
        }
    }

    bool hasAlpha() const { return alpha >= 0 && alpha < count; }

    /// The place in RGBA of one of a pixel's samples; -1 if it has none.
    int channelOf(int sample) const { return sample < colors ? sample : sample == alpha ? 3 : -1; }

    bool areReadable() const {
        const bool isPlain = format == SAMPLEFORMAT_IEEEFP
                                 ? bits == 16 || bits == 32 || bits == 64
                                 : format <= SAMPLEFORMAT_VOID && (bits == 8 || bits == 16 || bits == 32);
        return isPlain && photometric <= PHOTOMETRIC_RGB && count >= colors;
    }

    SampleType type() const {
        return format == SAMPLEFORMAT_IEEEFP ? SampleType::Float
               : bits == 8                   ? SampleType::Byte
                                             : SampleType::Short;
    }

    float read(const uint8_t* bytes) const {
        if (format == SAMPLEFORMAT_IEEEFP) {
            return bits == 16   ? glm::unpackHalf1x16(valueAt<uint16_t>(bytes))
                   : bits == 32 ? valueAt<float>(bytes)
                                : static_cast<float>(valueAt<double>(bytes));
        }
        const uint32_t stored = bits == 8    ? *bytes
                                : bits == 16 ? valueAt<uint16_t>(bytes)
                                             : valueAt<uint32_t>(bytes);
        // Signed numbers run from black at their least to white at their most.
        const uint32_t level = format == SAMPLEFORMAT_INT ? stored ^ 1U << (bits - 1) : stored;
        return static_cast<float>(level / static_cast<double>((uint64_t{1} << bits) - 1));
    }

    int bits;
    int count;
    int format;
    int photometric;
    int colors;
    bool inPlanes;
    int alpha = -1; ///< Which sample it is.
    bool isPremultiplied = false;
};

/// Copies a strip or a tile, which holds every sample of its pixels, or only that of `plane`.
void copyTiffPiece(const TiffSamples& samples, std::span<const uint8_t> piece, ivec2 pieceSize, ivec2 corner,
                   int plane, Image& image) {
    const int stride = samples.inPlanes ? 1 : samples.count;
    const ivec2 size = glm::min(pieceSize, image.size() - corner);
    if ((static_cast<size_t>(size.y - 1) * pieceSize.x + size.x) * stride * samples.bits / 8 > piece.size()) {
        failAsDamaged();
    }
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            vec4 pixel = plane == 0 ? vec4(0) : image.at(corner.x + x, corner.y + y);
            const uint8_t* first =
                &piece[(static_cast<size_t>(y) * pieceSize.x + x) * stride * samples.bits / 8];
            for (int i = 0; i < stride; ++i) {
                if (const int channel = samples.channelOf(plane + i); channel >= 0) {
                    const float value = samples.read(first + i * samples.bits / 8);
                    pixel[channel] =
                        samples.photometric == PHOTOMETRIC_MINISWHITE && channel < 3 ? 1 - value : value;
                }
            }
            image.set(corner.x + x, corner.y + y, pixel);
        }
    }
}

Image readTiffSamples(const TiffFile& file, const TiffSamples& samples, const ImageShape& shape) {
    const ivec2 size = shape.size;
    TIFF* tiff = file.get();
    const bool isTiled = TIFFIsTiled(tiff) != 0;
    const ivec2 pieceSize =
        isTiled
            ? checkedImageSize(file.field<uint32_t>(TIFFTAG_TILEWIDTH),
                               file.field<uint32_t>(TIFFTAG_TILELENGTH))
            : checkedImageSize(size.x, std::min<int64_t>(file.field<uint32_t>(TIFFTAG_ROWSPERSTRIP), size.y));
    const tmsize_t pieceBytes = isTiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    file.check(pieceBytes > 0 && pieceBytes <= tmsize_t{1} << 32);
    ByteArray piece(pieceBytes);
    Image image = Image::unfilled(shape);
    for (int plane = 0; plane < (samples.inPlanes ? samples.count : 1); ++plane) {
        for (int y = 0; samples.channelOf(plane) >= 0 && y < size.y; y += pieceSize.y) {
            for (int x = 0; x < size.x; x += pieceSize.x) {
                const auto sample = static_cast<uint16_t>(plane);
                const tmsize_t length = isTiled
                                            ? TIFFReadTile(tiff, piece.data(), x, y, 0, sample)
                                            : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, sample),
                                                                   piece.data(), pieceBytes);
                file.check(length > 0);
                copyTiffPiece(samples, std::span(piece.data(), length), pieceSize, {x, y}, plane, image);
            }
        }
    }
    return image;
}

/// Palettes, YCbCr, CMYK and samples of a few bits.
Image convertWithLibtiff(const TiffFile& file, const ImageShape& shape, int orientation) {
    ByteArray raster(shape.pixels() * sizeof(uint32_t));
    auto* pixels = reinterpret_cast<uint32_t*>(raster.data());
    file.check(TIFFReadRGBAImageOriented(file.get(), shape.size.x, shape.size.y, pixels, orientation, 1) !=
               0);
    Image image = Image::unfilled(shape);
    for (size_t i = 0; i < shape.pixels(); ++i) {
        storePixel(image, i,
                   {TIFFGetR(pixels[i]), TIFFGetG(pixels[i]), TIFFGetB(pixels[i]), TIFFGetA(pixels[i])});
    }
    return withAlphaAsKept(std::move(image), true);
}

/// The most bytes that one byte unpacks to.
uint64_t tiffRatioOf(uint16_t compression) {
    constexpr uint64_t kLzwRatio = 4096;
    switch (compression) {
        case COMPRESSION_NONE: return 1;
        case COMPRESSION_PACKBITS: return kPackBitsRatio;
        case COMPRESSION_LZW: return kLzwRatio;
        case COMPRESSION_JPEG:
        case COMPRESSION_DEFLATE:
        case COMPRESSION_ADOBE_DEFLATE: return kDeflateRatio;
        default: return kZstandardRatio;
    }
}

void requireReadableTiff(const TiffFile& file, const TiffSamples& samples, ivec2 size) {
    TIFF* tiff = file.get();
    const uint16_t compression = file.field(TIFFTAG_COMPRESSION);
    if (TIFFIsCODECConfigured(compression) == 0) {
        failAsUnsupported(fmt::format("compression {} TIFF", compression));
    }
    if (std::array<char, 1024> reason{};
        !samples.areReadable() && TIFFRGBAImageOK(tiff, reason.data()) == 0) {
        failAsUnsupported(fmt::format("{}-bit TIFF (photometric {})", samples.bits, samples.photometric));
    }
    const double unpacked = TIFFIsTiled(tiff) != 0
                                ? static_cast<double>(TIFFTileSize64(tiff)) * TIFFNumberOfTiles(tiff)
                                : static_cast<double>(TIFFVStripSize64(tiff, size.y));
    if (unpacked > static_cast<double>(file.size() * tiffRatioOf(compression))) {
        failAsCutShort();
    }
}

Image decodeTiff(const TiffFile& file, const TiffSamples& samples, const ImageShape& shape) {
    const int orientation = file.field(TIFFTAG_ORIENTATION);
    Image image = samples.areReadable()
                      ? withAlphaAsKept(readTiffSamples(file, samples, shape), samples.isPremultiplied)
                      : convertWithLibtiff(file, shape, orientation);
    // From 1 to 4 and again from 5 to 8, the first pixel goes clockwise round the corners.
    const int corner = (orientation - 1) % 4;
    return reoriented(std::move(image), {orientation > 4, corner == 1 || corner == 2, corner >= 2});
}

} // namespace

PackedImage openTiff(std::string_view bytes) {
    const auto file = std::make_shared<TiffFile>(bytes);
    const ivec2 size = checkedImageSize(file->field<uint32_t>(TIFFTAG_IMAGEWIDTH),
                                        file->field<uint32_t>(TIFFTAG_IMAGELENGTH));
    const TiffSamples samples(*file);
    requireReadableTiff(*file, samples, size);
    const int alphas = samples.hasAlpha() ? 1 : 0;
    const ImageShape shape = samples.areReadable() ? ImageShape{size, samples.colors + alphas, samples.type()}
                                                   : ImageShape{size, 3 + alphas};
    return {shape, [=] { return decodeTiff(*file, samples, shape); }};
}

} // namespace shadelab
