#include "io/image/image_file.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "io/file_kind.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"
#include "io/image/png_outline.h"

#include <bit>
#include <png.h>

namespace shadelab {
namespace {

struct ImageFormat {
    std::string_view signature;
    PackedImage (*open)(std::string_view);
};

const ImageFormat kImageFormats[] = {
    {"\x89PNG", openPng},    {"\xFF\xD8", openJpeg},
    {"v/1\x01", openExr},    {"#?", openRadiance},
    {"BM", openBmp},         {"GIF8", openGif},
    {"II*", openTiff},       {"II+", openTiff},
    {{"MM\0", 3}, openTiff}, {"RIFF", openWebp},
    {"DDS ", openDds},       {"\xABKTX 2", openKtx2},
    {"8BPS", openPsd},       {"\x53\x80\xF6\x34", openPic},
};

PackedImage openByContent(std::string_view bytes) {
    for (const ImageFormat& format : kImageFormats) {
        if (bytes.starts_with(format.signature)) {
            return format.open(bytes);
        }
    }
    if (isNetpbm(bytes)) {
        return openNetpbm(bytes);
    }
    if (isAvif(bytes)) {
        return openAvif(bytes);
    }
    if (const auto format = unsupportedImageFormat(bytes)) {
        failAsUnsupported(*format);
    }
    if (mayBeTga(bytes)) {
        return openTga(bytes);
    }
    if (bytes.starts_with("version https://git-lfs")) {
        throw InputError("this is {}", *describeForeignFile(bytes));
    }
    throw InputError("the image is {}; save it again as PNG or JPEG",
                     bytes.empty() ? "empty" : "damaged, cut short or of an unknown format");
}

/// libpng reports errors by longjmp, so nothing here may need destroying.
bool writePngRows(png_structp png, png_infop info, const Image& image, const std::string& note) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    constexpr int kColorTypes[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA, PNG_COLOR_TYPE_RGB,
                                   PNG_COLOR_TYPE_RGBA};
    png_set_IHDR(png, info, image.width(), image.height(), image.type() == SampleType::Short ? 16 : 8,
                 kColorTypes[image.channels() - 1], PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    // Trying every filter at zlib's default level takes longer than drawing the picture.
    png_set_filter(png, 0, PNG_FILTER_UP);
    png_set_compression_level(png, 1);
    png_text chunk{.compression = PNG_TEXT_COMPRESSION_NONE,
                   .key = const_cast<char*>(kPngNoteKey.data()),
                   .text = const_cast<char*>(note.c_str())};
    png_set_text(png, info, &chunk, note.empty() ? 0 : 1);
    png_write_info(png, info);
    if (std::endian::native == std::endian::little) {
        png_set_swap(png);
    }
    for (int y = 0; y < image.height(); ++y) {
        png_write_row(png, &image.bytes()[y * image.rowBytes()]);
    }
    png_write_end(png, nullptr);
    return true;
}

} // namespace

bool hasImageExtension(const fs::path& path) {
    return contains(kImageExtensions, lowerExtension(path));
}

PackedImage openImage(std::string_view bytes, const std::string& name) {
    PackedImage packed = prefixErrors(name, [&] { return openByContent(bytes); });
    return {packed.shape, [name, decode = std::move(packed.decode)] { return prefixErrors(name, decode); }};
}

Image decodeImage(std::string_view bytes) {
    return openByContent(bytes).decode();
}

Image decodeImage(std::string_view bytes, const std::string& name) {
    return openImage(bytes, name).decode();
}

Image readImage(const fs::path& path) {
    return decodeImage(readFile(path, limits::kImageBytes), toString(path));
}

std::string encodePng(const Image& image, const std::string& note) {
    std::string bytes;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    const auto append = [](png_structp writer, png_bytep data, size_t size) {
        static_cast<std::string*>(png_get_io_ptr(writer))->append(reinterpret_cast<const char*>(data), size);
    };
    png_set_write_fn(png, &bytes, append, [](png_structp) {});
    const bool written = info != nullptr && writePngRows(png, info, image, note);
    png_destroy_write_struct(&png, &info);
    if (!written) {
        throw InputError("cannot encode a PNG of {}x{} pixels", image.width(), image.height());
    }
    return bytes;
}

std::optional<std::string> readPngNote(const fs::path& path) {
    return readPngOutline(readFile(path, limits::kImageBytes, FileRole::Screenshot)).note;
}

} // namespace shadelab
