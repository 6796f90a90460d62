#include "viewer/lighting/shader_controls.h"

#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "teach/grading/grade.h"
#include "viewer/panels/control_marks.h"
#include "viewer/platform/text_editor.h"
#include "viewer/widgets/number_fields.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {
namespace {

using ui::em;
using Form = ShaderControl::Form;

/// A slider for each of the numbers, side by side. Returns true on a change.
bool drawSliders(const ShaderControl& control, std::span<double> numbers) {
    const float gap = em(0.2F);
    const float width = (ImGui::CalcItemWidth() + gap) / static_cast<float>(numbers.size()) - gap;
    bool changed = false;
    for (size_t i = 0; i < numbers.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        if (i > 0) {
            ImGui::SameLine(0, gap);
        }
        ImGui::SetNextItemWidth(width);
        const char* format = control.form == Form::Integers ? "%.0f" : numbers.size() > 2 ? "%.2g" : "%.4g";
        if (ui::slider("##number", &numbers[i], control.range.x, control.range.y, format,
                       ImGuiSliderFlags_NoRoundToFormat)) {
            // Four digits keep a stored value readable.
            numbers[i] = control.form == Form::Integers
                             ? std::round(numbers[i])
                             : parseNumber(fmt::format("{:.4g}", numbers[i])).value_or(0);
            changed = true;
        }
        ui::tooltip("Ctrl and a click types a value.");
    }
    return changed;
}

bool drawUniform(const ShaderControl& control, std::vector<double>& value) {
    if (control.form == Form::Switch) {
        bool isOn = value[0] != 0;
        const bool changed = ImGui::Checkbox("##switch", &isOn);
        value[0] = isOn ? 1 : 0;
        return changed;
    }
    if (control.form != Form::Color) {
        return drawSliders(control, value);
    }
    dvec3 color(value[0], value[1], value[2]);
    const bool changed = ui::colorField(color);
    std::copy_n(&color.x, 3, value.begin());
    if (value.size() == 3) {
        return changed;
    }
    ui::label(ui::elided(control.name + ".a", em(6.3F)), "Its fourth number.");
    return drawSliders(control, std::span(value).last(1)) || changed;
}

void drawUniforms(std::span<const ShaderControl> controls, ShaderParams& params) {
    for (const ShaderControl& control : controls) {
        const ui::Scope id = ui::withId(control.name);
        ui::label(ui::elided(control.name, em(6.3F)), control.name, nullptr,
                  params.contains(control.name) ? theme::kAccent : theme::kDimText);
        if (std::vector<double> value = control.valueIn(params); drawUniform(control, value)) {
            params[control.name] = value;
        }
    }
}

void drawShaderButtons(UserShaders& shaders, ShaderSettings& settings) {
    const std::shared_ptr<const UserShader> shader = shaders.edited();
    const bool hasBoth = shader && shader->vertex() && shader->fragment();
    constexpr std::string_view kHelp =
        "Opens it in your editor. If it has no file of yours, a copy is saved first.";
    if (shader && shader->vertex() && ui::button(hasBoth ? "Edit .vert" : "Edit", kHelp)) {
        shaders.edit(openInEditor, true);
    }
    if (hasBoth) {
        ImGui::SameLine();
    }
    if (shader && shader->fragment() && ui::button(hasBoth ? "Edit .frag" : "Edit", kHelp)) {
        shaders.edit(openInEditor, false);
    }
    if (shader) {
        ImGui::SameLine();
    }
    if (ui::button("Compare", "Shows it beside the built-in technique.")) {
        shaders.compareWithBuiltIn();
    }
    if (!settings.params.empty()) {
        ui::sameLineIfFits("Reset");
        if (ui::button("Reset", "Gives each uniform the value that the text starts it with.")) {
            settings.params.clear();
        }
    }
}

} // namespace

void drawShaderControls(UserShaders& shaders, const PanelContext& context) {
    const ui::Scope id = ui::withId("shader");
    const Setting& setting = findSetting("shader");
    ShaderSettings& settings = context.settings.shader;
    const vec2 corner = ImGui::GetCursorScreenPos();
    const bool isKept = holdsShaderText(settings.source);
    ui::label(setting.label, setting.help);
    ui::text(ui::elided(printable(describeShaderSource(settings.source)), ui::widthLeft() - em(1.6F)),
             theme::kAccent, theme::Font::Strong);
    ui::tooltip(isKept ? "Its text as it was when the picture was saved or the side was pinned."
                       : printable(settings.source));
    const bool closes = ui::closeButton("Goes back to the built-in techniques.");
    frameIfFound(setting, context.tools, corner);
    if (runsShader(context.settings)) {
        drawUniforms(shaders.controls(), settings.params);
    } else {
        const std::string whyNot = whyEngineIgnores(setting, context.settings);
        ui::paragraph(whyNot.empty() ? setting.whyUnused(context.settings, context.summary) : whyNot,
                      theme::kError);
    }
    drawShaderButtons(shaders, settings);
    for (const std::string& warning : shaders.warnings.lines()) {
        ui::paragraph(printable(warning), theme::kError);
    }
    ImGui::Separator();
    if (closes) {
        settings = {};
    }
}

void drawExerciseState(UserShaders& shaders, std::optional<double> flip) {
    if (shaders.showsStarter()) {
        const std::optional<fs::path> earlier = shaders.earlierAnswer();
        const std::string words =
            earlier ? "Go on with " + printable(toString(earlier->filename())) : "Start";
        if (ui::accentButton(words.c_str(),
                             earlier ? "Uses the file that you began, and opens it in your editor."
                                     : "Copies the starter into your folder, and opens it in your editor.")) {
            shaders.create(openInEditor);
        }
        ImGui::SameLine();
    }
    ImGui::AlignTextToFramePadding();
    if (!flip) {
        ui::text(shaders.faults().empty() ? "Checking…" : "Mend the error first.", theme::kDimText);
    } else if (*flip <= kPassingFlip) {
        ui::text("● Solved: your shader agrees with the built-in one.", theme::kSuccess, theme::Font::Strong);
    } else {
        ui::text(fmt::format("○ Not yet: the worst region differs by {:.2f}, and {:g} passes.", *flip,
                             kPassingFlip),
                 theme::kAccent);
    }
    ui::tooltip("It is checked from seven places and with the lights turned, by FLIP from 0 to 1.");
}

} // namespace shadelab
