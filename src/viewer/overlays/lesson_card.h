#pragma once

#include "document/workspace.h"

namespace shadelab {

struct ViewerState;

/// The share of the comparison's card that shows a lesson, or edits it.
class LessonCard {
public:
    /// The lesson stays part of the document. It is shown again if an undo brings back the comparison
    /// `ended`.
    void close(Workspace& workspace, const std::optional<Versus>& ended = std::nullopt);
    bool shows(Workspace& workspace);

    /// Makes a lesson of the work, if it is none yet, and shows the fields that edit it.
    void edit(ViewerState& viewer);
    void stopEditing() { isEditing_ = false; }
    bool isEditing() const { return isEditing_; }

    /// If a button is being recorded, puts the settings back.
    void endRecording(ViewerState& viewer, bool keeps);

    /// The text with its buttons, or the fields.
    void draw(ViewerState& viewer);

private:
    void drawSuggestions(ViewerState& viewer);
    void drawFields(ViewerState& viewer);
    void drawRecording(ViewerState& viewer);
    Suggestion recorded(const ViewerState& viewer) const;

    bool isEditing_ = false;
    std::optional<Versus> ended_;
    std::optional<Work> recordedFrom_; ///< While the changes for a new button are being made.
};

/// Absent unless a lesson of the course is open, or on its way.
std::optional<size_t> placeInCourse(const ViewerState& viewer);
void stepThroughCourse(ViewerState& viewer, int steps);

} // namespace shadelab
