#include "base/unicode.h"

#include "base/markup/charset.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fmt/core.h>
#include <memory>
#include <utf8proc.h>

namespace shadelab {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
    std::string_view start; ///< A question mark stands for any byte but 0.
    const char* name;
    size_t unitSize;
};

/// The byte-order marks. Without one, the first character of every format that is read is ASCII, so its zero
/// byte tells the order, as in RFC 4627.
constexpr WideEncoding kWideEncodings[] = {
    {"\xFF\xFE\0\0"sv, "UTF-32LE", 4}, {"\0\0\xFE\xFF"sv, "UTF-32BE", 4}, {"\xFF\xFE"sv, "UTF-16LE", 2},
    {"\xFE\xFF"sv, "UTF-16BE", 2},     {"?\0?"sv, "UTF-16LE", 2},         {"\0?"sv, "UTF-16BE", 2}};

const WideEncoding* wideEncodingOf(std::string_view bytes) {
    const auto matches = [](char wanted, char byte) { return wanted == '?' ? byte != 0 : byte == wanted; };
    for (const WideEncoding& encoding : kWideEncodings) {
        const std::string_view start = bytes.substr(0, encoding.start.size());
        if (std::equal(encoding.start.begin(), encoding.start.end(), start.begin(), start.end(), matches)) {
            return &encoding;
        }
    }
    return nullptr;
}

/// Each unit that is no character becomes U+FFFD.
std::string decodeAll(std::string_view bytes, const char* encoding, size_t unitSize) {
    std::string text;
    text.reserve(bytes.size() / unitSize);
    for (decodePrefix(encoding, bytes, text); bytes.size() >= unitSize; decodePrefix(encoding, bytes, text)) {
        text += "\uFFFD";
        bytes.remove_prefix(unitSize);
    }
    return text;
}

const utf8proc_uint8_t* asBytes(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Calls `visit(codePoint, bytes)` for each character; false, at once, if the text is not valid UTF-8.
template <typename Visit>
bool forEachCodePoint(std::string_view text, const Visit& visit) {
    while (!text.empty()) {
        int32_t codePoint = 0;
        const auto size =
            utf8proc_iterate(asBytes(text), static_cast<utf8proc_ssize_t>(text.size()), &codePoint);
        if (size <= 0) {
            return false;
        }
        visit(codePoint, text.substr(0, size));
        text.remove_prefix(size);
    }
    return true;
}

} // namespace

std::optional<std::string> readAs(std::string_view bytes, const char* encoding) {
    std::string text;
    decodePrefix(encoding, bytes, text);
    return bytes.empty() ? std::optional(std::move(text)) : std::nullopt;
}

bool isWideText(std::string_view start) {
    return wideEncodingOf(start) != nullptr;
}

std::string decodeText(std::string bytes) {
    if (const WideEncoding* encoding = wideEncodingOf(bytes)) {
        bytes = decodeAll(bytes, encoding->name, encoding->unitSize);
    }
    if (bytes.starts_with("\uFEFF")) {
        bytes.erase(0, 3);
    }
    return bytes;
}

bool isUtf8(std::string_view text) {
    return forEachCodePoint(text, [](int32_t, std::string_view) {});
}

// The encoding is fixed: a name is too short for a detector, and stored scenes refer to names as they read
// so.
std::string toUtf8(std::string_view text) {
    return isUtf8(text) ? std::string(text) : decodeAll(text, "CP1252", 1);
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
    forEachCodePoint(toUtf8(text), [&](int32_t codePoint, std::string_view bytes) {
        safe += utf8proc_category(codePoint) == UTF8PROC_CATEGORY_CC ? fmt::format("\\x{:02x}", codePoint)
                                                                     : bytes;
    });
    return safe;
}

std::vector<int> codePoints(std::string_view text) {
    std::vector<int> points;
    forEachCodePoint(text, [&](int32_t codePoint, std::string_view) { points.push_back(codePoint); });
    return points;
}

} // namespace shadelab
