#pragma once

#include "document/work.h"

namespace shadelab {

/// A lesson's work, for another model than its own. It loses the settings and the buttons that hold places or
/// names of the lesson's scene. The lesson must offer this.
Work lessonOnModel(const Work& lesson, const Document& model);

/// True if `work` differs from the lesson as it `opened` only in settings that the lesson's buttons set.
bool onlyTriesButtons(const Work& opened, const Work& work);

} // namespace shadelab
