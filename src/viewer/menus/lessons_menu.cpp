#include "base/unicode.h"
#include "viewer/menus/menus.h"

#include <GLFW/glfw3.h>

namespace shadelab {
namespace {

void addChapters(Menu& menu, const Lessons& lessons, Workspace& workspace) {
    const std::vector<Course::Entry>& all = lessons.course().lessons;
    int number = 0;
    for (auto first = all.begin(); first != all.end();) {
        const auto end = std::find_if(first, all.end(),
                                      [&](const auto& lesson) { return lesson.chapter != first->chapter; });
        const auto seen =
            std::count_if(first, end, [&](const auto& lesson) { return lessons.isSeen(lesson); });
        const std::string count = seen > 0 ? fmt::format("  ({} of {} seen)", seen, end - first) : "";
        const std::string chapter =
            first->chapter.empty() ? "" : fmt::format("{}  {}{}", ++number, printable(first->chapter), count);
        for (; first != end; ++first) {
            Action& action = menu.add(printable(first->title),
                                      "Opens a ready-made comparison, with a note on what to look at. A tick "
                                      "marks one that has been seen.",
                                      {}, [&, source = first->source] { workspace.open(source); });
            action.checked = lessons.isSeen(*first);
            action.submenu = chapter;
            action.about = fmt::format("{} {}", first->text, toString(toPath(first->source).stem()));
        }
    }
}

/// A clicker sends Page Down, the right arrow or the down arrow.
void addPresenting(Menu& menu, Session& session, const Shot* shown) {
    Lessons& lessons = session.lessons;
    const bool isOn = session.tools.isPresenting;
    menu.add("Present",
             "Fills the screen with the lesson, in large type. The arrow keys go on, and Esc ends it.",
             {GLFW_KEY_F11}, needsDocument(session),
             [&session, isOn] {
                 session.lessons.setPresenting(!isOn);
                 session.notices.toast(isOn ? ""
                                            : "→ goes on, ↓ tries each button, Tab hides the text, F12 saves "
                                              "the slide, and Esc ends");
             })
        .keywords = "full screen slides lecture projector";
    if (!isOn) {
        return;
    }
    for (const int way : {1, -1}) {
        menu.addKey({way > 0 ? GLFW_KEY_RIGHT : GLFW_KEY_LEFT}, [&lessons, way] { lessons.step(way); });
        menu.addKey({way > 0 ? GLFW_KEY_DOWN : GLFW_KEY_UP},
                    [&lessons, way, shown] { lessons.stepThroughSuggestions(way, shown); });
    }
}

} // namespace

Menu lessonsMenu(Session& session, const Shot* shown) {
    Lessons& lessons = session.lessons;
    const std::optional<size_t> place = lessons.place();
    const auto openNext = [&, place] {
        session.notices.attempt([&] { place ? lessons.step(1) : lessons.openCourse(lessons.course()); });
    };
    const auto askForCourse = [&] {
        session.files.open({.title = "Choose a folder of lessons",
                            .goal = FileRequest::Goal::Folder,
                            .accept = [&](const fs::path& path) { lessons.openCourse(courseIn(path)); }});
    };
    Menu menu{"Lessons"};
    menu.add(place ? "Next lesson" : "Take the course",
             "Opens the next lesson, or else the first that has not been seen.", {GLFW_KEY_PAGE_DOWN},
             place && *place + 1 == lessons.course().lessons.size() ? "This is the last." : nullptr,
             openNext);
    menu.add("Previous lesson", "Opens the lesson before this one.", {GLFW_KEY_PAGE_UP},
             place.value_or(0) == 0 ? "There is none before this." : nullptr, [&] { lessons.step(-1); });
    addPresenting(menu, session, shown);
    menu.add("Show on your own model…", "Shows this lesson's comparison on a model that you choose.", {},
             lessons.offersOwnModel()     ? nullptr
             : lessons.shown() != nullptr ? "This lesson needs its own scene."
                                          : "No lesson is open.",
             [&] { lessons.askForOwnModel(session.files); });
    menu.addSeparator();
    addChapters(menu, lessons, session.workspace);
    menu.addSeparator();
    menu.add(session.workspace.work().lesson ? "Edit this lesson…" : "Save as a lesson…",
             "Gives what is shown a title, a text and buttons, and saves it as a lesson.", {},
             needsDocument(session), [&] { lessons.edit(); });
    menu.add("Open a course…", "Takes a folder of lessons as the course.", {}, askForCourse);
    if (!lessons.course().folder.empty()) {
        menu.add("shadelab's own course", "Lists the lessons that come with shadelab again.", {},
                 [&] { lessons.setCourse(builtInCourse()); });
    }
    return menu;
}

} // namespace shadelab
