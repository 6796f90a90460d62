#include "viewer/panels/setting_controls.h"

#include "base/limits.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "render/user_shader/user_shader.h"
#include "scene/edits/guides.h"
#include "settings/value_text.h"
#include "viewer/inspector/section_tools.h"
#include "viewer/panels/control_marks.h"
#include "viewer/panels/file_controls.h"
#include "viewer/panels/light_editor.h"
#include "viewer/panels/list_controls.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/number_fields.h"
#include "viewer/widgets/widgets.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

using ui::em;

/// "chose GGX", or "chose Blinn for 2, GGX for 5".
std::string describeAutoLighting(const SceneSummary& summary) {
    std::string text;
    for (const auto& [label, count] : summary.materialsByLighting) {
        text += fmt::format("{}{}", text.empty() ? "chose " : ", ", label);
        text += summary.materialsByLighting.size() > 1 ? fmt::format(" for {}", count) : "";
    }
    return text;
}

bool showsAllChoices(const Setting& setting, bool prominent) {
    return prominent && (setting.key == "shading" || setting.key == "lighting");
}

bool isIgnoredByShader(const Setting& setting, const PanelContext& context) {
    const UserShader* shader = context.shown != nullptr ? context.shown->shader.get() : nullptr;
    const bool readsShadows = shader != nullptr && (!shader->fragment() || shader->mentions("uShadowMap"));
    const bool isOfShadows = setting.key == "shadows" || setting.needs == Feature::ShadowMaps;
    const bool isOnlyForGround = setting.key == "env-mode" || (isOfShadows && !readsShadows);
    return isLeftToShader(setting) || (isOnlyForGround && !showsGround(context.settings));
}

/// Draws the control for each kind of field.
class Control {
public:
    Control(const Setting& setting, const PanelContext& context, const char* whyUnused, bool prominent)
        : setting_(setting), context_(context), settings_(context.settings), whyUnused_(whyUnused),
          prominent_(prominent) {}

    void operator()(const field::Switch& field) const { checkbox(field.member.in(settings_)); }

    void operator()(const field::Enum& field) const {
        size_t chosen = field.get(settings_);
        if (showsAllChoices(setting_, prominent_)) {
            ui::text(setting_.label, theme::kDimText);
            explain();
            if (setting_.key == "lighting" && settings_.lighting.model == Lighting::Auto) {
                ImGui::SameLine();
                ui::textAtRight(describeAutoLighting(context_.summary), theme::kDimText);
            }
            ui::segmented(field.choices, chosen, whyUnused_, 0, 4);
        } else {
            label();
            ui::dropDown(field.choices, chosen, setting_.help, whyUnused_);
        }
        field.set(settings_, chosen);
    }

    void operator()(const field::Number& field) const {
        label();
        ui::slider("##number", &(field.member.in(settings_)), field.min, field.max, field.format,
                   ImGuiSliderFlags_AlwaysClamp | (field.logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
        explain();
    }

    void operator()(const field::Integer& field) const {
        label();
        ui::slider("##integer", &(field.member.in(settings_)), field.min, field.max, "%d",
                   ImGuiSliderFlags_AlwaysClamp | (field.logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
        explain();
    }

    void operator()(const field::Map& field) const { drawMapSlot(setting_, field.role, context_); }

    void operator()(const field::Environment&) const {
        drawEnvironmentChoice(setting_, context_, whyUnused_);
    }

    // It has controls of its own, below the choice of lighting.
    void operator()(const field::BrdfFile& /*field*/) const {}

    // It has controls of its own, at the top of the page.
    void operator()(const field::Shader& /*field*/) const {}

    // It has a row of its own on the Check page.
    void operator()(const field::ModelFile& /*field*/) const {}

    void operator()(const field::Distance& field) const {
        const Camera& camera = context_.camera;
        const double automatic = setting_.key == "near"          ? camera.nearPlane
                                 : setting_.key == "far"         ? camera.farPlane
                                 : setting_.key == "fog-density" ? fogDensity(context_.scene, {})
                                 : setting_.key == "ao-radius"   ? occlusionRadius(context_.scene, {})
                                                                 : gridSpacing(context_.scene, {});
        std::optional<double>& stated = field.member.in(settings_);
        label();
        numbersOrAuto(stated, automatic, 0.01 * glm::max(stated.value_or(automatic), 0.01 * automatic),
                      field.isInverse ? 0 : 1e-9 * context_.scene.bounds().radius());
    }

    void operator()(const field::Vector& field) const {
        const Camera& camera = context_.camera;
        std::optional<dvec3>& stated = field.member.in(settings_);
        const bool isUp = &stated == &settings_.camera.up;
        const dvec3 automatic = isUp                               ? camera.up
                                : &stated == &settings_.camera.eye ? camera.eye
                                                                   : camera.target;
        ui::text(setting_.label, theme::kDimText);
        explain();
        numbersOrAuto(stated, automatic, 0.01 * (isUp ? 1 : context_.scene.bounds().radius()),
                      -kLargestCoordinate);
    }

    void operator()(const field::Plane& /*field*/) const { drawSectionControls(setting_, context_); }

    void operator()(const field::Color& field) const {
        label();
        ui::colorField(field.member.in(settings_));
        explain();
    }

    void operator()(const field::Size& field) const {
        // Typed values take effect when they are complete: 1280 begins with a 1.
        ivec2 size = field.member.in(settings_);
        label();
        if (ImGui::InputInt2("##size", &size.x, ImGuiInputTextFlags_EnterReturnsTrue)) {
            field.member.in(settings_) = glm::clamp(size, 200, limits::kOutputSide / 2);
        }
        explain();
    }

    void operator()(const field::Pixel& field) const {
        std::optional<ivec2>& pixel = field.member.in(settings_);
        bool isOn = pixel.has_value();
        if (ImGui::Checkbox("Rays of a pixel", &isOn)) {
            pixel = isOn ? std::optional(settings_.output.size / 2) : std::nullopt;
        }
        ui::tooltip(setting_.help, "A click in the picture then chooses the pixel.");
    }

    void operator()(const field::Observer& field) const { checkbox(field.member.in(settings_).isOn); }

    void operator()(const field::Folder& field) const {
        std::string& folder = field.member.in(settings_);
        label();
        if (pathButton(folder == "." ? "The working folder" : folder)) {
            context_.files.open({.title = "Choose a folder",
                                 .goal = FileRequest::Goal::Folder,
                                 .start = toPath(folder),
                                 .accept = [&folder](const fs::path& path) { folder = toString(path); }});
        }
    }

    void operator()(const field::Name& /*field*/) const {
        label();
        drawNameChoice(setting_, context_, whyUnused_);
    }

    void operator()(const field::Time& field) const {
        label();
        numbersOrAuto(field.member.in(settings_), 0.0, 0.01, 0);
    }

    // The Model page has editors of its own for the other lists.
    void operator()(const field::List& /*field*/) const {
        setting_.key == "morph"        ? drawMorphSliders(context_)
        : setting_.key == "named-view" ? drawNamedViews(setting_, context_)
                                       : drawLightEditor(context_, whyUnused_);
    }

    void operator()(const field::ControlPoints&) const {
        size_t count = 0;
        for (const auto& model : settings_.geometry.controlPoints) {
            count += model.second.size();
        }
        label();
        const ui::Scope disabled = ui::disabledIf(count == 0);
        if (ui::button(count == 0 ? "None" : fmt::format("Put {} back", count).c_str(),
                       "Takes back every move of a control point. The File menu saves them as an OBJ.",
                       ImGui::CalcItemWidth())) {
            settings_.geometry.controlPoints.clear();
        }
    }

    void operator()(const field::Preset& field) const {
        // A preset is lit while applying it would change nothing.
        size_t chosen = field.choices.size();
        for (size_t i = 0; i < field.choices.size(); ++i) {
            Settings trial = settings_;
            field.apply[i](trial);
            chosen = trial == settings_ ? i : chosen;
        }
        label();
        if (ui::segmented(field.choices, chosen)) {
            field.apply[chosen](settings_);
        }
    }

private:
    void label() const { ui::label(setting_.label, setting_.help, whyUnused_); }
    void explain() const { ui::tooltip(setting_.help, whyUnused_); }
    void checkbox(bool& value) const {
        ui::checkbox(std::string(setting_.label).c_str(), value, setting_.help, whyUnused_);
    }

    bool pathButton(std::string_view path) const {
        const vec2 corner = ImGui::GetCursorScreenPos();
        const vec2 padding = ImGui::GetStyle().FramePadding;
        const std::string shown = ui::elided(path, ImGui::CalcItemWidth() - 2 * padding.x, true);
        const bool pressed = ImGui::Button("##path", {ImGui::CalcItemWidth(), 0});
        ImGui::GetWindowDrawList()->AddText(corner + padding, ImGui::GetColorU32(ImGuiCol_Text),
                                            shown.c_str());
        explain();
        return pressed;
    }

    /// Edits a double or a dvec3. The button beside it goes back to the automatic value.
    template <typename Value>
    void numbersOrAuto(std::optional<Value>& stated, Value automatic, double step, double min) const {
        ImGui::SetNextItemWidth(-em(3) - ImGui::GetStyle().ItemSpacing.x);
        if (Value value = stated.value_or(automatic); ui::dragNumbers(value, step, min, kLargestCoordinate)) {
            stated = value;
        }
        explain();
        ImGui::SameLine();
        if ((stated ? ui::button : ui::accentButton)(
                "Auto", "Lets shadelab choose the value that suits the scene.", em(3))) {
            stated.reset();
        }
    }

    const Setting& setting_;
    const PanelContext& context_;
    Settings& settings_;
    const char* whyUnused_;
    bool prominent_;
};

} // namespace

void drawNameChoice(const Setting& setting, const PanelContext& context, const char* whyUnused) {
    const auto& field = std::get<field::Name>(setting.field);
    const std::vector<std::string>& names = context.summary.*field.choices;
    std::vector<Choice> choices(names.size());
    std::transform(names.begin(), names.end(), choices.begin(), [](const std::string& name) {
        return Choice{name, name, ""};
    });
    if (field.allowsNone || names.empty()) {
        choices.push_back({"none", "None", ""});
    }
    std::string& value = field.member.in(context.settings);
    size_t chosen = findByNameOrNumber(names, value).value_or(choices.size() - 1);
    if (!ui::dropDown(choices, chosen, setting.help, whyUnused)) {
        return;
    }
    value = chosen >= names.size() || findByNameOrNumber(names, names[chosen]) == chosen
                ? std::string(choices[chosen].name)
                : std::to_string(chosen);
    if (CameraSettings& camera = context.settings.camera; &value == &camera.name) {
        camera.eye = camera.target = camera.up = std::nullopt; // They would override the named camera.
    }
}

void drawSettingControl(const Setting& setting, const PanelContext& context, bool prominent) {
    const std::string whyIgnored = whyEngineIgnores(setting, context.settings);
    const char* whyUnused = whyIgnored.empty() ? nullptr : whyIgnored.c_str();
    if (whyUnused == nullptr && runsShader(context.settings) && isIgnoredByShader(setting, context)) {
        whyUnused = "Your own shader draws the surfaces, and does not follow this.";
    }
    if (whyUnused == nullptr && setting.whyUnused != nullptr) {
        whyUnused = setting.whyUnused(context.settings, context.summary);
    }
    const ui::Scope id = ui::withId(setting.key);
    const vec2 corner = ImGui::GetCursorScreenPos();
    const float lift = showsAllChoices(setting, prominent) ? ImGui::GetStyle().FramePadding.y : 0;
    drawChangedMark(setting, context.settings, corner - vec2(0, lift));
    const ui::Scope disabled = ui::disabledIf(whyUnused != nullptr);
    std::visit(Control(setting, context, whyUnused, prominent), setting.field);
    frameIfFound(setting, context.tools, corner);
    if (setting.key == "relief" && !runsShader(context.settings)) {
        drawReliefShortfall(context);
        drawGreenVerdict(context);
    }
}

} // namespace shadelab
