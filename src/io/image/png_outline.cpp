#include "io/image/png_outline.h"

#include <png.h>

namespace shadelab {

namespace {

struct PngSource {
    std::string_view rest;
    PngOutline outline;
    bool hasTransparency = false;
};

void takePngBytes(png_structp png, png_bytep out, size_t count) {
    auto& source = *static_cast<PngSource*>(png_get_io_ptr(png));
    if (count > source.rest.size()) {
        source.outline.isCutShort = true;
        png_error(png, "cut short");
    }
    source.rest.remove_prefix(source.rest.copy(reinterpret_cast<char*>(out), count));
}

int notePngChunk(png_structp png, png_unknown_chunkp chunk) {
    auto& source = *static_cast<PngSource*>(png_get_user_chunk_ptr(png));
    const std::string_view name(reinterpret_cast<const char*>(chunk->name), 4);
    const std::string_view data(reinterpret_cast<const char*>(chunk->data), chunk->size);
    source.outline.dataBytes += name == "IDAT" ? data.size() : 0;
    source.hasTransparency |= name == "tRNS";
    if (name == "tEXt" && data.starts_with(kPngNoteKey) && !source.outline.note) {
        source.outline.note = data.substr(kPngNoteKey.size());
    }
    return 1;
}

/// libpng reports errors by longjmp, so nothing here may need destroying.
void readPngChunks(png_structp png, png_infop info, PngSource& source) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return;
    }
    png_set_read_fn(png, &source, takePngBytes);
    png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_chunk_malloc_max(png, source.rest.size());
    // Every chunk but the first and the last goes to the callback as it is.
    png_set_read_user_chunk_fn(png, &source, notePngChunk);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER,
                                reinterpret_cast<png_const_bytep>("PLTE\0tRNS\0IDAT"), 3);
    png_read_info(png, info);
    png_read_end(png, info);
}

} // namespace

PngOutline readPngOutline(std::string_view bytes) {
    png_structp png = png_create_read_struct(
        PNG_LIBPNG_VER_STRING, nullptr, [](png_structp reader, png_const_charp) { png_longjmp(reader, 1); },
        [](png_structp, png_const_charp) {});
    png_infop info = png_create_info_struct(png);
    PngSource source{bytes};
    if (info != nullptr) {
        readPngChunks(png, info, source);
    }
    PngOutline& outline = source.outline;
    outline.width = png_get_image_width(png, info);
    outline.height = png_get_image_height(png, info);
    outline.bitsPerPixel = png_get_bit_depth(png, info) * png_get_channels(png, info);
    outline.type = png_get_bit_depth(png, info) == 16 ? SampleType::Short : SampleType::Byte;
    const int colorType = png_get_color_type(png, info);
    outline.channels = ((colorType & PNG_COLOR_MASK_COLOR) != 0 ? 3 : 1) +
                       ((colorType & PNG_COLOR_MASK_ALPHA) != 0 || source.hasTransparency ? 1 : 0);
    png_destroy_read_struct(&png, &info, nullptr);
    return outline;
}

} // namespace shadelab
