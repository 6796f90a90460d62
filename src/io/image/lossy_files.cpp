#include "base/error.h"
#include "io/image/image_file.h"

#include <stb_image_write.h>
#include <webp/encode.h>

namespace shadelab {

std::string encodeJpeg(const Image& image, int quality) {
    std::string bytes;
    const auto append = [](void* out, void* data, int size) {
        static_cast<std::string*>(out)->append(static_cast<const char*>(data), size);
    };
    if (stbi_write_jpg_to_func(append, &bytes, image.width(), image.height(), image.channels(),
                               image.bytes().data(), quality) == 0) {
        throw InputError("cannot encode a JPEG of {}x{} pixels", image.width(), image.height());
    }
    return bytes;
}

std::string encodeWebp(const Image& image) {
    constexpr float kQuality = 92;
    uint8_t* data = nullptr;
    const size_t size = (image.hasAlpha() ? WebPEncodeRGBA : WebPEncodeRGB)(
        image.bytes().data(), image.width(), image.height(), static_cast<int>(image.rowBytes()), kQuality,
        &data);
    const std::unique_ptr<uint8_t, decltype(&WebPFree)> owner(data, WebPFree);
    if (size == 0) {
        throw InputError("cannot encode a WebP of {}x{} pixels; its sides may be at most 16,383",
                         image.width(), image.height());
    }
    return {reinterpret_cast<const char*>(data), size};
}

} // namespace shadelab
