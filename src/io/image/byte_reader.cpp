#include "io/image/byte_reader.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

namespace shadelab {

void failAsCutShort() {
    throw InputError("the image is cut short; copy or download it again");
}

void failAsDamaged() {
    throw InputError("the image is damaged or cut short; save it again as PNG or JPEG");
}

void checkDecoding(bool succeeded, bool ranOut) {
    if (ranOut) {
        failAsCutShort();
    }
    if (!succeeded) {
        failAsDamaged();
    }
}

void failAsUnsupported(std::string_view kind) {
    throw InputError("{} images are not supported; convert it to PNG or JPEG", kind);
}

ivec2 checkedImageSize(int64_t width, int64_t height) {
    if (width <= 0 || height <= 0) {
        failAsDamaged();
    }
    if (static_cast<double>(width) * static_cast<double>(height) > limits::kImagePixels) {
        throw InputError("the image is too large, at {}x{}; the limit is {}", width, height,
                         counted(limits::kImagePixels, "pixel"));
    }
    return {width, height};
}

void requireFewMissingPixels(ivec2 size, uint64_t mostHeld) {
    constexpr uint64_t kMostBlankPixels = 8192 * 4608;
    if (static_cast<uint64_t>(size.x) * size.y > std::max(mostHeld, kMostBlankPixels)) {
        failAsCutShort();
    }
}

void requireFewFramePixels(uint64_t pixels) {
    if (pixels > limits::kImagePixels) {
        throw InputError("its frames hold over {} pixels together; use fewer or smaller ones",
                         withThousands(limits::kImagePixels));
    }
}

} // namespace shadelab
