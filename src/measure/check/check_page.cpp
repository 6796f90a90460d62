#include "measure/check/check_page.h"

#include "base/algorithm.h"
#include "base/markup/html.h"
#include "base/text.h"
#include "io/image/image_file.h"
#include "measure/check/map_picture.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr std::string_view kCheckStyle = R"(
section { border-top: 1px solid #2c2f37; margin-top: 1.5em; }
.overview, .maps { display: flex; flex-wrap: wrap; gap: 0.5em 1.5em; align-items: start; }
.maps { margin-top: 0.8em; gap: 0.8em; }
figure { margin: 0; width: 192px; font-size: 0.8em; overflow-wrap: anywhere; }
ul { padding: 0; list-style: none; }
li { margin: 0.4em 0; overflow-wrap: anywhere; }
.error { color: #ff766c; }
.warning { color: #ffb450; }
.note { color: #989eab; }
.clean { color: #78dc8c; })";

std::string findingItems(const CheckReport& report) {
    std::string html;
    for (const Finding& finding : abridged(report.findings)) {
        html += fmt::format("<li><span class=\"{0}\">{0}, {1}</span> {2}{3}</li>\n", nameOf(finding.severity),
                            finding.kind,
                            finding.part.empty() ? "" : fmt::format("<b>{}</b>: ", escapeHtml(finding.part)),
                            escapeHtml(finding.text));
    }
    return html;
}

/// Only a colour map has the uvs over it, as the others mostly share its layout.
std::string mapFigures(const CheckReport& report, const Scene& scene) {
    constexpr int kSide = 384;
    std::string html;
    for (const TextureReport& own : report.textures) {
        const Image picture = drawMap(
            scene, {.texture = own.texture, .showsUvs = own.uses.front() == infoOf(MapRole::Diffuse).label},
            kSide);
        const std::string name = nameOf(*own.texture);
        html += fmt::format("<figure>{}<figcaption>{}<br>{}</figcaption></figure>\n",
                            htmlImage(encodeJpeg(picture, 70), name), escapeHtml(name),
                            escapeHtml(describeTexture(own)));
    }
    return html;
}

std::string_view classOf(const CheckSection& section) {
    return section.worst == Severity::Note ? "clean" : nameOf(section.worst);
}

} // namespace

std::vector<Finding> abridged(std::span<const Finding> findings) {
    constexpr size_t kMostOfAKind = 5;
    std::vector<Finding> shown;
    for (auto first = findings.begin(); first != findings.end();) {
        const auto end = std::find_if(first, findings.end(), [&](const Finding& other) {
            return other.kind != first->kind || other.severity != first->severity;
        });
        const auto count = static_cast<size_t>(end - first);
        shown.insert(shown.end(), first, count > kMostOfAKind + 1 ? first + kMostOfAKind : end);
        if (count > kMostOfAKind + 1) {
            shown.push_back({.kind = first->kind,
                             .severity = first->severity,
                             .text = fmt::format("{} more of this kind; check --json lists them all.",
                                                 withThousands(count - kMostOfAKind))});
        }
        first = end;
    }
    return shown;
}

CheckSection checkSection(const std::string& file, const CheckReport& report, const Scene* scene,
                          const Image& thumbnail) {
    std::string totals;
    for (const auto& [label, figure] : describeTotals(report)) {
        totals += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", label, escapeHtml(figure));
    }
    return {file, report.findings.empty() ? Severity::Note : report.findings.front().severity,
            describeVerdict(report),
            fmt::format("<div class=\"overview\">{}<table>\n{}</table></div>\n<ul>\n{}</ul>\n<div "
                        "class=\"maps\">\n{}</div>\n",
                        thumbnail.width() > 0 ? htmlImage(encodePng(thumbnail), file) : "", totals,
                        findingItems(report), scene != nullptr ? mapFigures(report, *scene) : "")};
}

std::string checkPage(std::span<const CheckSection> sections) {
    std::string contents;
    std::string body;
    for (size_t i = 0; i < sections.size(); ++i) {
        const std::string name = escapeHtml(sections[i].file);
        const std::string verdict =
            fmt::format("<span class=\"{}\">{}</span>", classOf(sections[i]), sections[i].verdict);
        contents +=
            fmt::format("<tr><td><a href=\"#file-{}\">{}</a></td><td>{}</td></tr>\n", i, name, verdict);
        body += fmt::format("<section id=\"file-{}\">\n<h2>{}</h2>\n<p>{}</p>\n{}</section>\n", i, name,
                            verdict, sections[i].html);
    }
    return htmlPage(fmt::format("Check of {}", counted(sections.size(), "file")), kCheckStyle,
                    (sections.size() > 1 ? "<table>\n" + contents + "</table>\n" : "") + body);
}

} // namespace shadelab
