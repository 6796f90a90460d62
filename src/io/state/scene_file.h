#pragma once

#include "io/load_context.h"
#include "scene/scene.h"
#include "settings/lesson.h"
#include "settings/setting_text.h"

namespace shadelab {

/// The newest version of the scene format, which docs/formats.md describes.
constexpr int kSceneVersion = 3;

/// The scene file in an archive that holds a scene with all that it needs.
constexpr std::string_view kPackedSceneName = "shadelab-scene.json";

struct SceneFile {
    Node root;
    SettingEdits settings;
    std::optional<Versus> versus;
    std::optional<Lesson> lesson;
};

/// Reads a scene file and its models. Throws InputError; a key that is not known is only warned of.
SceneFile readSceneFile(const fs::path& path, LoadContext& context);

/// Only a scene file's lesson, without its suggestions, and without loading its models.
std::optional<Lesson> readLessonText(const fs::path& path);

} // namespace shadelab
