#include "viewer/panels/light_editor.h"

#include "base/algorithm.h"
#include "engines/engine_list.h"
#include "render/shading/shadow_budget.h"
#include "settings/value_text.h"
#include "viewer/panels/file_controls.h"
#include "viewer/widgets/number_fields.h"
#include "viewer/widgets/widgets.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

using ui::em;

constexpr std::array<Choice, 3> kTypes = {{
    {"directional", "Directional", "Parallel rays from far away, like the sun's."},
    {"point", "Point", "Shines every way from one place."},
    {"spot", "Spot", "Shines in a cone from one place."},
}};

/// Changes the light's type, and keeps it shining on the scene from the same side.
Light withType(const Light& original, LightType type, const PanelContext& context) {
    const Bounds& bounds = context.scene.bounds();
    Light light = inWorld(original, context.camera);
    if (!light.hasPosition()) {
        light.position = bounds.center() - light.direction * 1.3 * bounds.radius();
    } else if (!light.hasDirection()) {
        light.direction = normalizeOr(bounds.center() - light.position, light.direction);
    }
    const bool hadPosition = light.hasPosition();
    light.type = type;
    light.image = type == LightType::Spot ? light.image : "";
    light.radius =
        hadPosition == light.hasPosition() ? light.radius : 0; // An angle for one, a length for the other.
    return light;
}

/// A button for each of a few lights, or one slider for many.
void drawNumbers(size_t count, size_t& selected, float width, float gap) {
    if (count > kMostMainLights) {
        int number = static_cast<int>(selected) + 1;
        ImGui::SetNextItemWidth(kMostMainLights * (width + gap) - gap);
        ui::slider("##light", &number, 1, static_cast<int>(count),
                   fmt::format("Light %d of {}", count).c_str(), ImGuiSliderFlags_AlwaysClamp);
        ui::tooltip("Selects a light. Ctrl and a click types its number.");
        selected = number - 1;
        ImGui::SameLine(0, gap);
        return;
    }
    for (size_t i = 0; i < count; ++i) {
        if ((i == selected ? ui::accentButton : ui::button)(fmt::format("{}", i + 1).c_str(),
                                                            "Selects this light.", width)) {
            selected = i;
        }
        ImGui::SameLine(0, gap);
    }
}

void drawList(const PanelContext& context, const char* whyUnused) {
    std::vector<Light>& lights = context.settings.lighting.lights;
    size_t& selected = context.tools.selectedLight;
    const float gap = std::round(em(0.15F));
    const float width = std::floor((ui::widthLeft() + gap) / (kMostMainLights + 2)) - gap;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    drawNumbers(lights.size(), selected, width, gap);
    const auto action = [&](const char* sign, const char* help, const char* whyNot) {
        const ui::Scope disabled = ui::disabledIf(whyNot != nullptr);
        const bool pressed = ImGui::Button(sign, {width, 0});
        ui::tooltip(help, whyUnused != nullptr ? whyUnused : whyNot);
        return pressed;
    };
    if (action("+", "Adds a light.",
               lights.size() == kMostLights ? "There can be no more lights." : nullptr)) {
        selected = lights.size();
        lights.push_back(inWorld(
            {.color = dvec3(0.5), .direction = {-0.5, -0.6, -0.6}, .followsCamera = true}, context.camera));
    }
    ImGui::SameLine(0, gap);
    if (action("−", "Removes the selected light.", lights.empty() ? "There are no lights." : nullptr)) {
        lights.erase(lights.begin() + static_cast<ptrdiff_t>(selected));
    }
    ImGui::PopStyleVar();
}

void drawAttributes(Light& light, const PanelContext& context, const char* whyUnused) {
    const double size = context.scene.bounds().radius();
    const auto row = [&](std::string_view label, std::string_view help, std::span<double> values, double step,
                         double min, double max) {
        const ui::Scope id = ui::withId(label);
        ui::label(label, help, whyUnused);
        ui::dragNumbers(values, step, min, max);
        ui::tooltip(help, whyUnused);
    };
    const Light before = light;
    constexpr std::string_view kColorHelp =
        "The light's colour and its brightness; 1 makes white matte show white.";
    ui::label("Colour", kColorHelp, whyUnused);
    ui::colorField(light.color);
    ui::tooltip(kColorHelp, whyUnused);
    if (light.hasPosition()) {
        row("Position", "Where the light is.", {&light.position.x, 3}, 0.01 * size, -kLargestCoordinate,
            kLargestCoordinate);
        row("Attenuation", "The light is divided by c1 + c2·d + c3·d² at distance d.",
            {&light.attenuation.x, 3}, 0.01, 0, kLargestCoordinate);
        row("Range", "The distance at which the light has faded to nothing; 0 for no limit.",
            {&light.range, 1}, 0.01 * size, 0, kLargestCoordinate);
    }
    if (light.hasDirection()) {
        row("Direction", "The way the light travels.", {&light.direction.x, 3}, 0.01, -kLargestCoordinate,
            kLargestCoordinate);
    }
    if (light.type == LightType::Spot) {
        row("Cone", "The half-angles in degrees at which the beam starts and ends its fade.",
            {&light.cone.x, 2}, 0.25, 0.1, 180);
        light.cone = light.cone.x != before.cone.x
                         ? dvec2(light.cone.x, glm::max(light.cone.x, light.cone.y))
                         : dvec2(glm::min(light.cone.x, light.cone.y), light.cone.y);
        bool isSquare = light.falloff == Falloff::Square;
        ui::checkbox("glTF's falloff", isSquare, "Fades the beam by a square, in place of a smoothstep.",
                     whyUnused);
        light.falloff = isSquare ? Falloff::Square : Falloff::Smooth;
    }
    light.direction = light.direction == dvec3(0) ? before.direction : light.direction;
    light.attenuation = light.attenuation == dvec3(0) ? before.attenuation : light.attenuation;

    if (bool follows = light.followsCamera; ImGui::Checkbox("Follows the camera", &follows)) {
        light = follows ? attachedToCamera(light, context.camera) : inWorld(light, context.camera);
    }
    ui::tooltip("Keeps the light where it is in the picture as the camera moves.", whyUnused);
}

void drawProjectedImage(size_t index, const PanelContext& context) {
    std::vector<Light>& lights = context.settings.lighting.lights;
    const std::string& path = lights[index].image;
    const bool isRead = context.shown != nullptr && context.shown->lightImages.contains(path);
    const ui::Scope id = ui::withId("image");
    drawMapSlot({"Image", "What the spot projects.", isRead ? context.shown->lightImages.at(path) : nullptr,
                 !path.empty(), path.empty() ? "" : "Makes it a plain spot again.",
                 [&lights, index](const std::string& chosen) {
                     if (index < lights.size() && lights[index].type == LightType::Spot) {
                         lights[index].image = chosen;
                     }
                 }},
                context);
}

const char* whyNoShadows(const Settings& settings) {
    const EngineTraits& engine = engineOf(settings);
    if (!engine.has(Feature::ShadowChoice)) {
        return engine.bouncesLight ? nullptr : "This engine casts no shadows.";
    }
    return settings.shadows.filter == Shadows::Off ? "Shadows are off." : nullptr;
}

const char* whyNoPenumbra(const Settings& settings) {
    const EngineTraits& engine = engineOf(settings);
    const bool softens = engine.has(Feature::Rays) ||
                         (engine.has(Feature::ShadowMaps) && settings.shadows.filter == Shadows::Pcss);
    return softens ? nullptr : "It applies to PCSS shadows and the tracers.";
}

/// Says which lights have shadows, if some that ask for them have none.
void drawShadowBudget(const PanelContext& context) {
    const Settings& settings = context.settings;
    if (!engineOf(settings).has(Feature::ShadowMaps) || settings.shadows.filter == Shadows::Off) {
        return;
    }
    const std::vector<size_t> shadowed =
        shadowedLights(lightsInSpace(context.scene, settings, context.camera), settings);
    if (shadowed.size() < countIf(settings.lighting.lights, &Light::castsShadow)) {
        const std::vector<size_t> numbers = mapToVector(shadowed, [](size_t index) { return index + 1; });
        ui::paragraph(shadowed.empty() ? "No light's shadow fits into Most maps, under Shadows."
                                       : fmt::format("Only the strongest lights get shadows: {}.",
                                                     fmt::join(numbers, ", ")),
                      theme::kDimText);
    }
}

void drawShadowing(Light& light, const PanelContext& context, const char* whyUnused) {
    const auto reason = [&](const char* own) { return whyUnused != nullptr ? whyUnused : own; };
    {
        const char* why = reason(whyNoShadows(context.settings));
        const ui::Scope disabled = ui::disabledIf(why != nullptr);
        ui::checkbox("Casts shadows", light.castsShadow, "Lets surfaces block this light.", why);
    }
    const char* why = reason(whyNoPenumbra(context.settings));
    const ui::Scope id = ui::withId("radius");
    const ui::Scope disabled = ui::disabledIf(why != nullptr);
    const char* help = light.hasPosition()
                           ? "The light's size; a larger one casts softer shadows."
                           : "The light's size in degrees; a larger one casts softer shadows.";
    ui::label("Radius", help, why);
    ui::dragNumbers(light.radius, light.hasPosition() ? 0.002 * context.scene.bounds().radius() : 0.05, 0,
                    light.hasPosition() ? kLargestCoordinate : 89);
    ui::tooltip(help, why);
}

} // namespace

void drawLightEditor(const PanelContext& context, const char* whyUnused) {
    std::vector<Light>& lights = context.settings.lighting.lights;
    size_t& selected = context.tools.selectedLight;
    const auto keepSelectionValid = [&] {
        selected = std::min(selected, std::max<size_t>(lights.size(), 1) - 1);
    };
    keepSelectionValid();
    drawList(context, whyUnused);
    keepSelectionValid();
    if (lights.empty()) {
        return;
    }
    Light& light = lights[selected];
    if (auto type = static_cast<size_t>(light.type); ui::segmented(kTypes, type, whyUnused)) {
        light = withType(light, static_cast<LightType>(type), context);
        context.tools.showLights = true;
    }
    drawAttributes(light, context, whyUnused);
    if (light.type == LightType::Spot) {
        drawProjectedImage(selected, context);
    }
    drawShadowing(light, context, whyUnused);
    drawShadowBudget(context);
    ui::checkbox("Show and drag lights", context.tools.showLights,
                 "Draws a handle for each light over the picture (G).", whyUnused);
    ImGui::Separator();
}

} // namespace shadelab
