#pragma once

#include "session/files/saving.h"

namespace shadelab {

/// Inside the comparison's card: the shown lesson's text and buttons, or the fields that edit it. `picture`
/// is the shot on screen, or null.
void drawLesson(Lessons& lessons, Saving& saving, const Shot* picture,
                const std::function<void()>& drawExercise);

} // namespace shadelab
