#include "app/commands.h"
#include "app/common.h"
#include "app/json_values.h"
#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/state/json.h"
#include "measure/scene_report.h"
#include "render/view/file_camera.h"
#include "scene/refinement.h"
#include "scene/variants.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

Json toJson(const dvec3& v) {
    return {v.x, v.y, v.z};
}

Json toJson(const Material& material) {
    Json json = valuesToJson(material);
    json["name"] = material.name;
    json["kind"] = material.kind == MaterialKind::Classic ? "classic" : "physically-based";
    json["maps"] = Json::object();
    for (const MapRoleInfo& info : kMapRoles) {
        if (const TextureMap& map = material.maps[info.role]) {
            const Image& image = map.texture->image();
            json["maps"][std::string(keyFor(info, MaterialKind::Classic))] = {
                {"key", keyFor(info, material.kind)},
                {"path", toString(map.texture->path())},
                {"channel", nameOf(map.fileChannel())},
                {"size", {image.width(), image.height()}}};
        }
    }
    return json;
}

Json toJson(const Light& light) {
    Json json = {{"type", kLightTypeNames[static_cast<size_t>(light.type)]},
                 {"color", toJson(light.color)},
                 {"setting", formatLight(light)}};
    if (light.hasPosition()) {
        json["position"] = toJson(light.position);
        json["range"] = light.range > 0 ? Json(light.range) : Json();
    }
    if (light.hasDirection()) {
        json["direction"] = toJson(light.direction);
    }
    if (light.type == LightType::Spot) {
        json["cone"] = {light.cone.x, light.cone.y};
    }
    return json;
}

/// Prints `json` with `parts` in its empty list of that name. A scene may place millions, which as JSON
/// values would take gigabytes.
void printWithParts(const Json& json, std::span<const PartReport> parts) {
    constexpr std::string_view kOpening = "\n  \"parts\": [";
    const auto quoted = [](std::string_view name) { return std::string(trim(formatJson(name))); };
    const std::string text = formatJson(json);
    const size_t inList = text.find(kOpening) + kOpening.size();
    fmt::print("{}", text.substr(0, inList));
    for (const PartReport& part : parts) {
        fmt::print("\n    {{\n      \"name\": {},\n      \"parent\": {},\n      \"node\": {},\n"
                   "      \"triangles\": {}\n    }}{}",
                   quoted(part.name), quoted(part.parent), quoted(part.node), part.triangles,
                   &part == &parts.back() ? "\n  " : ",");
    }
    fmt::print("{}", text.substr(inList));
}

void printInfoJson(const Document& document, const SceneReport& report) {
    const Bounds& bounds = report.bounds;
    Json materials = Json::array();
    for (const Material* material : report.materials) {
        materials.push_back(toJson(*material));
    }
    Json animations = Json::array();
    for (const Animation* animation : document.scene->animations()) {
        animations.push_back(
            {{"name", animation->name}, {"seconds", tidy(static_cast<float>(animation->seconds))}});
    }
    Json lights = Json::array();
    for (const Light& light : document.scene->lights()) {
        lights.push_back(toJson(light));
    }
    printWithParts({{"triangles", report.measures.triangles},
                    {"faces", report.faces},
                    {"vertices", report.vertices},
                    {"lines", report.measures.segments},
                    {"points", report.measures.points},
                    {"nodes", report.nodes},
                    {"area", report.measures.area},
                    {"bounds", {{"min", toJson(bounds.min)}, {"max", toJson(bounds.max)}}},
                    {"open_edges", report.openEdges},
                    {"degenerate_faces", report.measures.degenerateFaces},
                    {"faces_without_uv", report.measures.facesWithoutUv},
                    {"materials", materials},
                    {"parts", Json::array()},
                    {"animations", animations},
                    {"cameras", cameraNames(*document.scene)},
                    {"lights", lights},
                    {"variants", document.scene->variants()},
                    {"warnings", document.warnings}},
                   report.parts);
}

void printInfoText(const Document& document, const SceneReport& report) {
    const auto row = [](std::string_view label, const std::string& value) {
        fmt::print("{:18}{}\n", label, printable(value));
    };
    const auto triple = [](const dvec3& v) { return fmt::format("{:.9g}, {:.9g}, {:.9g}", v.x, v.y, v.z); };
    const Bounds& bounds = report.bounds;
    row("file", document.source);
    row("triangles",
        fmt::format("{} from {}", withThousands(report.measures.triangles), counted(report.faces, "face")));
    row("vertices", withThousands(report.vertices));
    row("lines, points",
        withThousands(report.measures.segments) + ", " + withThousands(report.measures.points));
    row("nodes", withThousands(report.nodes));
    row("parts", withThousands(report.partCount));
    row("bounds", triple(bounds.min) + "  to  " + triple(bounds.max));
    row("size", triple(bounds.extent()));
    row("area", fmt::format("{:.7g}", report.measures.area));
    row("open edges", withThousands(report.openEdges));
    row("degenerate faces", withThousands(report.measures.degenerateFaces));
    row("faces without uv", withThousands(report.measures.facesWithoutUv));
    row("materials", withThousands(report.materials.size()));
    for (const Material* material : report.materials) {
        fmt::print("  {}: {}\n", printable(material->name), describeValues(*material));
        for (const MapRoleInfo& info : kMapRoles) {
            if (const TextureMap& map = material->maps[info.role]) {
                fmt::print("    {} {} ({}x{}, {})\n", keyFor(info, material->kind),
                           printable(toString(map.texture->path())), map.texture->image().width(),
                           map.texture->image().height(), nameOf(map.fileChannel()));
            }
        }
    }
    for (const Animation* animation : document.scene->animations()) {
        row("animation", fmt::format("{}, {:.3g} s", animation->name, animation->seconds));
    }
    for (const std::string& camera : cameraNames(*document.scene)) {
        row("camera", camera);
    }
    for (const Light& light : document.scene->lights()) {
        row("light", formatLight(light));
    }
    for (const std::string& variant : document.scene->variants()) {
        row("variant", variant);
    }
    row("warnings", withThousands(document.warnings.size()));
    for (const std::string& warning : document.warnings) {
        fmt::print("  {}\n", warning);
    }
}

int info(const Arguments& arguments) {
    Progress progress;
    Document document = openDocument(sourceOf(arguments), progress);
    const Settings settings = withEdits(withEdits({}, document.settings), arguments.settings);
    document.warnings = warningsOf(document, settings);
    SceneRefinement shape = refinementOf(*document.scene, settings);
    shape.showsNet = false;
    document.scene =
        std::make_shared<const Scene>(refined(inVariant(*document.scene, settings.materials.variant), shape));
    std::for_each(document.warnings.begin(), document.warnings.end(), reportWarning);
    const bool isJson = arguments.has("json");
    (isJson ? printInfoJson : printInfoText)(document, reportOn(*document.scene, isJson));
    return 0;
}

} // namespace

Command infoCommand() {
    return {.name = "info",
            .usage = "FILE [--json] [SETTINGS]",
            .summary = "Reports a file's counts, bounds, materials and faults.",
            .options = {kJsonOption},
            .takesSettings = true,
            .run = info};
}

} // namespace shadelab
