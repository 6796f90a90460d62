#pragma once

#include "session/files/saving.h"

namespace shadelab {

/// The fields that edit the shown lesson, or the button that is being recorded for it.
void drawLessonEditor(Lessons& lessons, Saving& saving);

} // namespace shadelab
