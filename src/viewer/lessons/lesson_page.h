#pragma once

#include "session/comparison.h"

namespace shadelab {

/// The panel's page for the shown lesson: its text, what it builds on, and the offer of another model.
void drawLessonPage(Lessons& lessons, Comparison& comparison, FileChooser& files);

} // namespace shadelab
