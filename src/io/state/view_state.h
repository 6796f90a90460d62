#pragma once

#include "io/load_context.h"
#include "settings/axis.h"
#include "settings/lesson.h"

namespace shadelab {

/// The newest version of the state in screenshots, which docs/formats.md describes.
constexpr int kViewStateVersion = 2;
/// The same for recovery copies.
constexpr int kRecoveryVersion = 2;

/// All that it takes to draw a picture again.
struct ViewState {
    std::string source; ///< A model, a scene file, or a built-in name such as "demo:bricks".
    SettingEdits settings;
    std::optional<Versus> versus;
    std::string renderer;
    std::optional<Lesson> lesson;   ///< Not in screenshots.
    std::optional<SheetPlan> sheet; ///< Only in screenshots.
};

/// The bytes of a PNG that carries the state, with its paths given from `folder`.
std::string encodeScreenshot(const Image& picture, const ViewState& state, const fs::path& folder);

/// Throws InputError if the PNG carries none, or its model is missing.
ViewState readViewState(const fs::path& path, LoadContext& context);

/// The text of a scene file, for `folder`, that has the state's settings and the nodes of `sourceFile`.
std::string encodeScene(const ViewState& state, const fs::path& sourceFile, const fs::path& folder);
/// The same with the paths that `store` gives.
std::string encodeScene(const ViewState& state, const fs::path& sourceFile, const PathMap& store);

/// What a recovery copy holds.
struct RecoveredState {
    ViewState work;
    ViewState ofFile; ///< What the source held then, which tells the user's changes from later ones to it.
    bool isLessonClosed = false;
};

/// The text of a recovery copy, whose paths are absolute.
std::string encodeRecoveryCopy(const RecoveredState& state);
/// Its source is not looked for. Throws InputError.
RecoveredState readRecoveryCopy(const fs::path& path, LoadContext& context);

/// The source with an absolute path, by which it can be known again.
std::string absoluteSource(const std::string& source);

} // namespace shadelab
