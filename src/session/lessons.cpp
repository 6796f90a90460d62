#include "session/lessons.h"

#include "base/error.h"
#include "document/suggestions.h"
#include "settings/axis.h"

namespace shadelab {
namespace {

bool* toolOf(const Suggestion& suggestion, Tools& tools) {
    return suggestion.tool == LessonTool::Plot        ? &tools.showPlot
           : suggestion.tool == LessonTool::Magnifier ? &tools.showMagnifier
           : suggestion.tool == LessonTool::Lobes     ? &tools.showLobes
                                                      : nullptr;
}

} // namespace

void Lessons::openCourse(Course course) {
    const std::vector<Course::Entry>& lessons = course.lessons;
    if (lessons.empty()) {
        throw InputError("{}: this folder holds no lesson; the Lessons menu saves one",
                         toString(course.folder));
    }
    const auto unseen = std::find_if(lessons.begin(), lessons.end(),
                                     [&](const Course::Entry& lesson) { return !isSeen(lesson); });
    workspace_.open((unseen == lessons.end() ? lessons.front() : *unseen).source);
    course_ = std::move(course);
}

bool Lessons::isSeen(const Course::Entry& lesson) const {
    return preferences_->seenLessons.contains(lesson.source);
}

std::optional<size_t> Lessons::place() const {
    const Document* document = workspace_.document();
    return course_.find(workspace_.isLoading() || document == nullptr ? workspace_.loadingSource()
                                                                      : document->source);
}

void Lessons::step(int steps) {
    workspace_.open(course_.lessons.at(place().value() + steps).source);
}

const Lesson* Lessons::shown() const {
    const std::optional<Lesson>& lesson = workspace_.work().lesson;
    return lesson && !workspace_.isLessonClosed() ? &*lesson : nullptr;
}

void Lessons::close(const std::optional<Versus>& ended) {
    workspace_.setLessonClosed(!beforeRecording_);
    isEditing_ = isEditing_ && beforeRecording_;
    ended_ = ended;
}

void Lessons::update() {
    if (ended_ && workspace_.work().versus == ended_) {
        workspace_.setLessonClosed(false);
    }
}

bool Lessons::isApplied(const Suggestion& suggestion) const {
    const Settings side = sideOf(suggestion, workspace_.work());
    const bool* tool = toolOf(suggestion, tools_);
    return withEdits(side, suggestion.edits) == side && (tool == nullptr || *tool) &&
           (!suggestion.probe || tools_.probe);
}

void Lessons::toggle(const Suggestion& suggestion, const Shot* picture) {
    const bool applies = !isApplied(suggestion);
    Work& work = workspace_.work();
    copySuggested(suggestion,
                  applies ? withEdits(sideOf(suggestion, work), suggestion.edits)
                          : sideOf(suggestion, workspace_.saved()),
                  work);
    const Work opened = withViewOf(workspace_.saved(), work);
    if (!applies && work.settings == opened.settings && sideA(work) == sideA(opened)) {
        work.versus = opened.versus; // Drops any difference between the sides that the suggestion added.
    }
    if (bool* tool = toolOf(suggestion, tools_)) {
        *tool = applies;
    }
    if (suggestion.probe && applies && picture != nullptr) {
        const dvec2 ndc = editor_.camera->project(*suggestion.probe);
        tools_.probe = {ndcToPixel(ndc, picture->settings.output.size), suggestion.side == Side::A};
    } else if (suggestion.probe) {
        tools_.probe.reset();
    }
}

void Lessons::edit() {
    if (!workspace_.work().lesson) {
        // A new lesson goes at the end of the user's own course.
        const bool appends = !course_.folder.empty() && !course_.lessons.empty();
        const Course::Entry last = appends ? course_.lessons.back() : Course::Entry();
        rewrite(
            {.title = fileStem(*workspace_.document()), .chapter = last.chapter, .order = last.order + 10});
    }
    isEditing_ = true;
    workspace_.setLessonClosed(false);
}

/// Resizing the window is not recorded.
Work Lessons::workBeforeRecording() const {
    Work work = *beforeRecording_;
    work.settings.output.size = workspace_.work().settings.output.size;
    return work;
}

std::optional<Suggestion> Lessons::recording() const {
    if (!beforeRecording_) {
        return std::nullopt;
    }
    constexpr size_t kLongestLabel = 40;
    Suggestion suggestion{.side = editor_.side};
    suggestion.edits =
        differences(sideOf(suggestion, workBeforeRecording()), sideOf(suggestion, workspace_.work()));
    for (const SettingEdit& edit : suggestion.edits) {
        const std::string words = describeEdits({edit});
        suggestion.label +=
            (suggestion.label.empty() ? "" : ", ") + (words.size() > kLongestLabel ? edit.key : words);
    }
    return suggestion;
}

bool Lessons::isRecordingComplete() const {
    const Work& work = workspace_.work();
    const Suggestion suggestion = recording().value();
    Work replayed = workBeforeRecording();
    copySuggested(suggestion, sideOf(suggestion, work), replayed);
    return replayed.settings == work.settings && sideA(replayed) == sideA(work);
}

void Lessons::endRecording(bool keepsSuggestion) {
    if (const std::optional<Suggestion> suggestion = recording()) {
        workspace_.work() = workBeforeRecording();
        beforeRecording_.reset();
        if (keepsSuggestion && !suggestion->edits.empty()) {
            workspace_.work().lesson->suggestions.push_back(*suggestion);
        }
    }
}

void Lessons::noteOpened(const Document& document) {
    isEditing_ = false;
    ended_.reset();
    beforeRecording_.reset();
    if (document.sheet) {
        close(); // The text describes two sides, which a sheet does not show.
    }
    if (!document.lesson || document.isScreenshot()) {
        return;
    }
    tools_.page = Page::Shading; // Lessons refer to its controls, and to the probe.
    tools_.showPlot = tools_.showMagnifier = tools_.showLobes = false;
    const std::string source = absoluteSource(document.source);
    preferences_.noteSeen(source);
    if (!course_.find(document.source)) {
        course_ = isBuiltInSource(source) ? builtInCourse() : courseIn(toPath(source).parent_path(), false);
    }
}

void Lessons::noteSaved(const fs::path& path) {
    stopEditing();
    if (workspace_.work().lesson) {
        course_ =
            course_.find(toString(path)) ? courseIn(course_.folder) : courseIn(path.parent_path(), false);
    }
}

} // namespace shadelab
