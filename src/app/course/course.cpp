#include "teach/course.h"

#include "app/command_context.h"
#include "app/commands.h"
#include "base/limits.h"
#include "base/report.h"
#include "base/unicode.h"
#include "document/export/scene_pack.h"
#include "document/site/lesson_views.h"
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

SiteLesson drawLesson(const Course::Entry& entry, std::string name, const SiteDrawing& drawing,
                      const fs::path& site) {
    const fs::path folder = site / name;
    makeFolder(folder);
    const Document document = openForSite(entry, folder);
    return {.folder = std::move(name),
            .source = toString(toPath(document.source).filename()),
            .lesson = {.title = entry.title, .text = entry.text, .chapter = entry.chapter},
            .views = prefixErrors(entry.source, [&] { return drawLessonViews(document, drawing, folder); })};
}

void writePages(const Course& course, std::span<const SiteLesson> lessons, const fs::path& site) {
    for (const fs::path& file : filesIn(assetFolder() / "site")) {
        writeFile(site / file.filename(), readFile(file, limits::kModelBytes));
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
    std::vector<std::string> stems;
    for (const Course::Entry& entry :
         course.lessons) { // A faulty one is reported before anything is written.
        const Document document = openLesson(entry.source);
        std::for_each(document.warnings.begin(), document.warnings.end(), reportWarning);
        stems.push_back(fileStem(document));
    }

    std::unique_ptr<gl::Context> context;
    std::optional<GpuResources> resources;
    OfflineRenderer renderer([&]() -> GpuResources& {
        context = context ? std::move(context) : anyContext();
        return resources ? *resources : resources.emplace(fs::path());
    });
    std::vector<SiteLesson> lessons;
    for (const Course::Entry& entry : course.lessons) {
        fmt::print(stderr, "shadelab: lesson {} of {}: {}\n", lessons.size() + 1, stems.size(),
                   printable(entry.title));
        lessons.push_back(drawLesson(entry, siteFolderFor(stems[lessons.size()], lessons),
                                     {renderer, arguments.settings, truthSeconds}, site));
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
