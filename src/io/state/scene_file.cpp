#include "io/state/scene_file.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/obj/mtl/material_maps.h"
#include "io/readers.h"
#include "io/state/former_defaults.h"
#include "io/state/json.h"
#include "io/state/lesson_json.h"
#include "io/state/settings_reader.h"
#include "io/state/solid_json.h"
#include "io/state/stored_json.h"
#include "settings/value_text.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

/// Version 1 knew no automatic lighting.
void upgradeFromVersion1(SettingEdits& settings) {
    if (findBy(settings, &SettingEdit::key, "lighting") == nullptr) {
        settings.push_back({"lighting", {std::string(choiceOf("lighting", Lighting::Blinn).name)}});
    }
}

class SceneReader : private SettingsReader {
public:
    SceneReader(const fs::path& path, LoadContext& context)
        : SettingsReader(path, decodeText(readFile(path, limits::kTextBytes, FileRole::Scene)), context),
          path_(path), name_(toString(path)), context_(context) {}

    SceneFile read() {
        const Json json = parse();
        if (!json.is_object() || !json.contains("nodes")) {
            throw InputError(R"({}: this is not a shadelab scene; it needs a "nodes" list)", name_);
        }
        const int version = checkVersion(json, kSceneVersion);
        warnOfUnknownKeys(json, {"version", "settings", "lights", "nodes", "versus", "lesson"});
        SceneFile scene;
        scene.settings = readSettings(json);
        if (version == 1) {
            upgradeFromVersion1(scene.settings);
        }
        scene.versus = readVersus(json);
        scene.lesson = readLesson(json, *this);
        if (version < 3) {
            keepFormerDefaults(scene.settings, scene.versus, scene.lesson);
        }
        scene.root.children = readAllNodes(json["nodes"]);
        if (models_.empty() && solids_.empty() &&
            findBy(scene.settings, &SettingEdit::key, "figure") == nullptr) {
            throw InputError(R"({}: the scene has no model; give a node a "model" or a "solid")", name_);
        }
        return scene;
    }

private:
    /// The images of several models share one limit, which a model that is alone checks by itself.
    std::vector<Node> readAllNodes(const Json& list) {
        std::vector<Node> nodes;
        const auto readAll = [&] {
            models_.clear();
            solids_.clear();
            materials_.clear();
            nodeCount_ = 0;
            nodes = readNodes(list, "nodes", 1);
        };
        const bool isAlone = list.is_array() && list.size() == 1 && !list[0].contains("children");
        isAlone ? readAll() : context_.countImagesFirst(readAll);
        return nodes;
    }

    std::vector<Node> readNodes(const Json& list, const std::string& owner, int depth) {
        if (!list.is_array()) {
            throw InputError("{}: {} must be a list of nodes, in [ ]", name_, owner);
        }
        if (depth > limits::kSceneDepth) {
            throw InputError("{}: the nodes nest too deeply; the limit is a depth of {}", name_,
                             limits::kSceneDepth);
        }
        nodeCount_ += list.size();
        if (nodeCount_ > limits::kSceneNodes) {
            throw InputError("{}: the scene is too large; the limit is {}", name_,
                             counted(limits::kSceneNodes, "node"));
        }
        std::vector<Node> nodes;
        for (size_t i = 0; i < list.size(); ++i) {
            nodes.push_back(readNode(list[i], fmt::format("{}[{}]", owner, i), depth));
        }
        return nodes;
    }

    Node readNode(const Json& json, const std::string& owner, int depth) {
        if (!json.is_object()) {
            throw InputError(R"({}: {} must be an object, such as {{"model": "chair.obj"}})", name_, owner);
        }
        warnOfUnknownKeys(json, {"name", "model", "solid", "billboard", "material", "translation", "rotation",
                                 "scale", "children"});
        Node node;
        const auto readKey = [&](const char* key, auto& value, const auto& convert) {
            if (json.contains(key)) {
                value = within(owner, key, [&] { return convert(json[key]); });
            }
        };
        const auto toVector = [](const Json& value) { return parseVector(jsonToText(value)); };
        readKey("model", node.name,
                [](const Json& value) { return toString(toPath(jsonToText(value)).stem()); });
        readKey("name", node.name, [](const Json& value) { return jsonToText(value); });
        readKey("translation", node.translation, toVector);
        readKey("rotation", node.rotation, readRotation);
        readKey("scale", node.scale, readScale);
        readKey("material", node.material, [&](const Json& value) { return readMaterial(value); });
        Node file;
        readKey("model", file, [&](const Json& value) { return readModel(jsonToText(value)); });
        node.model = file.model;
        if (json.contains("solid") && json.contains("model")) {
            throw InputError(R"({}: {} has both a "model" and a "solid"; give each a node of its own)", name_,
                             owner);
        }
        readKey("solid", node.model, [&](const Json& value) { return readSolidOnce(value); });
        readKey("billboard", node.billboard, readBillboard);
        node.name = node.name.empty() && json.contains("solid") ? node.model->solid()->name : node.name;
        node.children = std::move(file.children);
        if (json.contains("children")) {
            std::vector<Node> children = readNodes(json["children"], owner + ".children", depth + 1);
            std::move(children.begin(), children.end(), std::back_inserter(node.children));
        }
        return node;
    }

    /// Degrees about x, y and z in turn.
    static glm::dquat readRotation(const Json& value) {
        const dvec3 angles = glm::radians(parseVector(jsonToText(value)));
        return glm::angleAxis(angles.z, dvec3(0, 0, 1)) * glm::angleAxis(angles.y, dvec3(0, 1, 0)) *
               glm::angleAxis(angles.x, dvec3(1, 0, 0));
    }

    static dvec3 readScale(const Json& value) {
        const std::string text = jsonToText(value);
        const dvec3 scale = parseNumber(text)
                                ? dvec3(parseNumberIn(text, -kLargestCoordinate, kLargestCoordinate))
                                : parseVector(text);
        if (glm::any(glm::lessThan(glm::abs(scale), dvec3(1 / kLargestCoordinate)))) {
            throw InputError("a scale of 0 leaves nothing to light; use a small number instead");
        }
        return scale;
    }

    static Billboard readBillboard(const Json& value) {
        const std::string text = jsonToText(value);
        return value.is_boolean() ? (value.get<bool>() ? Billboard::Free : Billboard::Off)
                                  : static_cast<Billboard>(parseChoice(text, {"off", "on", "upright"}));
    }

    static dmat4 readTransform(const Json& json) {
        Node node;
        node.translation =
            json.contains("translation") ? parseVector(jsonToText(json["translation"])) : node.translation;
        node.rotation = json.contains("rotation") ? readRotation(json["rotation"]) : node.rotation;
        node.scale = json.contains("scale") ? readScale(json["scale"]) : node.scale;
        return node.transform();
    }

    /// Equal solids become one model, so that their nodes can be drawn together.
    std::shared_ptr<const Model> readSolidOnce(const Json& json) {
        std::shared_ptr<const Model>& model = solids_[formatStoredJsonLine(json)];
        if (!model) {
            model = readSolid(json, *this,
                              {readTransform, [&](const Json& material) { return readMaterial(material); }});
        }
        return model;
    }

    const Node& readModel(const std::string& name) {
        if (!models_.contains(name)) {
            const fs::path folder = path_.parent_path();
            const auto path = context_.locateModel(name, folder, locate(name, true));
            models_.emplace(name, readModelFile(path.value_or(folder / toPath(name)), context_));
        }
        return models_.at(name);
    }

    /// Equal overrides become one material, so that their nodes can be drawn together.
    std::shared_ptr<const Material> readMaterial(const Json& json) {
        std::shared_ptr<const Material>& material = materials_[formatStoredJsonLine(json)];
        if (!material && json.is_object()) {
            material = std::make_shared<const Material>(readStatements(json));
        } else if (!material) {
            const MaterialPreset preset = withEdits({}, {{"material", {jsonToText(json)}}}).materials.preset;
            material = preset == MaterialPreset::File
                           ? nullptr
                           : std::make_shared<const Material>(presetMaterial(preset));
        }
        return material;
    }

    /// An object's keys are MTL statements, and go through the same reader.
    Material readStatements(const Json& json) {
        std::vector<std::string_view> known = mtlKeywords();
        known.emplace_back("name");
        std::string mtl = "newmtl override\n";
        for (const auto& item : json.items()) {
            if (isKnown(item.key(), known) && item.key() != "name") {
                std::string arguments = jsonToText(item.value(), " ");
                std::replace_if(arguments.begin(), arguments.end(), isBlank, ' '); // It stays one statement.
                mtl += fmt::format("{} {}\n", item.key(), arguments);
            }
        }
        std::vector<MaterialDraft> drafts = parseMtl(mtl, path_, context_.warnings, LineNumbers::Omitted);
        drafts[0].material.name = jsonToText(json.value("name", Json("override")));
        return finishMaterials(std::move(drafts), path_.parent_path(), context_).front();
    }

    const fs::path& path_;
    std::string name_;

    LoadContext& context_;
    std::map<std::string, Node> models_;
    std::map<std::string, std::shared_ptr<const Model>> solids_;
    std::map<std::string, std::shared_ptr<const Material>> materials_;

    uint64_t nodeCount_ = 0;
};

} // namespace

SceneFile readSceneFile(const fs::path& path, LoadContext& context) {
    context.sources.insert(path);
    return SceneReader(path, context).read();
}

std::optional<Lesson> readLessonText(const fs::path& path) {
    return readLessonText(readStoredJson(path, FileRole::Scene));
}

} // namespace shadelab
