#include "viewer/platform/clipboard.h"

#include "base/error.h"
#include "io/image/image_file.h"

#include <cstring>
#include <windows.h>

namespace shadelab {
namespace {

/// Most programs read only this: a header, and then blue, green, red and an unused byte, from the bottom row
/// up.
std::string bitmapOf(const Image& picture) {
    const BITMAPINFOHEADER header{.biSize = sizeof(header),
                                  .biWidth = picture.width(),
                                  .biHeight = picture.height(),
                                  .biPlanes = 1,
                                  .biBitCount = 32};
    std::string bytes(reinterpret_cast<const char*>(&header), sizeof(header));
    for (int y = picture.height() - 1; y >= 0; --y) {
        for (int x = 0; x < picture.width(); ++x) {
            const vec4 color = picture.at(x, y);
            const glm::u8vec3 onWhite = 255.0F * glm::mix(vec3(1), vec3(color), color.a) + 0.5F;
            bytes += {static_cast<char>(onWhite.b), static_cast<char>(onWhite.g),
                      static_cast<char>(onWhite.r), '\xFF'};
        }
    }
    return bytes;
}

/// The clipboard then owns the memory.
bool offer(UINT format, std::string_view bytes) {
    const HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, bytes.size());
    if (memory == nullptr) {
        return false;
    }
    std::memcpy(GlobalLock(memory), bytes.data(), bytes.size());
    GlobalUnlock(memory);
    if (SetClipboardData(format, memory) == nullptr) {
        GlobalFree(memory);
        return false;
    }
    return true;
}

} // namespace

void copyToClipboard(const Image& picture) {
    const std::string png = encodePng(picture);
    const std::string bitmap = bitmapOf(picture);
    // The clipboard needs a window of this thread as its owner.
    const HWND owner =
        CreateWindowExW(0, L"STATIC", nullptr, 0, 0, 0, 0, 0, HWND_MESSAGE, nullptr, nullptr, nullptr);
    const bool isCopied = OpenClipboard(owner) != FALSE && EmptyClipboard() != FALSE &&
                          offer(RegisterClipboardFormatW(L"PNG"), png) && offer(CF_DIB, bitmap);
    CloseClipboard();
    DestroyWindow(owner);
    if (!isCopied) {
        throw InputError(
            "cannot put the picture on the clipboard, which another program is using; try again");
    }
}

} // namespace shadelab
