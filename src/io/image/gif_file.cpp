#include "io/image/gif_file.h"

#include "base/error.h"
#include "image/palette.h"

#include <array>
#include <gif_lib.h>

namespace shadelab {
namespace {

constexpr int kClearIndex = 255;

int appendGifBytes(GifFileType* file, const GifByteType* bytes, int count) {
    static_cast<std::string*>(file->UserData)->append(reinterpret_cast<const char*>(bytes), count);
    return count;
}

void requireGifOk(const GifFileType* file, int result) {
    if (result != GIF_OK) {
        throw InputError("cannot make the GIF: {}", GifErrorString(file->Error));
    }
}

} // namespace

GifEncoder::GifEncoder(ivec2 size, double secondsPerFrame)
    // Browsers slow down any frame that is shorter than two hundredths.
    : hundredths_(glm::max(static_cast<int>(std::round(100 * secondsPerFrame)), 2)),
      file_(EGifOpen(&bytes_, appendGifBytes, nullptr),
            [](GifFileType* file) { EGifCloseFile(file, nullptr); }) {
    GifFileType* file = file_.get();
    if (file == nullptr) {
        throw std::bad_alloc();
    }
    constexpr std::string_view kLoopExtension = "NETSCAPE2.0";
    constexpr std::array<GifByteType, 3> kForEver = {1, 0, 0};
    EGifSetGifVersion(file, true);
    requireGifOk(file, EGifPutScreenDesc(file, size.x, size.y, 8, 0, nullptr));
    requireGifOk(file, EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE));
    requireGifOk(file, EGifPutExtensionBlock(file, kLoopExtension.size(), kLoopExtension.data()));
    requireGifOk(file, EGifPutExtensionBlock(file, kForEver.size(), kForEver.data()));
    requireGifOk(file, EGifPutExtensionTrailer(file));
}

GifEncoder::~GifEncoder() = default;

void GifEncoder::add(const Image& frame) {
    IndexedImage indexed = withPalette(frame, kClearIndex);
    for (size_t pixel = 0; frame.hasAlpha() && pixel < indexed.indices.size(); ++pixel) {
        indexed.indices[pixel] = frame.bytes()[4 * pixel + 3] < 128 ? kClearIndex : indexed.indices[pixel];
    }
    std::array<GifColorType, 256> colors{};
    for (size_t i = 0; i < indexed.colors.size(); ++i) {
        colors[i] = {indexed.colors[i].r, indexed.colors[i].g, indexed.colors[i].b};
    }
    const ColorMapObject palette{
        .ColorCount = colors.size(), .BitsPerPixel = 8, .SortFlag = false, .Colors = colors.data()};
    const GraphicsControlBlock control{.DisposalMode = frame.hasAlpha() ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT,
                                       .UserInputFlag = false,
                                       .DelayTime = hundredths_,
                                       .TransparentColor =
                                           frame.hasAlpha() ? kClearIndex : NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    GifFileType* file = file_.get();
    requireGifOk(file, EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));
    requireGifOk(file, EGifPutImageDesc(file, 0, 0, frame.width(), frame.height(), false, &palette));
    requireGifOk(file, EGifPutLine(file, indexed.indices.data(), static_cast<int>(indexed.indices.size())));
}

std::string GifEncoder::finish() {
    file_.reset();
    return std::move(bytes_);
}

} // namespace shadelab
