#include "image/resample.h"
#include "io/image/byte_reader.h"
#include "io/image/decoders.h"

#include <string>

namespace shadelab {

namespace {

// Places in the header.
constexpr size_t kTgaType = 2;
constexpr size_t kTgaDepth = 16;

/// stb_image drops the alpha bit of 16-bit colour. It keeps both bytes of 16-bit grey, so the file is read as
/// that.
Image decodeTga5551(std::string bytes) {
    bytes[kTgaType] |= 1;
    const Image packed = decodeWithStb(bytes);
    Image image(packed.size(), 4, SampleType::Byte);
    for (size_t i = 0; 2 * i < packed.bytes().size(); ++i) {
        const int bits = packed.bytes()[2 * i] | packed.bytes()[2 * i + 1] << 8;
        const vec4 color(bits >> 10 & 31, bits >> 5 & 31, bits & 31, 31 * (bits >> 15));
        image.set(static_cast<int>(i % image.width()), static_cast<int>(i / image.width()), color / 31.0F);
    }
    return image;
}

} // namespace

bool mayBeTga(std::string_view bytes) {
    return bytes.size() > kTgaType && (bytes[1] & ~1) == 0 && (bytes[kTgaType] & ~0xB) == 0 &&
           (bytes[kTgaType] & 3) != 0;
}

Image decodeTga(std::string_view bytes) {
    ByteReader header(bytes);
    const bool isDirectColor = (header.skip(kTgaType).byte() & 3) == 2;
    const int depth = header.skip(kTgaDepth - kTgaType - 1).byte();
    const int descriptor = header.byte();
    const int alphaBits = descriptor & 15;
    Image image = isDirectColor && depth == 16 && alphaBits == 1 ? decodeTga5551(std::string(bytes))
                                                                 : decodeWithStb(bytes);
    if (isDirectColor && image.hasAlpha() && alphaBits == 0) {
        image = convert(image, 3, SampleType::Byte, ColorSpace::Linear);
    }
    return reoriented(std::move(image), {.runsLeftwards = (descriptor & 0x10) != 0});
}

} // namespace shadelab
