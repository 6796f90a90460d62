#include "base/markup/charset.h"

#ifndef _WIN32 // base/windows/charset.cpp has the same for Windows.

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <memory>

namespace shadelab {

void decodePrefix(const char* encoding, std::string_view& bytes, std::string& text) {
    constexpr size_t kMostGrowth = 4;
    iconv_t opened = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<intptr_t>(opened) == -1) {
        return;
    }
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> decoder(opened, iconv_close);
    for (bool goesOn = true; goesOn && !bytes.empty();) {
        const size_t start = text.size();
        size_t room = kMostGrowth * std::min<size_t>(bytes.size(), 1024);
        text.resize(start + room);
        char* in = const_cast<char*>(bytes.data());
        char* out = &text[start];
        size_t left = bytes.size();
        goesOn = iconv(decoder.get(), &in, &left, &out, &room) != static_cast<size_t>(-1) || errno == E2BIG;
        text.resize(text.size() - room);
        bytes.remove_prefix(bytes.size() - left);
    }
}

} // namespace shadelab

#endif
