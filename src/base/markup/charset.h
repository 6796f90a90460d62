#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// Moves `bytes` to the end of `text` as UTF-8, up to the first that are no character. The encoding is UTF-16
/// or UTF-32 with its byte order, such as "UTF-16LE", or a code page, such as "CP437".
void decodePrefix(const char* encoding, std::string_view& bytes, std::string& text);

} // namespace shadelab
