#include "teach/site/site_pages.h"

#include "base/algorithm.h"
#include "base/markup/html.h"
#include "base/text.h"
#include "teach/site/site_formula.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// `root` leads from the page to the site's folder. A page may load only the site's own files.
std::string sitePage(std::string_view title, std::string_view root, std::string_view body) {
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'self' file:">
<title>{0}</title>
<link rel="stylesheet" href="{1}site.css">
<script defer src="{1}site.js"></script>
</head>
<body>
{2}</body>
</html>
)",
                       escapeHtml(title), root, body);
}

std::string imageOf(const SitePicture& picture, std::string_view side, std::string_view description) {
    return fmt::format(R"(<img class="{}" src="{}" width="{}" height="{}" alt="{}" loading="lazy">)", side,
                       picture.file, picture.size.x, picture.size.y, escapeHtml(description));
}

std::string captionOf(const SitePicture& picture, std::string_view side, std::string_view letter) {
    return fmt::format(R"(<a class="{}" href="{}"><b>{}</b> {}</a>)", side, picture.file, letter,
                       escapeHtml(picture.caption));
}

std::string figureOf(const SiteView& view) {
    const std::string_view zoom = view.isMagnified ? " magnified" : "";
    if (!view.a) {
        return fmt::format("<figure><div class=\"frame{}\">{}</div>\n{}</figure>\n", zoom,
                           imageOf(view.b, "b", view.label), view.toolHtml);
    }
    return fmt::format(R"(<figure><div class="frame wipe{}">{}<div class="cut">{}</div>
<input type="range" min="0" max="100" step="0.2" value="50" aria-label="Wipe between A and B"></div>
<figcaption>{}{}</figcaption>
{}</figure>
)",
                       zoom, imageOf(view.b, "b", view.b.caption), imageOf(*view.a, "a", view.a->caption),
                       captionOf(*view.a, "a", "A"), captionOf(view.b, "b", "B"), view.toolHtml);
}

/// Radio buttons choose the figure, which so needs no script.
std::string viewsOf(const SiteLesson& lesson) {
    std::string html;
    for (size_t i = 0; i < lesson.views.size(); ++i) {
        html += fmt::format("<input type=\"radio\" name=\"view\" id=\"view-{0}\"{1}><label "
                            "for=\"view-{0}\"{2}>{3}</label>\n{4}",
                            i, i == 0 ? " checked" : "", lesson.views.size() == 1 ? " hidden" : "",
                            escapeHtml(lesson.views[i].label), figureOf(lesson.views[i]));
    }
    return html;
}

std::string linkTo(const SiteLesson& lesson, std::string_view relation, std::string_view word) {
    return fmt::format(R"(<a rel="{}" href="../{}/{}"><small>{}</small>{}</a>)", relation, lesson.folder,
                       kSitePage, word, escapeHtml(lesson.lesson.title));
}

std::string proseOf(const Lesson& lesson) {
    std::string html;
    for (const std::string& paragraph : paragraphsOf(lesson)) {
        html += fmt::format("<p>{}</p>\n", escapeHtml(paragraph));
    }
    return html;
}

std::string earlierLinks(const Lesson& lesson, std::span<const SiteLesson> lessons) {
    std::string html;
    for (const std::string& name : lesson.buildsOn) {
        const SiteLesson* earlier = findBy(lessons, &SiteLesson::name, name);
        html += html.empty() ? "" : " · ";
        html += earlier == nullptr ? escapeHtml(name)
                                   : fmt::format(R"(<a href="../{}/{}">{}</a>)", earlier->folder, kSitePage,
                                                 escapeHtml(earlier->lesson.title));
    }
    return html.empty() ? "" : fmt::format("<p class=\"aside\">It builds on: {}</p>\n", html);
}

std::string howToOpen(const SiteLesson& lesson) {
    const std::string first =
        lesson.source.ends_with(".zip")
            ? fmt::format(R"(open <a href="{0}" download>{0}</a> in shadelab)", lesson.source)
            : fmt::format("run <code>shadelab {}</code>", escapeHtml(lesson.source));
    return fmt::format("To try this lesson live, {}. Or save a picture{} and drop it on shadelab's window.",
                       first, lesson.source.ends_with(".zip") ? " beside that file," : "");
}

} // namespace

std::string siteFolderFor(std::string_view stem, std::span<const SiteLesson> earlier) {
    constexpr size_t kLongest = 60;
    std::string name;
    for (const char c : toLower(stem.substr(0, kLongest))) {
        if (isDigit(c) || (c >= 'a' && c <= 'z')) {
            name += c;
        } else if (!name.empty() && name.back() != '-') {
            name += '-';
        }
    }
    name = name.empty() ? "lesson" : name.substr(0, name.find_last_not_of('-') + 1);
    std::string unique = name;
    for (int number = 2; findBy(earlier, &SiteLesson::folder, unique) != nullptr; ++number) {
        unique = fmt::format("{}-{}", name, number);
    }
    return unique;
}

std::string contentsPage(std::string_view title, std::span<const SiteLesson> lessons) {
    std::string body = fmt::format("<h1>{}</h1>\n", escapeHtml(title));
    for (size_t i = 0; i < lessons.size(); ++i) {
        const Lesson& lesson = lessons[i].lesson;
        if (i == 0 || lesson.chapter != lessons[i - 1].lesson.chapter) {
            body += lesson.chapter.empty() ? "" : fmt::format("<h2>{}</h2>\n", escapeHtml(lesson.chapter));
            body += "<div class=\"cards\">\n";
        }
        body += fmt::format(
            R"(<a href="{0}/{1}"><img src="{0}/{2}" alt="" loading="lazy"><small>{3}</small> {4}</a>)",
            lessons[i].folder, kSitePage, kSiteThumbnail, i + 1, escapeHtml(lesson.title));
        body +=
            i + 1 == lessons.size() || lesson.chapter != lessons[i + 1].lesson.chapter ? "\n</div>\n" : "\n";
    }
    return sitePage(title, "", body);
}

std::string lessonPage(std::span<const SiteLesson> lessons, size_t index) {
    const SiteLesson& own = lessons[index];
    const std::string body = fmt::format(
        R"(<header><a href="../{}">Contents</a> <span>{}</span> <span>{} of {}</span></header>
<h1>{}</h1>
{}{}<div class="views">
{}</div>
{}<p class="aside">{}</p>
<nav>{}{}</nav>
)",
        kSitePage, escapeHtml(own.lesson.chapter), index + 1, lessons.size(), escapeHtml(own.lesson.title),
        earlierLinks(own.lesson, lessons), proseOf(own.lesson), viewsOf(own),
        formulaHtml({own.lesson.equation, own.listings}), howToOpen(own),
        index > 0 ? linkTo(lessons[index - 1], "prev", "Previous") : "",
        index + 1 < lessons.size() ? linkTo(lessons[index + 1], "next", "Next") : "");
    return sitePage(own.lesson.title, "../", body);
}

} // namespace shadelab
