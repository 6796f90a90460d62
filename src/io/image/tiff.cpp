#include "image/resample.h"
#include "io/image/byte_reader.h"
#include "io/image/decoders.h"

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
    ~TiffFile() = default;

    TIFF* get() const { return tiff_.get(); }

    void check(bool succeeded) const {
        if (ranOut_) {
            failAsCutShort();
        }
        if (!succeeded) {
            failAsDamaged();
        }
    }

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
          inPlanes(file.field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE) {}

    bool areReadable() const {
        const bool isPlain = format == SAMPLEFORMAT_IEEEFP
                                 ? bits == 16 || bits == 32 || bits == 64
                                 : format == SAMPLEFORMAT_UINT && (bits == 8 || bits == 16 || bits == 32);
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
        return static_cast<float>(bits == 8    ? *bytes / 255.0
                                  : bits == 16 ? valueAt<uint16_t>(bytes) / 65535.0
                                               : valueAt<uint32_t>(bytes) / 4294967295.0);
    }

    int bits;
    int count;
    int format;
    int photometric;
    int colors;
    bool inPlanes;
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
            vec4 pixel = image.at(corner.x + x, corner.y + y);
            for (int i = 0; i < stride && plane + i < image.channels(); ++i) {
                const float value = samples.read(
                    &piece[((static_cast<size_t>(y) * pieceSize.x + x) * stride + i) * samples.bits / 8]);
                const bool isAlpha = plane + i == samples.colors;
                pixel[isAlpha ? 3 : plane + i] =
                    samples.photometric == PHOTOMETRIC_MINISWHITE && !isAlpha ? 1 - value : value;
            }
            image.set(corner.x + x, corner.y + y, pixel);
        }
    }
}

Image readTiffSamples(const TiffFile& file, const TiffSamples& samples, ivec2 size) {
    TIFF* tiff = file.get();
    const bool isTiled = TIFFIsTiled(tiff) != 0;
    const ivec2 pieceSize =
        isTiled
            ? checkedImageSize(file.field<uint32_t>(TIFFTAG_TILEWIDTH),
                               file.field<uint32_t>(TIFFTAG_TILELENGTH))
            : checkedImageSize(size.x, std::min<int64_t>(file.field<uint32_t>(TIFFTAG_ROWSPERSTRIP), size.y));
    const tmsize_t pieceBytes = isTiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    file.check(pieceBytes > 0 && pieceBytes <= tmsize_t{1} << 32);
    std::vector<uint8_t> piece(pieceBytes);
    Image image(size, glm::min(samples.count, samples.colors + 1), samples.type());
    for (int plane = 0; plane < (samples.inPlanes ? image.channels() : 1); ++plane) {
        for (int y = 0; y < size.y; y += pieceSize.y) {
            for (int x = 0; x < size.x; x += pieceSize.x) {
                const auto sample = static_cast<uint16_t>(plane);
                const tmsize_t length = isTiled
                                            ? TIFFReadTile(tiff, piece.data(), x, y, 0, sample)
                                            : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, sample),
                                                                   piece.data(), pieceBytes);
                file.check(length > 0);
                copyTiffPiece(samples, std::span(piece).first(length), pieceSize, {x, y}, plane, image);
            }
        }
    }
    return image;
}

/// Floats are kept premultiplied, and integers are not.
Image withAlphaAsKept(const TiffFile& file, Image image) {
    uint16_t count = 0;
    const uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(file.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
    const bool isPremultiplied = count > 0 && kinds[0] == EXTRASAMPLE_ASSOCALPHA;
    if (!image.hasAlpha() || isPremultiplied == (image.type() == SampleType::Float)) {
        return image;
    }
    if (isPremultiplied) {
        return unpremultiplied(std::move(image));
    }
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (const vec4 pixel = image.at(x, y); pixel.a > 0) {
                image.set(x, y, {vec3(pixel) * pixel.a, pixel.a});
            }
        }
    }
    return image;
}

/// Palettes, YCbCr, CMYK and samples of a few bits.
Image convertWithLibtiff(const TiffFile& file, ivec2 size, int orientation) {
    std::array<char, 1024> reason{};
    if (TIFFRGBAImageOK(file.get(), reason.data()) == 0) {
        failAsUnsupported(fmt::format("{}-bit TIFF (photometric {})", file.field(TIFFTAG_BITSPERSAMPLE),
                                      file.field(TIFFTAG_PHOTOMETRIC)));
    }
    std::vector<uint32_t> pixels(static_cast<size_t>(size.x) * size.y);
    file.check(TIFFReadRGBAImageOriented(file.get(), size.x, size.y, pixels.data(), orientation, 1) != 0);
    Image image(size, 4, SampleType::Byte);
    for (size_t i = 0; i < image.bytes().size(); ++i) {
        image.bytes()[i] = static_cast<uint8_t>(pixels[i / 4] >> 8 * (i % 4));
    }
    return unpremultiplied(std::move(image));
}

} // namespace

Image decodeTiff(std::string_view bytes) {
    const TiffFile file(bytes);
    const ivec2 size =
        checkedImageSize(file.field<uint32_t>(TIFFTAG_IMAGEWIDTH), file.field<uint32_t>(TIFFTAG_IMAGELENGTH));
    if (const uint16_t compression = file.field(TIFFTAG_COMPRESSION);
        TIFFIsCODECConfigured(compression) == 0) {
        failAsUnsupported(fmt::format("compression {} TIFF", compression));
    }
    const int orientation = file.field(TIFFTAG_ORIENTATION);
    const TiffSamples samples(file);
    Image image = samples.areReadable() ? withAlphaAsKept(file, readTiffSamples(file, samples, size))
                                        : convertWithLibtiff(file, size, orientation);
    // From 1 to 4 and again from 5 to 8, the first pixel goes clockwise round the corners.
    const int corner = (orientation - 1) % 4;
    return reoriented(std::move(image), {orientation > 4, corner == 1 || corner == 2, corner >= 2});
}

} // namespace shadelab
