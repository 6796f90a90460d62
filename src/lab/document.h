#pragma once

#include "base/progress.h"
#include "scene/setting_text.h"
#include "scene/shot.h"

namespace shadelab {

constexpr std::string_view kDefaultSource = "demo:showcase";

/// Whatever the user opened: a model, a scene file or a demo.
struct Document {
    std::string source; ///< As the user gave it.
    std::string name;   ///< "chair.obj", "demo:showcase".
    std::shared_ptr<const Scene> scene;
    SettingEdits settings; ///< Those that the file holds.
    std::vector<std::string> warnings;
    std::vector<fs::path> files; ///< Everything it was made from.
};

bool isDemo(std::string_view source);

/// A name for files made from the document: "chair", "showcase".
std::string fileStem(const Document& document);

/// The file that `source`, a path or "demo:NAME", stands for. Throws InputError if there is none.
fs::path locateSource(const std::string& source);

/// Throws InputError.
Document openDocument(const std::string& source, Progress& progress);

/// What the current OpenGL context cannot show in full.
std::vector<std::string> graphicsWarnings(const Shot& shot);

} // namespace shadelab
