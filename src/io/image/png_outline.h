#pragma once

#include "image/image.h"

#include <optional>
#include <string>

namespace shadelab {

/// The keyword of the text chunk that holds a note, with the zero that ends it.
constexpr std::string_view kPngNoteKey("shadelab\0", 9);

/// What a PNG's chunks say, as far as they can be read.
struct PngOutline {
    uint32_t width = 0; ///< 0 if it has no header.
    uint32_t height = 0;
    int bitsPerPixel = 0; ///< As they are stored.
    int channels = 0;     ///< Once a palette and a clear colour are applied.
    SampleType type = SampleType::Byte;
    uint64_t dataBytes = 0; ///< Of compressed pixels.
    bool isCutShort = false;
    std::optional<std::string> note;
};

/// It inflates nothing, and ignores checksums.
PngOutline readPngOutline(std::string_view bytes);

} // namespace shadelab
