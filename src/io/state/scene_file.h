#pragma once

#include "io/load_context.h"
#include "scene/scene.h"
#include "settings/setting_text.h"
#include "settings/versus.h"

namespace shadelab {

/// The newest version of the scene format, which docs/formats.md describes.
constexpr int kSceneVersion = 2;

struct SceneFile {
    Node root;
    SettingEdits settings;
    std::optional<Versus> versus;
    std::optional<Lesson> lesson;
};

/// Reads a scene file and its models. Throws InputError; a key that is not known is only warned of.
SceneFile readSceneFile(const fs::path& path, LoadContext& context);

/// Only a scene file's lesson, without loading its models.
std::optional<Lesson> readLesson(const fs::path& path);

} // namespace shadelab
