#include "io/state/lesson_json.h"

#include "base/text.h"
#include "settings/value_text.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

Suggestion readSuggestion(const Json& json, SettingsReader& reader) {
    if (!json.is_object() || !json.contains("label")) {
        throw InputError(R"({}: each item of "try" needs a "label" for its button)",
                         toString(reader.locate("try")));
    }
    reader.warnOfUnknownKeys(json, {"label", "settings", "lights", "side", "tool", "probe"});
    const auto choose = [&](const char* key, const std::vector<std::string_view>& names) {
        return reader.within(
            "try", key, [&] { return json.contains(key) ? parseChoice(jsonToText(json[key]), names) : 0; });
    };
    Suggestion suggestion;
    suggestion.label = jsonToText(json["label"]);
    suggestion.edits = reader.readSettings(json);
    suggestion.side = static_cast<Side>(choose("side", choiceNames(kSides)));
    suggestion.tool = static_cast<LessonTool>(choose("tool", {kLessonTools.begin(), kLessonTools.end()}));
    if (json.contains("probe")) {
        suggestion.probe =
            reader.within("try", "probe", [&] { return parseVector(jsonToText(json["probe"])); });
    }
    return suggestion;
}

Json suggestionToJson(const Suggestion& suggestion, const PathMap& store) {
    Json json = {{"label", suggestion.label}};
    if (!suggestion.edits.empty()) {
        json["settings"] = editsToJson(suggestion.edits, store);
        json["side"] = kSides[static_cast<size_t>(suggestion.side)].name;
    }
    if (suggestion.tool != LessonTool::None) {
        json["tool"] = kLessonTools[static_cast<size_t>(suggestion.tool)];
    }
    if (suggestion.probe) {
        json["probe"] = {suggestion.probe->x, suggestion.probe->y, suggestion.probe->z};
    }
    return json;
}

} // namespace

std::optional<Lesson> readLessonText(const Json& json) {
    if (!json.contains("lesson") || !json["lesson"].is_object()) {
        return std::nullopt;
    }
    const auto text = [&](const char* key) { return jsonToText(json["lesson"].value(key, Json("")), "\n"); };
    return Lesson{
        text("title"),           text("text"), text("chapter"), parseNumber(text("order")).value_or(0), {},
        text("exercise") == "on"};
}

std::optional<Lesson> readLesson(const Json& json, SettingsReader& reader) {
    std::optional<Lesson> lesson = readLessonText(json);
    if (lesson && json["lesson"].contains("try")) {
        const Json& list = json["lesson"]["try"];
        for (const Json& item : list.is_array() ? list : Json::array({list})) {
            lesson->suggestions.push_back(readSuggestion(item, reader));
        }
    }
    return lesson;
}

Json lessonToJson(const Lesson& lesson, const PathMap& store) {
    Json json = {{"title", lesson.title},
                 {"chapter", lesson.chapter},
                 {"order", lesson.order},
                 {"text", split(lesson.text, '\n')}};
    if (lesson.isExercise) {
        json["exercise"] = true;
    }
    for (const Suggestion& suggestion : lesson.suggestions) {
        json["try"].push_back(suggestionToJson(suggestion, store));
    }
    return json;
}

} // namespace shadelab
