#include "session/lessons.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "document/lessons/suggestions.h"
#include "io/readers.h"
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
    return course_.find(workspace_.lessonSource());
}

void Lessons::step(int steps) {
    if (const std::optional<size_t> from = place(); from && *from + steps < course_.lessons.size()) {
        open(course_.lessons[*from + steps]);
    }
}

void Lessons::setPresenting(bool isOn) {
    tools_.isPresenting = isOn;
    tools_.showPanel = true;
    if (isOn) {
        endRecording(false);
        stopEditing();
        workspace_.setLessonClosed(false);
    }
}

int Lessons::appliedIndex() const {
    int index = shown() != nullptr ? static_cast<int>(shown()->suggestions.size()) - 1 : -1;
    while (index >= 0 && !isApplied(shown()->suggestions[index])) {
        --index;
    }
    return index;
}

const Suggestion* Lessons::applied() const {
    const int index = appliedIndex();
    return index >= 0 ? &shown()->suggestions[index] : nullptr;
}

void Lessons::stepThroughSuggestions(int way, const Shot* picture) {
    const std::vector<Suggestion> all =
        shown() != nullptr && !workspace_.isLoading() ? shown()->suggestions : std::vector<Suggestion>();
    const int from = all.empty() ? -1 : appliedIndex();
    const int to = from + way;
    if (to < -1 || to >= std::ssize(all)) {
        step(way);
        return;
    }
    if (from >= 0) {
        toggle(all[from], picture);
    }
    if (to >= 0 && !isApplied(all[to])) {
        toggle(all[to], picture);
    }
}

bool Lessons::isOnOwnModel() const {
    return !workspace_.isLoading() && workspace_.document() != nullptr &&
           workspace_.lessonSource() != workspace_.document()->source;
}

const Course::Entry* Lessons::named(std::string_view name) const {
    static const Course builtIn = builtInCourse();
    const Course::Entry* own = course_.named(name);
    return own != nullptr ? own : builtIn.named(name);
}

std::string Lessons::recentModel() const {
    const std::string* model = findIf(preferences_->recentFiles, [](const std::string& file) {
        return contains(modelExtensions(), lowerExtension(toPath(file)));
    });
    return model != nullptr ? *model : "";
}

void Lessons::askForOwnModel(FileChooser& files) {
    files.open({.title = "Choose a model to show this lesson on",
                .extensions = modelExtensions(),
                .accept = [this](const fs::path& path) { showOn(toString(path)); }});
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
    if (shown() == nullptr) {
        tools_.page = tools_.page == Page::Lesson ? Page::Shading : tools_.page;
    } else if (workspace_.work().settings.overlays.diagram.hasFigure()) {
        tools_.page = Page::Lesson; // The other pages are about a scene.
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

void Lessons::stopEditing() {
    tools_.page = std::exchange(isEditing_, false) ? Page::Lesson : tools_.page;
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
    tools_.page = shown() != nullptr ? Page::Lesson : tools_.page;
    if (!workspace_.work().lesson || document.isScreenshot()) {
        return;
    }
    tools_.showPlot = tools_.showMagnifier = tools_.showLobes = false;
    const std::string source = absoluteSource(workspace_.lessonSource());
    preferences_.noteSeen(source);
    if (!course_.find(source)) {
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
