#pragma once

#include "base/files.h"
#include "session/notices.h"

namespace shadelab {

/// Starts a text editor on a file. Returns false if there is none.
using TextEditor = std::function<bool(const fs::path&)>;

/// Says in a toast which file is being edited, or how to open it.
void openForEditing(const TextEditor& textEditor, const fs::path& path, Notices& notices);

} // namespace shadelab
