#include "app/command_context.h"
#include "app/commands.h"
#include "app/json_values.h"
#include "base/report.h"
#include "base/text.h"
#include "io/state/json.h"
#include "measure/probe_text.h"
#include "settings/value_text.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

template <typename Vector>
Json list(const Vector& v) {
    Json json = Json::array();
    for (int i = 0; i < Vector::length(); ++i) {
        json.push_back(v[i]);
    }
    return json;
}

Json toJson(std::span<const ShaderPixel::Value> values) {
    Json json = Json::object();
    for (const auto& [name, numbers] : values) {
        json[name] = numbers.size() == 1 ? Json(numbers.front()) : numbers.empty() ? Json() : Json(numbers);
    }
    return json;
}

/// The terms of the equations stay null, as nothing is known of them.
void addShader(Json& json, const ShaderPixel& pixel) {
    const Json inputs = toJson(pixel.inputs);
    json.update({{"hit", true},
                 {"object", pixel.part.group->instances[pixel.instance].node->name},
                 {"material", pixel.part.material.name},
                 {"position", inputs.value("vPosition", Json())},
                 {"normal", inputs.value("vNormal", Json())},
                 {"uv", inputs.value("vUv", Json())},
                 {"shader",
                  {{"inputs", inputs},
                   {"uniforms", toJson(pixel.uniforms)},
                   {"front_facing", !pixel.isBehind},
                   {"output", list(pixel.output)}}}});
}

Json toJson(const Probe& probe, const Settings& settings) {
    Json json = {{"pixel", list(probe.pixel)},         {"engine", engineOf(settings).choice().name},
                 {"hit", probe.hit.has_value()},       {"color", list(probe.color)},
                 {"displayed", list(probe.displayed)}, {"behind", list(probe.behind)}};
    if (probe.samples > 0) {
        json.update({{"samples", probe.samples}, {"rest", list(probe.rest)}});
    }
    for (const char* key : {"position", "normal", "uv", "material", "ambient", "diffuse", "specular"}) {
        json[key] = nullptr;
    }
    if (probe.shaded) {
        addShader(json, *probe.shaded);
    }
    if (!probe.hit) {
        return json;
    }
    const ProbedSurface& hit = *probe.hit;
    json.update({{"object", hit.object},
                 {"position", list(hit.position)},
                 {"normal", list(hit.surface.normal)},
                 {"uv", list(hit.surface.uv)},
                 {"material", hit.material.name},
                 {"parameters", valuesToJson(hit.material)},
                 {"view", list(hit.v)},
                 {"albedo", list(hit.surface.material.albedo)},
                 {"opacity", hit.surface.material.opacity},
                 {"emission", list(hit.surface.material.emission)},
                 {"ambient", list(hit.ambient)},
                 {"diffuse", list(hit.diffuse)},
                 {"specular", list(hit.specular)},
                 {"lobes", Json::object()},
                 {"lights", Json::array()},
                 {"corners", Json::array()}});
    for (const ProbedLobe& term : hit.lobes) {
        json["lobes"][std::string(infoOf(term.lobe).name)] = list(term.value);
    }
    for (const ProbedLight& lit : hit.lights) {
        json["lights"].push_back({{"L", list(lit.l)},
                                  {"R", list(lit.r)},
                                  {"H", list(lit.h)},
                                  {"strength", lit.strength},
                                  {"visible", lit.visibility},
                                  {"diffuse", list(lit.diffuse)},
                                  {"specular", list(lit.specular)}});
    }
    for (const ProbedCorner& c : hit.corners) {
        json["corners"].push_back({{"object", list(c.object)},
                                   {"world", list(c.world)},
                                   {"eye", list(c.eye)},
                                   {"clip", list(c.clip)},
                                   {"ndc", list(c.ndc)},
                                   {"window", list(c.window)}});
    }
    return json;
}

ivec2 pixelOf(const Arguments& arguments) {
    const std::string text = arguments.value("pixel").value_or("");
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 2) {
        throw InputError("give a pixel as X,Y, where 0,0 is the top left");
    }
    return {parseIntegerIn(parts[0], 0, 1 << 20), parseIntegerIn(parts[1], 0, 1 << 20)};
}

int probe(const Arguments& arguments) {
    const ivec2 pixel = withFlagName("pixel", [&] { return pixelOf(arguments); });
    CommandContext context(arguments);
    const Settings settings = probedSettings(context.settings());
    if (settings.shader != context.settings().shader) {
        context.shot(context.settings()); // It warns that the shader is ignored.
    }
    if (settings.engine != context.settings().engine || settings.output != context.settings().output) {
        reportWarning(fmt::format("the probe explains the shaded picture of the {} engine",
                                  engineOf(settings).choice().name));
    }
    const Shot shot = context.shot(settings);
    const Probe result = probePixel(context.renderer().engineFor(settings), shot, pixel);
    context.checkShaders();
    if (arguments.has("json")) {
        fmt::print("{}", formatJson(toJson(result, settings)));
        return 0;
    }
    for (const ProbeSection& section : explainProbe(result, shot.settings)) {
        fmt::print("{}\n", section.title);
        for (const auto& [name, value] : section.rows) {
            fmt::print("  {:11} {}\n", name, value);
        }
    }
    return 0;
}

} // namespace

Command probeCommand() {
    return {.name = "probe",
            .usage = "FILE --pixel X,Y [--json] [SETTINGS]",
            .summary = "Explains why one pixel has its colour.",
            .options = {{"pixel", "X,Y", "The pixel; 0,0 is the top left."}, kJsonOption, kShaderDirOption},
            .takesSettings = true,
            .run = probe};
}

} // namespace shadelab
