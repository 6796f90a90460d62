#include "teach/course.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/assets.h"
#include "io/state/scene_file.h"
#include "io/state/view_state.h"

#include <map>

namespace shadelab {
namespace {

constexpr double kLastOrder = 1e6;

/// Puts "2 shading" before "10 shadows".
std::string withPaddedNumbers(std::string_view text) {
    constexpr size_t kDigits = 12;
    std::string key;
    while (!text.empty()) {
        const size_t digits = std::find_if_not(text.begin(), text.end(), isDigit) - text.begin();
        key.append(digits > 0 && digits < kDigits ? kDigits - digits : 0, '0')
            .append(text.substr(0, std::max<size_t>(digits, 1)));
        text.remove_prefix(std::max<size_t>(digits, 1));
    }
    return foldName(key);
}

void addLesson(const fs::path& file, const std::string& chapter, Course& course) {
    try {
        if (const std::optional<Lesson> lesson =
                lowerExtension(file) == ".json" ? readLessonText(file) : std::nullopt) {
            course.lessons.push_back({absoluteSource(toString(file)),
                                      lesson->title.empty() ? toString(file.stem()) : lesson->title,
                                      lesson->chapter.empty() ? chapter : lesson->chapter, lesson->order,
                                      lesson->text});
        }
    } catch (const InputError&) {
        // It is listed last, so that opening it can say what is wrong.
        course.lessons.push_back(
            {absoluteSource(toString(file)), toString(file.stem()), chapter, kLastOrder});
    }
}

void putInOrder(std::vector<Course::Entry>& lessons) {
    std::sort(lessons.begin(), lessons.end(), byKey([](const Course::Entry& lesson) {
                  return std::pair(lesson.order, withPaddedNumbers(lesson.source));
              }));
    std::map<std::string, size_t> places;
    for (const Course::Entry& lesson : lessons) {
        places.try_emplace(lesson.chapter, places.size());
    }
    std::stable_sort(lessons.begin(), lessons.end(),
                     byKey([&](const Course::Entry& lesson) { return places.at(lesson.chapter); }));
}

} // namespace

std::optional<size_t> Course::find(const std::string& source) const {
    const Entry* found = findBy(lessons, &Entry::source, absoluteSource(source));
    return found == nullptr ? std::nullopt : std::optional<size_t>(found - lessons.data());
}

const Course::Entry* Course::named(std::string_view name) const {
    return findIf(lessons, [&](const Entry& lesson) {
        return lesson.source == fmt::format("lesson:{}", name) ||
               toString(toPath(lesson.source).stem()) == name;
    });
}

Course builtInCourse() {
    Course course{.lessons = courseIn(assetFolder() / "lessons").lessons};
    for (Course::Entry& lesson : course.lessons) {
        lesson.source = "lesson:" + toString(toPath(lesson.source).stem());
    }
    return course;
}

Course courseIn(const fs::path& folder, bool subfolders) {
    Course course{.folder = folder};
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
         end;
         entry != end; entry.increment(error)) {
        addLesson(entry->path(), entry.depth() == 0 ? "" : toString(entry->path().parent_path().filename()),
                  course);
        if (entry.depth() > 0 || !subfolders) {
            entry.disable_recursion_pending();
        }
    }
    putInOrder(course.lessons);
    return course;
}

} // namespace shadelab
