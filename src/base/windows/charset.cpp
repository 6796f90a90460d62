#include "base/markup/charset.h"

#include <algorithm>
#include <cstdlib>
#include <utf8proc.h>
#include <windows.h>

namespace shadelab {
namespace {

void appendCharacter(char32_t point, std::string& text) {
    utf8proc_uint8_t bytes[4];
    text.append(reinterpret_cast<const char*>(bytes),
                utf8proc_encode_char(static_cast<utf8proc_int32_t>(point), bytes));
}

/// Windows converts neither UTF-32 nor big-endian text.
void decodeWide(size_t unitSize, bool isBigEndian, std::string_view& bytes, std::string& text) {
    const auto unitAt = [&](size_t start) {
        char32_t unit = 0;
        for (size_t i = 0; i < unitSize && start + unitSize <= bytes.size(); ++i) {
            unit =
                unit << 8 | static_cast<unsigned char>(bytes[start + (isBigEndian ? i : unitSize - 1 - i)]);
        }
        return unit;
    };
    while (bytes.size() >= unitSize) {
        const bool isPair = unitSize == 2 && IS_HIGH_SURROGATE(unitAt(0)) && IS_LOW_SURROGATE(unitAt(2));
        const char32_t point =
            isPair ? 0x10000 + ((unitAt(0) & 0x3FF) << 10 | (unitAt(2) & 0x3FF)) : unitAt(0);
        if (!utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(point))) {
            return;
        }
        appendCharacter(point, text);
        bytes.remove_prefix(isPair ? 4 : unitSize);
    }
}

void decodeCodePage(UINT page, std::string_view& bytes, std::string& text) {
    while (!bytes.empty()) {
        const size_t size = std::min<size_t>(IsDBCSLeadByteEx(page, bytes[0]) != FALSE ? 2 : 1, bytes.size());
        wchar_t letter = 0;
        if (MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), static_cast<int>(size), &letter,
                                1) != 1) {
            return;
        }
        appendCharacter(letter, text);
        bytes.remove_prefix(size);
    }
}

} // namespace

void decodePrefix(const char* encoding, std::string_view& bytes, std::string& text) {
    const std::string_view name = encoding;
    name.starts_with("CP")
        ? decodeCodePage(std::atoi(encoding + 2), bytes, text)
        : decodeWide(name.starts_with("UTF-16") ? 2 : 4, name.ends_with("BE"), bytes, text);
}

} // namespace shadelab
