#include "io/image/byte_reader.h"
#include "io/image/decoders.h"

#include <gif_lib.h>
#include <memory>

namespace shadelab {

namespace {

struct GifOutline {
    std::vector<double> ends;
    uint64_t pixels = 0; ///< That decoding all its frames takes.
};

/// Follows the blocks to the file's end, without decoding them.
GifOutline outlineOf(std::string_view bytes) {
    constexpr uint8_t kControlLabel = 0xF9;
    ByteReader reader(bytes);
    const auto number = [&]() -> uint64_t {
        const uint64_t low = reader.byte();
        return low + uint64_t{256} * reader.byte();
    };
    const auto area = [&] { return number() * number(); };
    const auto skipPalette = [&](uint8_t flags) { reader.skip((flags & 0x80) != 0 ? 6U << (flags & 7) : 0); };
    reader.skip(6);
    const uint64_t screen = area();
    const uint8_t flags = reader.byte();
    reader.skip(2);
    skipPalette(flags);

    GifOutline outline;
    uint64_t hundredths = 0;
    uint64_t delay = 0;
    for (uint8_t block = reader.byte(); block == ',' || block == '!'; block = reader.byte()) {
        if (block == ',') {
            reader.skip(4);
            outline.pixels += std::max(area(), screen);
            skipPalette(reader.byte());
            hundredths += delay < 2 ? 10 : delay; // As browsers play it.
            outline.ends.push_back(static_cast<double>(hundredths) / 100);
        }
        if (reader.byte() == kControlLabel && block == '!') {
            const uint8_t length = reader.byte();
            reader.skip(1);
            delay = number();
            reader.skip(std::max(length, uint8_t{3}) - 3);
        }
        while (const uint8_t length = reader.byte()) {
            reader.skip(length);
        }
    }
    return outline;
}

int takeGifBytes(GifFileType* file, GifByteType* out, int wanted) {
    std::string_view& rest = *static_cast<std::string_view*>(file->UserData);
    const size_t count = rest.copy(reinterpret_cast<char*>(out), wanted);
    rest.remove_prefix(count);
    return static_cast<int>(count);
}

/// Calls `visit(x, y, index)` for each of a frame's pixels that lies on the screen.
template <typename Visit>
void forPixelsOf(const SavedImage& frame, ivec2 screen, const Visit& visit) {
    const GifImageDesc& box = frame.ImageDesc;
    for (int y = 0; y < std::min(box.Height, screen.y - box.Top); ++y) {
        for (int x = 0; x < std::min(box.Width, screen.x - box.Left); ++x) {
            visit(box.Left + x, box.Top + y, frame.RasterBits[static_cast<size_t>(y) * box.Width + x]);
        }
    }
}

/// Draws a frame over `screen`, which it then leaves as the next frame is to find it.
Image drawGifFrame(GifFileType& file, int number, Image& screen) {
    const SavedImage& frame = file.SavedImages[number];
    const ColorMapObject* palette =
        frame.ImageDesc.ColorMap != nullptr ? frame.ImageDesc.ColorMap : file.SColorMap;
    if (palette == nullptr) {
        failAsDamaged();
    }
    GraphicsControlBlock control{};
    DGifSavedExtensionToGCB(&file, number, &control);
    Image shown = screen;
    forPixelsOf(frame, screen.size(), [&](int x, int y, int index) {
        if (index != control.TransparentColor && index < palette->ColorCount) {
            const GifColorType& color = palette->Colors[index];
            shown.set(x, y, vec4(color.Red, color.Green, color.Blue, 255) / 255.0F);
        }
    });
    if (control.DisposalMode != DISPOSE_PREVIOUS) {
        screen = shown;
    }
    if (control.DisposalMode == DISPOSE_BACKGROUND) {
        forPixelsOf(frame, screen.size(), [&](int x, int y, int /*index*/) { screen.set(x, y, vec4(0)); });
    }
    return shown;
}

} // namespace

Image decodeGif(std::string_view bytes) {
    outlineOf(bytes); // stb_image stops after the first frame's last pixel, and would miss a file that is cut
                      // short.
    return decodeWithStb(bytes);
}

std::vector<double> gifFrameEnds(std::string_view bytes) {
    return outlineOf(bytes).ends;
}

std::vector<Image> decodeGifFrames(std::string_view bytes) {
    requireFewFramePixels(outlineOf(bytes).pixels);
    const std::unique_ptr<GifFileType, void (*)(GifFileType*)> file(
        DGifOpen(&bytes, takeGifBytes, nullptr), [](GifFileType* own) { DGifCloseFile(own, nullptr); });
    if (!file || DGifSlurp(file.get()) != GIF_OK || file->ImageCount == 0) {
        failAsDamaged();
    }
    Image screen(checkedImageSize(file->SWidth, file->SHeight), 4, SampleType::Byte);
    std::vector<Image> frames(file->ImageCount);
    for (int i = 0; i < file->ImageCount; ++i) {
        frames[i] = drawGifFrame(*file, i, screen);
    }
    return frames;
}

} // namespace shadelab
