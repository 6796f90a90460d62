#include "base/unicode.h"
#include "viewer/menus/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {
namespace {

void addChapters(Menu& menu, ViewerState& viewer) {
    const std::vector<Course::Entry>& lessons = viewer.course.lessons;
    const auto isSeen = [&](const Course::Entry& lesson) {
        return viewer.state.preferences->seenLessons.contains(lesson.source);
    };
    int number = 0;
    for (auto first = lessons.begin(); first != lessons.end();) {
        const auto end = std::find_if(first, lessons.end(), [&](const Course::Entry& lesson) {
            return lesson.chapter != first->chapter;
        });
        const auto seen = std::count_if(first, end, isSeen);
        const std::string chapter =
            first->chapter.empty()
                ? ""
                : fmt::format("{}  {}{}", ++number, printable(first->chapter),
                              seen > 0 ? fmt::format("  ({} of {} seen)", seen, end - first) : "");
        for (; first != end; ++first) {
            menu.actions.push_back(
                {.label = printable(first->title),
                 .help = "Opens a ready-made comparison, with a note on what to look at. A tick marks one "
                         "that has been seen.",
                 .run = [&viewer, source = first->source] { viewer.workspace.open(source); },
                 .checked = isSeen(*first),
                 .startsGroup = first == lessons.begin(),
                 .submenu = chapter,
                 .about = fmt::format("{} {}", first->text, toString(toPath(first->source).stem()))});
        }
    }
}

void browseForCourse(ViewerState& viewer) {
    viewer.browser.open({.title = "Choose a folder of lessons",
                         .goal = FileBrowser::Goal::Folder,
                         .accept = [&viewer](const fs::path& path) { openCourse(viewer, courseIn(path)); }});
}

} // namespace

Menu lessonsMenu(ViewerState& viewer) {
    const std::optional<size_t> place = placeInCourse(viewer);
    const size_t count = viewer.course.lessons.size();
    const auto goOn = [&viewer, place] {
        place ? stepThroughCourse(viewer, 1)
              : reportingErrors(viewer, [&] { openCourse(viewer, viewer.course); });
    };
    Menu menu{"Lessons",
              {{place ? "Next lesson" : "Take the course",
                "Opens the next lesson, or else the first that has not been seen.",
                {GLFW_KEY_PAGE_DOWN},
                goOn,
                place && *place + 1 == count ? "This is the last." : nullptr},
               {"Previous lesson",
                "Opens the lesson before this one.",
                {GLFW_KEY_PAGE_UP},
                [&] { stepThroughCourse(viewer, -1); },
                place.value_or(0) == 0 ? "There is none before this." : nullptr}}};
    addChapters(menu, viewer);
    menu.actions.push_back(
        startingGroup({viewer.workspace.work.lesson ? "Edit this lesson…" : "Save as a lesson…",
                       "Gives what is shown a title, a text and buttons, and saves it as a lesson.",
                       {},
                       [&] { viewer.lessonCard.edit(viewer); },
                       needsDocument(viewer)}));
    menu.actions.push_back(
        {"Open a course…", "Takes a folder of lessons as the course.", {}, [&] { browseForCourse(viewer); }});
    if (!viewer.course.folder.empty()) {
        menu.actions.push_back(
            {"shadelab's own course", "Lists the lessons that come with shadelab again.", {}, [&] {
                 viewer.course = builtInCourse();
             }});
    }
    return menu;
}

} // namespace shadelab
