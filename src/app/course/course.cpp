#include "teach/course.h"

#include "app/command_context.h"
#include "app/commands.h"
#include "base/algorithm.h"
#include "base/embedded.h"
#include "base/limits.h"
#include "base/report.h"
#include "base/unicode.h"
#include "document/export/scene_pack.h"
#include "document/lessons/lesson_views.h"
#include "document/shot_maker.h"
#include "draw/equation/tex.h"
#include "io/assets.h"

namespace shadelab {
namespace {

/// A course has many truths, and its pictures are for looking at, not for measuring against.
constexpr double kCourseTruthSeconds = 8;

Course courseOf(const Arguments& arguments) {
    if (arguments.operands.empty()) {
        return builtInCourse();
    }
    const fs::path folder = toPath(arguments.operands.front());
    if (std::error_code error; !fs::is_directory(folder, error)) {
        throw InputError("{}: no such folder; name the one that holds the lessons", toString(folder));
    }
    Course course = courseIn(folder);
    if (course.lessons.empty()) {
        throw InputError("{}: this folder holds no lesson; the viewer's Lessons menu saves one",
                         toString(folder));
    }
    return course;
}

std::string titleOf(const Course& course) {
    return course.folder.empty()
               ? "A course in shading"
               : toString((fs::absolute(course.folder) / "").lexically_normal().parent_path().filename());
}

void makeFolder(const fs::path& folder) {
    if (std::error_code error; !fs::create_directories(folder, error) && error) {
        throw InputError("{}: cannot make this folder ({})", toString(folder), error.message());
    }
}

Document openLesson(const std::string& source) {
    Progress unwatched;
    return openDocument(source, unwatched);
}

/// A lecturer's own lesson is drawn from a pack in its folder, so that its pictures open wherever the site
/// goes.
Document openForSite(const Course::Entry& entry, const fs::path& folder) {
    Document document = openLesson(entry.source);
    if (isBuiltInSource(entry.source)) {
        return document;
    }
    const fs::path pack = folder / (toString(folder.filename()) + ".zip");
    writeFile(pack, packScene(document, workOf(document)));
    return openLesson(toString(pack));
}

/// Throws InputError if the equation or a quoted line cannot be shown.
SiteLesson readForSite(const Course::Entry& entry, std::span<const SiteLesson> earlier) {
    const Document document = openLesson(entry.source);
    std::for_each(document.warnings.begin(), document.warnings.end(), reportWarning);
    SiteLesson page;
    page.name = fileStem(document);
    page.folder = siteFolderFor(page.name, earlier);
    page.lesson = document.lesson.value_or(Lesson());
    page.lesson.title = entry.title;
    page.lesson.chapter = entry.chapter;
    for (const std::string& name : page.lesson.buildsOn) {
        if (findBy(earlier, &SiteLesson::name, name) == nullptr &&
            !contains(assetNames("lessons", ".json"), name)) {
            reportWarning(
                fmt::format("{}: it builds on '{}', which is no earlier lesson", entry.source, name));
        }
    }
    prefixErrors(entry.source + ": equation", [&] { return typesetTex(page.lesson.equation); });
    for (const CodeQuote& quote : page.lesson.code) {
        Progress unwatched;
        const std::optional<Shot> shot =
            quote.file.empty()
                ? std::optional(ShotMaker().make(document, workOf(document).settings, unwatched))
                : std::nullopt;
        page.listings.push_back(
            prefixErrors(entry.source + ": code", [&] { return listingOf(quote, shot ? &*shot : nullptr); }));
    }
    return page;
}

void drawPictures(const Course::Entry& entry, const SiteDrawing& drawing, const fs::path& site,
                  SiteLesson& page) {
    const fs::path folder = site / page.folder;
    makeFolder(folder);
    const Document document = openForSite(entry, folder);
    page.source = toString(toPath(document.source).filename());
    page.views = prefixErrors(entry.source, [&] { return drawLessonViews(document, drawing, folder); });
}

void writePages(const Course& course, std::span<const SiteLesson> lessons, const fs::path& site) {
    for (const fs::path& file : filesIn(assetFolder() / "site")) {
        writeFile(site / file.filename(), readFile(file, limits::kModelBytes));
    }
    for (const EmbeddedFile& font : builtInTexFonts()) {
        writeFile(site / font.name, font.bytes);
    }
    for (size_t i = 0; i < lessons.size(); ++i) {
        writeFile(site / lessons[i].folder / kSitePage, lessonPage(lessons, i));
    }
    writeFile(site / kSitePage, contentsPage(titleOf(course), lessons));
}

int writeCourse(const Arguments& arguments) {
    const fs::path site = toPath(arguments.value("output").value_or(""));
    if (site.empty()) {
        throw InputError("there is no folder to write; add -o DIR");
    }
    const double truthSeconds =
        arguments.has("truth-seconds") ? truthSecondsOf(arguments) : kCourseTruthSeconds;
    const Course course = courseOf(arguments);
    std::vector<SiteLesson> lessons;
    for (const Course::Entry& entry : course.lessons) { // A fault is reported before anything is written.
        lessons.push_back(readForSite(entry, lessons));
    }

    std::unique_ptr<gl::Context> context;
    std::optional<GpuResources> resources;
    OfflineRenderer renderer([&]() -> GpuResources& {
        context = context ? std::move(context) : anyContext();
        return resources ? *resources : resources.emplace(fs::path());
    });
    for (size_t i = 0; i < lessons.size(); ++i) {
        fmt::print(stderr, "shadelab: lesson {} of {}: {}\n", i + 1, lessons.size(),
                   printable(course.lessons[i].title));
        drawPictures(course.lessons[i], {renderer, arguments.settings, truthSeconds}, site, lessons[i]);
    }
    writePages(course, lessons, site);
    return 0;
}

} // namespace

Command courseCommand() {
    return {.name = "course",
            .usage = "[FOLDER] -o DIR [SETTINGS]",
            .summary = "Writes the course, or a folder of lessons, as a web site that needs no server.",
            .options = {{"output", "DIR", "The folder to write, which starts at DIR/index.html.", 'o'},
                        {"truth-seconds", "SECONDS",
                         "The longest that each truth is traced for; 8 when absent."}},
            .takesSettings = true,
            .run = writeCourse};
}

} // namespace shadelab
