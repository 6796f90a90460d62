#include "base/unicode.h"

#include <array>
#include <cstdlib>
#include <fmt/core.h>
#include <memory>
#include <optional>
#include <utf8proc.h>

namespace shadelab {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
    size_t unitSize = 2;
    bool bigEndian = false;
};

const utf8proc_uint8_t* asBytes(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

void appendCodePoint(std::string& text, int32_t codePoint) {
    constexpr int32_t kReplacement = 0xFFFD;
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto size =
        utf8proc_encode_char(utf8proc_codepoint_valid(codePoint) ? codePoint : kReplacement, bytes.data());
    text.append(bytes.begin(), bytes.begin() + size);
}

/// Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
std::optional<WideEncoding> guessUtf16(std::string_view bytes) {
    const std::string_view head = bytes.substr(0, 512);
    std::array<size_t, 2> zeros{};
    for (size_t i = 0; i < head.size(); ++i) {
        zeros[i % 2] += head[i] == '\0' ? 1 : 0;
    }
    for (const size_t half : {0, 1}) {
        if (head.size() >= 8 && zeros[half] > head.size() / 3 && zeros[1 - half] == 0) {
            return WideEncoding{.unitSize = 2, .bigEndian = half == 0};
        }
    }
    return std::nullopt;
}

std::optional<WideEncoding> detectWideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return WideEncoding{.unitSize = 4, .bigEndian = bytes[0] == '\0'};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return WideEncoding{.unitSize = 2, .bigEndian = bytes[0] == '\xFE'};
    }
    return guessUtf16(bytes);
}

std::string decodeWide(std::string_view bytes, WideEncoding encoding) {
    const auto unitAt = [&](size_t offset) {
        uint32_t unit = 0;
        for (size_t i = 0; i < encoding.unitSize; ++i) {
            unit = unit << 8 | asBytes(bytes)[offset + (encoding.bigEndian ? i : encoding.unitSize - 1 - i)];
        }
        return unit;
    };
    std::string text;
    text.reserve(bytes.size() / encoding.unitSize);
    for (size_t offset = 0; offset + encoding.unitSize <= bytes.size(); offset += encoding.unitSize) {
        uint32_t codePoint = unitAt(offset);
        const bool startsPair = encoding.unitSize == 2 && (codePoint & 0xFC00) == 0xD800;
        if (startsPair && offset + 4 <= bytes.size() && (unitAt(offset + 2) & 0xFC00) == 0xDC00) {
            offset += 2;
            codePoint = 0x10000 + ((codePoint & 0x3FF) << 10) + (unitAt(offset) & 0x3FF);
        }
        appendCodePoint(text, static_cast<int32_t>(codePoint));
    }
    return text;
}

/// Calls `visit` with each code point; false, at once, if the text is not valid UTF-8.
template <typename Visit>
bool forEachCodePoint(std::string_view text, const Visit& visit) {
    while (!text.empty()) {
        int32_t codePoint = 0;
        const auto size =
            utf8proc_iterate(asBytes(text), static_cast<utf8proc_ssize_t>(text.size()), &codePoint);
        if (size <= 0) {
            return false;
        }
        visit(codePoint);
        text.remove_prefix(size);
    }
    return true;
}

} // namespace

std::string decodeText(std::string bytes) {
    if (const auto encoding = detectWideEncoding(bytes)) {
        bytes = decodeWide(bytes, *encoding);
    }
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
    }
    return bytes;
}

std::string toUtf8(std::string_view text) {
    if (forEachCodePoint(text, [](int32_t) {})) {
        return std::string(text);
    }
    // Windows-1252 is Latin-1 but for the 32 codes from 0x80.
    constexpr std::u16string_view kFrom0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(kFrom0x80.size() == 32);
    std::string converted;
    for (const char c : text) {
        const int32_t code = static_cast<unsigned char>(c);
        appendCodePoint(converted, code >= 0x80 && code < 0xA0 ? kFrom0x80[code - 0x80] : code);
    }
    return converted;
}

std::string foldName(std::string_view name) {
    const std::string text = toUtf8(name);
    utf8proc_uint8_t* folded = nullptr;
    const auto size = utf8proc_map(asBytes(text), static_cast<utf8proc_ssize_t>(text.size()), &folded,
                                   static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(folded, &std::free);
    return size < 0 ? text : std::string(folded, folded + size);
}

std::string printable(std::string_view text) {
    std::string safe;
    forEachCodePoint(toUtf8(text), [&](int32_t codePoint) {
        if (utf8proc_category(codePoint) == UTF8PROC_CATEGORY_CC) {
            safe += fmt::format("\\x{:02x}", codePoint);
        } else {
            appendCodePoint(safe, codePoint);
        }
    });
    return safe;
}

std::vector<int> codePoints(std::string_view text) {
    std::vector<int> points;
    while (!text.empty()) {
        utf8proc_int32_t point = 0;
        const utf8proc_ssize_t length =
            utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                             static_cast<utf8proc_ssize_t>(text.size()), &point);
        if (length <= 0) {
            break;
        }
        points.push_back(point);
        text.remove_prefix(length);
    }
    return points;
}

} // namespace shadelab
