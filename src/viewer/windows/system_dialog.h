#pragma once

#include "session/files/file_chooser.h"

namespace shadelab {

/// Answers or closes the chooser's request with Windows' own dialog. It returns when the user is done.
void answerWithSystemDialog(FileChooser& chooser);

} // namespace shadelab
