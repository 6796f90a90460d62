#pragma once

#include "base/progress.h"
#include "io/state/view_state.h"
#include "render/shot.h"
#include "settings/setting_text.h"

namespace shadelab {

constexpr std::string_view kDefaultSource = "demo:showcase";

/// Whatever the user opened: a model, a scene file, a screenshot, a demo or a lesson.
struct Document {
    bool isScreenshot() const { return source != origin; }

    std::string source; ///< As the user gave it.
    std::string origin; ///< The same, or for a screenshot what it was taken of.
    std::string name;   ///< "chair.obj", "demo:showcase".
    std::shared_ptr<const Scene> scene;
    SettingEdits settings; ///< Those that the file holds.
    std::optional<Versus> versus;
    std::optional<Lesson> lesson;
    std::optional<SheetPlan> sheet; ///< If the file is a contact sheet.
    std::vector<std::string> warnings;
    ImageNotes images;
    std::vector<fs::path> files; ///< Everything it was made from.
    std::vector<std::string>
        alternatives; ///< The sources of all the models or scenes in its file, if there are several.
};

/// What a picture of the document with these settings carries.
ViewState stateOf(const Document& document, const Settings& settings, std::string renderer);

/// A name for files made from the document: "chair", "showcase".
std::string fileStem(const Document& document);

/// The document's name, or for a screenshot that of what it was taken of.
std::string subjectName(const Document& document);

/// Of models, scenes and screenshots.
std::vector<std::string_view> documentExtensions();

/// The file that `source`, a path or "demo:NAME", stands for. Throws InputError if there is none.
fs::path locateSource(const std::string& source);

/// Throws InputError.
Document openDocument(const std::string& source, Progress& progress, Originals* originals = nullptr);

/// The document's, less any that the settings have answered.
std::vector<std::string> warningsOf(const Document& document, const Settings& settings);

/// What the current OpenGL context cannot show in full.
std::vector<std::string> graphicsWarnings(const Shot& shot);

} // namespace shadelab
