#pragma once

#include "io/state/settings_reader.h"
#include "settings/lesson.h"

namespace shadelab {

/// The object's "lesson", without its suggestions.
std::optional<Lesson> readLessonText(const Json& json);
/// The same, whole. Throws InputError.
std::optional<Lesson> readLesson(const Json& json, SettingsReader& reader);

Json lessonToJson(const Lesson& lesson, const PathMap& store);

} // namespace shadelab
