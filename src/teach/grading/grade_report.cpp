#include "teach/grading/grade_report.h"

#include "base/algorithm.h"
#include "base/markup/html.h"
#include "base/text.h"
#include "io/image/image_file.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr std::string_view kStyle = R"(
.passed { color: #78dc8c; }
.failed { color: #ff766c; }
.pictures { display: flex; flex-wrap: wrap; gap: 0.8em; }
figure { margin: 0; }
section { border-top: 1px solid #383c46; margin-top: 1.5em; })";

std::string figure(std::string_view png, std::string_view caption) {
    return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", htmlImage(png, caption),
                       escapeHtml(caption));
}

std::string verdictOf(const GradedFile& graded) {
    return fmt::format(R"(<span class="{0}">{0}</span>)", graded.passed ? "passed" : "failed");
}

std::string tableOf(std::span<const GradedFile> files) {
    std::string html = "<table>\n<tr><th>File</th><th>Result</th><th>FLIP of the worst region</th></tr>\n";
    for (size_t i = 0; i < files.size(); ++i) {
        html += fmt::format("<tr><td><a href=\"#file-{}\">{}</a></td><td>{}</td><td>{}</td></tr>\n", i + 1,
                            escapeHtml(files[i].file), verdictOf(files[i]),
                            files[i].flip ? fmt::format("{:.3f}", *files[i].flip) : "no picture");
    }
    return html + "</table>\n";
}

std::string sectionOf(const GradedFile& graded, size_t number, std::span<const std::string> reference) {
    std::string html = fmt::format("<section id=\"file-{}\">\n<h3>{}: {}</h3>\n", number,
                                   escapeHtml(graded.file), verdictOf(graded));
    if (!graded.error.empty()) {
        html += fmt::format("<pre>{}</pre>\n", escapeHtml(graded.error));
    }
    for (const std::string& warning : graded.warnings) {
        html += fmt::format("<p>{}</p>\n", escapeHtml(warning));
    }
    if (graded.flip) {
        html += fmt::format(
            "<div class=\"pictures\">\n{}{}{}</div>\n",
            figure(graded.picture, fmt::format("Its worst view, number {}", graded.view + 1)),
            figure(reference[graded.view], "The reference"),
            figure(graded.difference, fmt::format("The difference, {:.3f} at worst", *graded.flip)));
    }
    return html + "</section>\n";
}

} // namespace

std::string gradeReport(std::string_view subject, double mostFlip, std::span<const Image> reference,
                        std::span<const GradedFile> files) {
    const std::vector<std::string> views =
        mapToVector(reference, [](const Image& view) { return encodePng(view); });
    std::string html = fmt::format(
        "<p>{} of {} passed. Each was drawn in {}, and passes if no region's mean FLIP is over {:g}.</p>\n{}",
        countIf(files, &GradedFile::passed), counted(files.size(), "shader"), counted(views.size(), "view"),
        mostFlip, tableOf(files));
    html += "<h2>The reference</h2>\n<div class=\"pictures\">\n";
    for (size_t i = 0; i < views.size(); ++i) {
        html += figure(views[i], fmt::format("View {}", i + 1));
    }
    html += "</div>\n<h2>Each shader</h2>\n";
    for (size_t i = 0; i < files.size(); ++i) {
        html += sectionOf(files[i], i + 1, views);
    }
    return htmlPage(fmt::format("Shaders against {}", subject), kStyle, html);
}

} // namespace shadelab
