#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// On one line. Both throw InputError for more than 1 GiB of bytes, or 2 GiB of digits.
std::string toBase64(std::string_view bytes);
std::string fromBase64(std::string_view digits);

} // namespace shadelab
