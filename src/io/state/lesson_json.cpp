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

/// A single item may stand in place of a list.
Json itemsOf(const Json& lesson, const char* key) {
    const Json value = lesson.value(key, Json::array());
    return value.is_array() ? value : Json::array({value});
}

CodeQuote readCodeQuote(const Json& json, SettingsReader& reader) {
    constexpr int kMostLines = 40;
    if (!json.is_object() || !json.contains("from")) {
        throw InputError(R"({}: each item of "code" needs a "from", with a part of its first line)",
                         toString(reader.locate("code")));
    }
    reader.warnOfUnknownKeys(json, {"file", "from", "lines"});
    return {jsonToText(json.value("file", Json(""))), jsonToText(json["from"]),
            reader.within("code", "lines", [&] {
                return parseIntegerIn(jsonToText(json.value("lines", Json(1))), 1, kMostLines);
            })};
}

} // namespace

std::optional<Lesson> readLessonText(const Json& json) {
    if (!json.contains("lesson") || !json["lesson"].is_object()) {
        return std::nullopt;
    }
    const auto text = [&](const char* key) { return jsonToText(json["lesson"].value(key, Json("")), "\n"); };
    Lesson lesson;
    lesson.title = text("title");
    lesson.text = text("text");
    lesson.chapter = text("chapter");
    lesson.order = parseNumber(text("order")).value_or(0);
    lesson.isExercise = text("exercise") == "on";
    lesson.equation = text("equation");
    for (const Json& name : itemsOf(json["lesson"], "builds-on")) {
        lesson.buildsOn.push_back(jsonToText(name));
    }
    return lesson;
}

std::optional<Lesson> readLesson(const Json& json, SettingsReader& reader) {
    std::optional<Lesson> lesson = readLessonText(json);
    if (!lesson) {
        return lesson;
    }
    const Json& stored = json["lesson"];
    for (const Json& line : itemsOf(stored, "equation")) {
        // JSON reads the start of \frac, \theta, \beta, \nabla or \rho as a control character.
        if (jsonToText(line).find_first_of("\f\t\b\n\r") != std::string::npos) {
            throw InputError("{}: write each backslash of the equation twice, and several lines as a list",
                             toString(reader.locate("equation")));
        }
    }
    for (const Json& item : itemsOf(stored, "try")) {
        lesson->suggestions.push_back(readSuggestion(item, reader));
    }
    for (const Json& item : itemsOf(stored, "code")) {
        lesson->code.push_back(readCodeQuote(item, reader));
    }
    if (const Json own = stored.value("own-model", Json(false)); own.is_object() || own == true) {
        lesson->onOwnModel = reader.readSettings({{"settings", own.is_object() ? own : Json::object()}});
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
    if (!lesson.buildsOn.empty()) {
        json["builds-on"] = lesson.buildsOn;
    }
    if (!lesson.equation.empty()) {
        json["equation"] =
            split(withCharReplaced(withCharReplaced(lesson.equation, '\t', ' '), '\r', ' '), '\n');
    }
    for (const CodeQuote& quote : lesson.code) {
        json["code"].push_back({{"file", quote.file}, {"from", quote.from}, {"lines", quote.lines}});
    }
    if (lesson.onOwnModel) {
        json["own-model"] = lesson.onOwnModel->empty() ? Json(true) : editsToJson(*lesson.onOwnModel, store);
    }
    for (const Suggestion& suggestion : lesson.suggestions) {
        json["try"].push_back(suggestionToJson(suggestion, store));
    }
    return json;
}

} // namespace shadelab
