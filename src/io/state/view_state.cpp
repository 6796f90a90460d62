#include "io/state/view_state.h"

#include "base/limits.h"
#include "base/text.h"
#include "io/assets.h"
#include "io/file_kind.h"
#include "io/image/image_file.h"
#include "io/state/former_defaults.h"
#include "io/state/lesson_json.h"
#include "io/state/scene_file.h"
#include "io/state/settings_reader.h"
#include "io/state/stored_json.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

PathMap pathsFrom(const fs::path& folder) {
    return [folder](const std::string& path) { return storedPath(folder, toPath(path)); };
}

void addSettings(Json& json, const ViewState& state, const PathMap& store) {
    if (state.lesson) {
        json["lesson"] = lessonToJson(*state.lesson, store);
    }
    json["settings"] = editsToJson(state.settings, store);
    if (const std::optional<Versus>& versus = state.versus) {
        json["versus"] = {{"settings", editsToJson(versus->edits, store)},
                          {"layout", kLayouts[static_cast<size_t>(versus->layout)].name},
                          {"wipe", versus->wipe},
                          {"label-a", versus->labels[0]},
                          {"label-b", versus->labels[1]}};
        if (!versus->image.empty()) {
            json["versus"]["image"] = store(versus->image);
        }
    }
}

/// For axes and for edits, which are stored alike.
Json listsToJson(const auto& lists, const PathMap& store) {
    Json json = Json::array();
    for (const auto& list : lists) {
        const Axis stored = withEachPathReplaced({list.key, list.values}, store);
        json.push_back({{"key", stored.key}, {"values", stored.values}});
    }
    return json;
}

/// The longest ending of `text` that names a file is replaced: options may precede it.
std::string rebased(const std::string& whole, const fs::path& from, const PathMap& store) {
    const std::string text = whole.substr(0, choiceMarkIn(whole));
    FileFinder finder;
    for (const std::string_view word : splitWords(text)) {
        const size_t start = word.data() - text.data();
        if (const auto match = finder.find(text.substr(start), {&from, 1});
            match && (!match->guessed || !word.starts_with('-'))) {
            return text.substr(0, start) + store(toString(match->path)) + whole.substr(text.size());
        }
    }
    return whole;
}

void rebaseNodes(Json& nodes, const fs::path& from, const PathMap& store) {
    for (Json& node : nodes) {
        if (node.contains("model")) {
            node["model"] = rebased(jsonToText(node["model"]), from, store);
        }
        if (node.contains("material") && node["material"].is_object()) {
            for (auto& item : node["material"].items()) {
                if (item.key() != "name" && item.value().is_string()) {
                    item.value() = rebased(item.value(), from, store);
                }
            }
        }
        if (node.contains("children")) {
            rebaseNodes(node["children"], from, store);
        }
    }
}

/// A model or a built-in scene now opens with the new defaults. The former ones must then count as the user's
/// own changes, or they would give way to those.
void upgradeFromVersion1(RecoveredState& state) {
    keepFormerDefaults(state.work.settings, state.work.versus, state.work.lesson);
    const std::string extension = lowerExtension(toPath(state.work.source));
    if (extension == ".json" || extension == ".png") {
        keepFormerDefaults(state.ofFile.settings, state.ofFile.versus, state.ofFile.lesson);
    } else {
        dropFormerDefaults(state.ofFile.settings);
    }
}

} // namespace

std::string encodeScreenshot(const Image& picture, const ViewState& state, const fs::path& folder) {
    Json json = {
        {"version", kViewStateVersion},
        {"renderer", state.renderer},
        {"source", isBuiltInSource(state.source) ? state.source : pathFrom(folder, toPath(state.source))}};
    addSettings(json, state, pathsFrom(folder));
    if (state.sheet) {
        json["sheet"] = {{"vary", listsToJson(state.sheet->axes, pathsFrom(folder))},
                         {"reference", listsToJson(state.sheet->reference, pathsFrom(folder))}};
    }
    return encodePng(picture, formatStoredJsonLine(std::move(json)));
}

ViewState readViewState(const fs::path& path, LoadContext& context) {
    SettingsReader reader(path, readPngNote(path).value_or("null"), context);
    const Json json = reader.parse();
    if (!json.is_object() || !json.contains("source")) {
        throw InputError("{}: this image carries no view; open a model, a scene, or a PNG that shadelab drew",
                         toString(path));
    }
    const int version = reader.checkVersion(json, kViewStateVersion);
    ViewState state{jsonToText(json["source"]), reader.readSettings(json), reader.readVersus(json),
                    jsonToText(json.value("renderer", Json("")))};
    state.sheet = reader.readSheet(json);
    if (version == 1) {
        keepFormerDefaults(state.settings, state.versus, state.lesson);
    }
    if (!isBuiltInSource(state.source)) {
        const fs::path folder = path.parent_path();
        const std::optional<fs::path> found = context.locateModel(state.source, folder, {toString(path)});
        if (!found) {
            throw InputError("{}: its model, {}, is missing; put it back there, or beside the picture",
                             toString(path), state.source);
        }
        state.source = toString(*found);
    }
    return state;
}

std::string encodeScene(const ViewState& state, const fs::path& sourceFile, const fs::path& folder) {
    return encodeScene(state, sourceFile, pathsFrom(folder));
}

std::string encodeScene(const ViewState& state, const fs::path& sourceFile, const PathMap& store) {
    Json json = {{"version", kSceneVersion}};
    addSettings(json, state, store);
    if (lowerExtension(sourceFile) == ".json") {
        const Json original = readStoredJson(sourceFile, FileRole::Scene);
        if (!original.contains("nodes")) {
            throw InputError("{}: the scene has changed, and has no nodes now; reload it",
                             toString(sourceFile));
        }
        for (const auto& item : original.items()) {
            // What this version does not read, such as a comment, is still the author's.
            if (!json.contains(item.key()) && item.key() != "lights" && item.key() != "versus" &&
                item.key() != "lesson") {
                json[item.key()] = item.value();
            }
        }
        rebaseNodes(json["nodes"], sourceFile.parent_path(), store);
    } else {
        json["nodes"] = Json::array({{{"model", store(toString(sourceFile))}}});
    }
    return formatStoredJson(std::move(json));
}

std::string encodeRecoveryCopy(const RecoveredState& state) {
    Json json = {{"version", kRecoveryVersion}, {"source", absoluteSource(state.work.source)}};
    addSettings(json, state.work, absoluteSource);
    if (state.isLessonClosed) {
        json["lesson-closed"] = true;
    }
    addSettings(json["file"], state.ofFile, absoluteSource);
    return formatStoredJson(std::move(json));
}

RecoveredState readRecoveryCopy(const fs::path& path, LoadContext& context) {
    SettingsReader reader(path, readFile(path, limits::kTextBytes, FileRole::Private), context);
    const Json json = reader.parse();
    if (!json.is_object() || !json.contains("source") || !json.value("file", Json()).is_object()) {
        throw InputError("{}: this is no recovery copy, as it lacks a source or a file", toString(path));
    }
    const int version = reader.checkVersion(json, kRecoveryVersion);
    RecoveredState both;
    both.isLessonClosed = json.value("lesson-closed", Json()) == true;
    for (const auto& [state, object] : {std::pair(&both.work, &json), {&both.ofFile, &json["file"]}}) {
        state->source = jsonToText(json["source"]);
        state->settings = reader.readSettings(*object);
        state->versus = reader.readVersus(*object);
        state->lesson = readLesson(*object, reader);
    }
    if (version == 1) {
        upgradeFromVersion1(both);
    }
    return both;
}

std::string absoluteSource(const std::string& source) {
    std::error_code error;
    return isBuiltInSource(source) ? source : toString(tidied(fs::absolute(toPath(source), error)));
}

} // namespace shadelab
