#include "io/image/byte_reader.h"
#include "io/image/formats/decoders.h"

#include <webp/decode.h>

namespace shadelab {

PackedImage openWebp(std::string_view bytes) {
    ByteReader container(bytes);
    container.require(container.skip(4).littleEndian(4));
    const auto* data = reinterpret_cast<const uint8_t*>(bytes.data());
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(data, bytes.size(), &features) != VP8_STATUS_OK) {
        failAsDamaged();
    }
    if (features.has_animation != 0) {
        failAsUnsupported("animated WebP");
    }
    // A few bytes can hold a plain picture of any size, so only decoding tells whether the header is true.
    const ImageShape shape{checkedImageSize(features.width, features.height),
                           features.has_alpha != 0 ? 4 : 3};
    return {shape, [=] {
                Image image = Image::unfilled(shape);
                const auto decode = image.hasAlpha() ? WebPDecodeRGBAInto : WebPDecodeRGBInto;
                if (decode(data, bytes.size(), image.bytes().data(), image.bytes().size(),
                           static_cast<int>(image.rowBytes())) == nullptr) {
                    failAsDamaged();
                }
                return image;
            }};
}

} // namespace shadelab
