#include "session/files/text_editing.h"

#include <fmt/format.h>

namespace shadelab {

void openForEditing(const TextEditor& textEditor, const fs::path& path, Notices& notices) {
    std::error_code error;
    const std::string name = toString(tidied(fs::absolute(path, error)));
    notices.toast(textEditor(path) ? "Editing " + name
                                   : fmt::format("Open {} in a text editor, and each save will be drawn. To "
                                                 "have it opened for you, set VISUAL",
                                                 name));
}

} // namespace shadelab
