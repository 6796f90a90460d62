#include "io/state/stored_json.h"

#include "base/limits.h"
#include "base/unicode.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

// JSON holds only Unicode, so the bytes 0x80 to 0xFF are stored as the private characters U+EF80 to U+EFFF.
// In UTF-8 each of those is 0xEE, then 0xBE or 0xBF, then a byte with the low six bits.

bool startsWithStoredByte(std::string_view text) {
    return text.size() >= 3 && (text.starts_with("\xEE\xBE") || text.starts_with("\xEE\xBF"));
}

std::string withBytesRestored(std::string_view text) {
    std::string bytes;
    while (!text.empty()) {
        const bool isStored = startsWithStoredByte(text);
        bytes += isStored ? static_cast<char>((text[1] & 3) << 6 | (text[2] & 0x3F)) : text[0];
        text.remove_prefix(isStored ? 3 : 1);
    }
    return bytes;
}

std::string withBytesStored(std::string_view bytes) {
    if (isUtf8(bytes) && withBytesRestored(bytes) == bytes) {
        return std::string(bytes);
    }
    std::string text;
    for (const char c : bytes) {
        const auto byte = static_cast<uint8_t>(c);
        text += byte < 0x80 ? std::string(1, c)
                            : std::string{'\xEE', static_cast<char>(0xBC | byte >> 6),
                                          static_cast<char>(0x80 | (byte & 0x3F))};
    }
    return text;
}

/// For a setting, null means "auto".
void dropNullMembers(Json& json) {
    if (!json.is_structured()) {
        return;
    }
    for (auto item = json.begin(); item != json.end();) {
        if (json.is_array() || item.key() != "settings") {
            dropNullMembers(*item);
        }
        item = json.is_object() && item->is_null() ? json.erase(item) : std::next(item);
    }
}

} // namespace

Json parseStoredJson(std::string_view text, std::string_view fileName) {
    Json json = parseJson(text, fileName);
    dropNullMembers(json);
    replaceStrings(json, withBytesRestored);
    return json;
}

Json readStoredJson(const fs::path& path, FileRole role) {
    return parseStoredJson(decodeText(readFile(path, limits::kTextBytes, role)), toString(path));
}

std::string formatStoredJson(Json json) {
    replaceStrings(json, withBytesStored);
    return formatJson(std::move(json));
}

std::string formatStoredJsonLine(Json json) {
    replaceStrings(json, withBytesStored);
    return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

} // namespace shadelab
