#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// Any bytes as text, between tags or in a quoted attribute. Control characters but line ends are spelt out.
std::string escapeHtml(std::string_view text);

/// An <img> that holds the bytes of a PNG or a JPEG.
std::string htmlImage(std::string_view file, std::string_view description);

/// A whole page in shadelab's colours. It needs no other file, and may neither fetch nor run anything.
/// `title` is text; `style` is CSS and `body` is HTML.
std::string htmlPage(std::string_view title, std::string_view style, std::string_view body);

} // namespace shadelab
