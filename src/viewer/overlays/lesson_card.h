#pragma once

#include "document/work.h"

namespace shadelab {

struct ViewerState;

/// The share of the comparison's card that shows a lesson, or edits it.
class LessonCard {
public:
    /// The lesson stays part of the document. It is shown again if an undo brings back the comparison
    /// `ended`.
    void close(const std::optional<Versus>& ended = std::nullopt) {
        isClosed_ = !recordedFrom_;
        isEditing_ = isEditing_ && !isClosed_;
        ended_ = ended;
    }
    bool shows(const Work& work) {
        isClosed_ = isClosed_ && (!ended_ || work.versus != ended_);
        return work.lesson && !isClosed_;
    }

    /// Makes a lesson of the work, if it is none yet, and shows the fields that edit it.
    void edit(ViewerState& viewer);
    void stopEditing() { isEditing_ = false; }
    bool isEditing() const { return isEditing_; }
    bool isClosed() const { return isClosed_; }

    /// If a button is being recorded, puts the settings back.
    void endRecording(ViewerState& viewer, bool keeps);

    /// The text with its buttons, or the fields.
    void draw(ViewerState& viewer);

private:
    void drawSuggestions(ViewerState& viewer);
    void drawFields(ViewerState& viewer);
    void drawRecording(ViewerState& viewer);
    Suggestion recorded(const ViewerState& viewer) const;

    bool isClosed_ = false;
    bool isEditing_ = false;
    std::optional<Versus> ended_;
    std::optional<Work> recordedFrom_; ///< While the changes for a new button are being made.
};

/// Absent unless a lesson of the course is open, or on its way.
std::optional<size_t> placeInCourse(const ViewerState& viewer);
void stepThroughCourse(ViewerState& viewer, int steps);

} // namespace shadelab
