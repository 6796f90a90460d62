#include "teach/site/site_formula.h"

#include "base/markup/html.h"
#include "draw/equation/tex.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

constexpr float kSvgEm = 21; ///< In CSS pixels.

std::string equationSvg(const std::string& tex) {
    constexpr std::string_view kClasses[] = {"sans", "code", "math",   "italic",    "large",
                                             "huge", "bold", "script", "blackboard"};
    const MathBox math = typesetTex(tex);
    const vec2 size = kSvgEm * (math.size() + 0.2F);
    const auto placed = [&](vec2 point) { return kSvgEm * (point + vec2(0.1F, 0.1F + math.height)); };
    std::string svg = fmt::format(
        R"(<svg class="equation" role="img" aria-label="{0}" width="{1:.0f}" height="{2:.0f}" viewBox="0 0 {1:.0f} {2:.0f}">)",
        escapeHtml(tex), size.x, size.y);
    for (const MathBox::Run& run : math.runs) {
        svg += fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}" font-size="{:.1f}">{}</text>)",
                           kClasses[static_cast<size_t>(run.typeface)], placed(run.start).x,
                           placed(run.start).y, kSvgEm * run.size, escapeHtml(run.text));
    }
    for (const MathBox::Stroke& stroke : math.strokes) {
        svg += R"(<path d="M)";
        for (const vec2 point : stroke.points) {
            svg += fmt::format(" {:.1f},{:.1f}", placed(point).x, placed(point).y);
        }
        svg += fmt::format(R"(" stroke-width="{:.2f}"/>)", kSvgEm * stroke.width);
    }
    return svg + "</svg>\n";
}

} // namespace

std::string formulaHtml(const Formula& formula) {
    if (formula.isEmpty()) {
        return "";
    }
    std::string code;
    for (const Listing& listing : formula.listings) {
        code += fmt::format("<small>{}</small><pre>{}</pre>\n", escapeHtml(listing.place),
                            escapeHtml(fmt::format("{}", fmt::join(listing.lines, "\n"))));
    }
    return fmt::format("<div class=\"formula\">\n{}{}</div>\n",
                       formula.equation.empty() ? "" : equationSvg(formula.equation),
                       code.empty() ? "" : "<div>" + code + "</div>");
}

} // namespace shadelab
