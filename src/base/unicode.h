#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// `bytes` in UTF-8, from an encoding as iconv names it. Nothing if they are not text in that encoding.
std::optional<std::string> readAs(std::string_view bytes, const char* encoding);

/// True if a text file that begins so is UTF-16 or UTF-32.
bool isWideText(std::string_view start);

/// A text file's bytes without a byte-order mark, and in UTF-8 if they were UTF-16 or UTF-32. Any 8-bit text
/// passes unchanged, so that the names of files in it keep their bytes.
std::string decodeText(std::string bytes);

bool isUtf8(std::string_view text);

/// `text` if it is valid UTF-8, and otherwise what it means in Windows-1252.
std::string toUtf8(std::string_view text);

/// The characters of UTF-8 text, up to any fault in it.
std::vector<int> codePoints(std::string_view text);

/// A key that is equal for names that differ only in letter case, Unicode form or 8-bit encoding.
std::string foldName(std::string_view name);

/// One line of UTF-8 that is safe on a terminal: control characters are spelt out as \xNN.
std::string printable(std::string_view text);

} // namespace shadelab
