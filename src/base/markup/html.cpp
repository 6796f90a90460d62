#include "base/markup/html.h"

#include "base/markup/base64.h"
#include "base/unicode.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {

std::string escapeHtml(std::string_view text) {
    constexpr std::string_view kSpecial = "&<>\"'";
    constexpr std::string_view kEntities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    std::string html;
    while (!text.empty()) {
        const size_t end = std::min(text.find('\n'), text.size());
        for (const char c : printable(text.substr(0, end))) {
            html += kSpecial.find(c) != std::string_view::npos ? std::string(kEntities[kSpecial.find(c)])
                                                               : std::string(1, c);
        }
        html += text.substr(end, 1);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return html;
}

std::string htmlImage(std::string_view file, std::string_view description) {
    return fmt::format(R"(<img alt="{}" src="data:image/{};base64,{}">)", escapeHtml(description),
                       file.starts_with("\x89PNG") ? "png" : "jpeg", toBase64(file));
}

std::string htmlPage(std::string_view title, std::string_view style, std::string_view body) {
    constexpr std::string_view kStyle = R"(
body { background: #1b1d22; color: #e4e6eb; font: 16px/1.45 system-ui, sans-serif; max-width: 70em; margin: 2em auto; padding: 0 1em; }
a { color: #60b4ff; }
h1, h2, h3, td, p { overflow-wrap: anywhere; }
table { border-collapse: collapse; }
th, td { text-align: left; padding: 0.2em 1.5em 0.2em 0; }
th, figcaption { color: #989eab; font-weight: normal; }
pre { background: #0e0f12; padding: 0.7em; white-space: pre-wrap; overflow-wrap: anywhere; }
img { max-width: 100%; display: block; })";
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}{2}
</style>
</head>
<body>
<h1>{0}</h1>
{3}</body>
</html>
)",
                       escapeHtml(title), kStyle, style, body);
}

} // namespace shadelab
