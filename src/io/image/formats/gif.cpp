#include "base/limits.h"
#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"
#include "io/image/formats/packed_pixels.h"

#include <gif_lib.h>
#include <memory>

namespace shadelab {

namespace {

/// Goes through a GIF's frames. After each nextFrame(), call skipFrame() or drawFrame().
class GifReader {
public:
    explicit GifReader(std::string_view bytes) : rest_(bytes), file_(DGifOpen(this, take, nullptr), close) {
        check(file_ != nullptr);
    }
    GifReader(const GifReader&) = delete;
    GifReader& operator=(const GifReader&) = delete;

    ivec2 screenSize() const { return checkedImageSize(file_->SWidth, file_->SHeight); }
    const GifImageDesc& box() const { return file_->Image; }
    const GraphicsControlBlock& control() const { return control_; }

    /// Clear, unless the file names a colour other than its first.
    Rgba8 background() const {
        return file_->SBackGroundColor > 0 ? colorOf(file_->SColorMap, file_->SBackGroundColor) : Rgba8(0);
    }

    /// False at the trailer, or at any other byte that begins no block.
    bool nextFrame() {
        control_ = {.DelayTime = control_.DelayTime, .TransparentColor = NO_TRANSPARENT_COLOR};
        GifRecordType type = UNDEFINED_RECORD_TYPE;
        while (DGifGetRecordType(file_.get(), &type) == GIF_OK && type == EXTENSION_RECORD_TYPE) {
            readExtension();
        }
        check(type != IMAGE_DESC_RECORD_TYPE || DGifGetImageHeader(file_.get()) == GIF_OK);
        return type == IMAGE_DESC_RECORD_TYPE;
    }

    void skipFrame() {
        GifByteType* block = nullptr;
        do {
            check(DGifGetCodeNext(file_.get(), &block) == GIF_OK);
        } while (block != nullptr);
    }

    /// Returns false if its data ends early.
    bool drawFrame(Image& screen) {
        const ColorMapObject* palette = box().ColorMap != nullptr ? box().ColorMap : file_->SColorMap;
        check(palette != nullptr);
        std::vector<GifPixelType> indices(box().Width);
        for (const int y : storedRows()) {
            if (DGifGetLine(file_.get(), indices.data(), box().Width) != GIF_OK) {
                return false;
            }
            for (int x = 0; y < screen.height() && x < std::min(box().Width, screen.width() - box().Left);
                 ++x) {
                const Rgba8 color = colorOf(palette, indices[x]);
                if (color.a != 0 && indices[x] != control_.TransparentColor) {
                    storePixel(screen, static_cast<size_t>(y) * screen.width() + box().Left + x, color);
                }
            }
        }
        return true;
    }

private:
    static int take(GifFileType* file, GifByteType* out, int wanted) {
        auto& reader = *static_cast<GifReader*>(file->UserData);
        const size_t count = reader.rest_.copy(reinterpret_cast<char*>(out), wanted);
        reader.rest_.remove_prefix(count);
        reader.ranOut_ |= count < static_cast<size_t>(wanted);
        return static_cast<int>(count);
    }

    static void close(GifFileType* file) { DGifCloseFile(file, nullptr); }

    static Rgba8 colorOf(const ColorMapObject* palette, int index) {
        if (palette == nullptr || index >= palette->ColorCount) {
            return Rgba8(0);
        }
        return {palette->Colors[index].Red, palette->Colors[index].Green, palette->Colors[index].Blue, 255};
    }

    void check(bool succeeded) const { checkDecoding(succeeded, ranOut_); }

    void readExtension() {
        int code = 0;
        GifByteType* block = nullptr;
        check(DGifGetExtension(file_.get(), &code, &block) == GIF_OK);
        if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) {
            DGifExtensionToGCB(block[0], block + 1, &control_);
        }
        while (block != nullptr) {
            check(DGifGetExtensionNext(file_.get(), &block) == GIF_OK);
        }
    }

    /// The screen's rows, in the order in which the frame gives them.
    std::vector<int> storedRows() const {
        using Passes = std::vector<std::pair<int, int>>;
        std::vector<int> rows;
        for (const auto& [first, step] :
             box().Interlace ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}}) {
            for (int y = first; y < box().Height; y += step) {
                rows.push_back(box().Top + y);
            }
        }
        return rows;
    }

    std::string_view rest_;
    bool ranOut_ = false;
    std::unique_ptr<GifFileType, decltype(&close)> file_;
    GraphicsControlBlock control_{};
};

/// Fills the part of a box that lies on the screen.
void fillGifBox(Image& screen, const GifImageDesc& box, const Rgba8& color) {
    for (int y = box.Top; y < std::min(box.Top + box.Height, screen.height()); ++y) {
        for (int x = box.Left; x < std::min(box.Left + box.Width, screen.width()); ++x) {
            storePixel(screen, static_cast<size_t>(y) * screen.width() + x, color);
        }
    }
}

struct GifOutline {
    ImageShape shape;
    std::vector<double> ends;
    uint64_t pixels = 0; ///< That decoding all its frames takes.
};

GifOutline outlineOfGif(std::string_view bytes) {
    constexpr uint64_t kMostPixelsPerByte = 4096 * 8 / 12 + 1; // The longest string, in a code of 12 bits.
    GifReader reader(bytes);
    GifOutline outline{{reader.screenSize(), 4}};
    requireFewMissingPixels(outline.shape.size, bytes.size() * kMostPixelsPerByte);
    uint64_t hundredths = 0;
    while (reader.nextFrame()) {
        const int delay = reader.control().DelayTime;
        hundredths += delay < 2 ? 10 : delay; // As browsers play it.
        outline.ends.push_back(static_cast<double>(hundredths) / 100);
        outline.pixels +=
            std::max(static_cast<uint64_t>(reader.box().Width) * reader.box().Height, outline.shape.pixels());
        reader.skipFrame();
    }
    if (outline.ends.empty()) {
        failAsDamaged();
    }
    return outline;
}

Image decodeFirstGifFrame(std::string_view bytes) {
    GifReader reader(bytes);
    reader.nextFrame();
    Image screen(reader.screenSize(), 4, SampleType::Byte);
    if (reader.background().a != 0) {
        fillGifBox(screen, {.Width = screen.width(), .Height = screen.height()}, reader.background());
        fillGifBox(screen, reader.box(), Rgba8(0));
    }
    reader.drawFrame(screen); // As in a browser, what there is of it shows.
    return screen;
}

std::vector<Image> decodeGifFrames(std::string_view bytes) {
    GifReader reader(bytes);
    Image screen(reader.screenSize(), 4, SampleType::Byte);
    std::vector<Image> frames;
    while (reader.nextFrame()) {
        if (!reader.drawFrame(frames.emplace_back(screen))) {
            failAsDamaged();
        }
        if (reader.control().DisposalMode != DISPOSE_PREVIOUS) {
            screen = frames.back();
        }
        if (reader.control().DisposalMode == DISPOSE_BACKGROUND) {
            fillGifBox(screen, reader.box(), Rgba8(0));
        }
    }
    return frames;
}

} // namespace

PackedImage openGif(std::string_view bytes) {
    return {outlineOfGif(bytes).shape, [bytes] { return decodeFirstGifFrame(bytes); }};
}

Clip openGifFrames(std::string_view bytes) {
    GifOutline outline = outlineOfGif(bytes);
    const uint64_t memory =
        outline.pixels > limits::kImagePixels ? 0 : outline.ends.size() * outline.shape.bytes();
    return {std::move(outline.ends), memory, [bytes, pixels = outline.pixels] {
                requireFewFramePixels(pixels);
                return decodeGifFrames(bytes);
            }};
}

} // namespace shadelab
