#pragma once

#include "document/preferences.h"
#include "session/editor.h"
#include "session/files/file_chooser.h"
#include "session/tools.h"
#include "teach/course.h"

namespace shadelab {

/// The course that the user follows, and the open lesson: trying its suggestions, and writing it.
class Lessons {
public:
    Lessons(Workspace& workspace, Editor& editor, Tools& tools, PreferenceStore& preferences)
        : workspace_(workspace), editor_(editor), tools_(tools), preferences_(preferences) {}

    const Course& course() const { return course_; }
    void setCourse(Course course) { course_ = std::move(course); }
    /// Opens the course's first lesson that has not been seen. Throws InputError if the course is empty.
    void openCourse(Course course);
    bool isSeen(const Course::Entry& lesson) const;
    /// The index in the course of the lesson that is open or loading.
    std::optional<size_t> place() const;
    /// Opens a later or an earlier lesson of the course, if there is one.
    void step(int steps);
    /// In the course, or else in the built-in one. Null if neither has it.
    const Course::Entry* named(std::string_view name) const;
    void open(const Course::Entry& lesson) { workspace_.open(lesson.source); }

    void setPresenting(bool isOn);
    /// Takes back the suggestion that is applied, and applies the one after it (1) or before it (−1). Past
    /// the last or the first, it opens another lesson. `picture` may be null.
    void stepThroughSuggestions(int way, const Shot* picture);
    /// The last one that is applied; null if none is.
    const Suggestion* applied() const;

    bool offersOwnModel() const { return shown() != nullptr && shown()->onOwnModel; }
    bool isOnOwnModel() const;
    /// The model that the user opened last; empty if there is none.
    std::string recentModel() const;
    void showOn(const std::string& model) { workspace_.openUnderLesson(model, workspace_.lessonSource()); }
    void askForOwnModel(FileChooser& files);
    void showOnItsOwnScene() { workspace_.open(std::string(workspace_.lessonSource())); }

    /// Null if the work has no lesson, or the user has closed it.
    const Lesson* shown() const;
    /// Hides the lesson, which stays in the work. An undo that restores the comparison `ended` shows it
    /// again.
    void close(const std::optional<Versus>& ended = std::nullopt);
    bool isApplied(const Suggestion& suggestion) const;
    /// Applies the suggestion, or restores the values that the lesson opened with. `picture` may be null.
    void toggle(const Suggestion& suggestion, const Shot* picture);

    /// Adds a lesson to the work if it has none, and starts editing it.
    void edit();
    void rewrite(Lesson lesson) { workspace_.work().lesson = std::move(lesson); }
    void stopEditing();
    bool isBuiltIn() const { return workspace_.lessonSource().starts_with("lesson:"); }
    bool isEditing() const { return isEditing_; }

    /// The user's changes from now on make a new suggestion.
    void startRecording() {
        beforeRecording_ = workspace_.work();
        tools_.page = Page::Shading;
    }
    /// The suggestion so far; absent while none is being recorded.
    std::optional<Suggestion> recording() const;
    /// False if the user has made changes on another side, which the suggestion leaves out.
    bool isRecordingComplete() const;
    /// Restores the work as it was before the recording, if there is one.
    void endRecording(bool keepsSuggestion);

    void noteOpened(const Document& document);
    void noteSaved(const fs::path& path);
    /// Call it after each frame's changes.
    void update();

private:
    Work workBeforeRecording() const;
    /// The index of the last suggestion that is applied; −1 if none is.
    int appliedIndex() const;

    Workspace& workspace_;
    Editor& editor_;
    Tools& tools_;
    PreferenceStore& preferences_;
    Course course_;
    bool isEditing_ = false;
    std::optional<Versus> ended_;
    std::optional<Work> beforeRecording_;
};

} // namespace shadelab
