#include "viewer/lighting/brdf_controls.h"

#include "base/text.h"
#include "base/unicode.h"
#include "viewer/platform/text_editor.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/number_fields.h"

#include <deque>

namespace shadelab {
namespace {

void drawBrdfChoice(BrdfFiles& brdfs, FileChooser& files, const std::string& name) {
    const Setting& setting = findSetting("brdf");
    std::vector<Choice> choices(builtInBrdfs().begin(), builtInBrdfs().end());
    std::deque<std::string> labels;
    for (const std::string& path : brdfs.recent()) {
        choices.push_back({path, labels.emplace_back(printable(toString(toPath(path).filename()))), path});
    }
    size_t chosen = std::find_if(choices.begin(), choices.end(),
                                 [&](const Choice& some) { return name.empty() || some.name == name; }) -
                    choices.begin();
    choices.push_back({"", "File…", "Chooses a .brdf file; one can be dropped on the window too."});
    ui::label(setting.label, setting.help);
    if (!ui::dropDown(choices, chosen, setting.help)) {
        return;
    }
    if (chosen + 1 < choices.size()) {
        brdfs.use(std::string(choices[chosen].name));
        return;
    }
    files.open({.title = "Choose a lighting model",
                .extensions = {".brdf"},
                .accept = [&brdfs](const fs::path& path) { brdfs.use(toString(path)); }});
}

/// Returns true if it was changed.
bool drawValue(const BrdfFile::Parameter& parameter, dvec3& value) {
    if (parameter.initial.type == BrdfValue::Type::Color) {
        return ui::colorField(value);
    }
    bool changed = false;
    if (bool isOn = value.x != 0; parameter.initial.type == BrdfValue::Type::Switch) {
        changed = ImGui::Checkbox("##switch", &isOn);
        value.x = isOn ? 1 : 0;
    } else {
        const dvec2& range = parameter.range;
        const bool isWide = range.x > 0 && range.y >= 100 * range.x;
        changed = ui::slider("##number", &value.x, range.x, range.y, "%.4g",
                             ImGuiSliderFlags_NoRoundToFormat | (isWide ? ImGuiSliderFlags_Logarithmic : 0));
        ui::tooltip("Ctrl and a click types a value.");
    }
    // Four digits keep a stored value readable.
    value = dvec3(parseNumber(fmt::format("{:.4g}", value.x)).value_or(0));
    return changed;
}

void drawParameters(const FileModel& model, BrdfParams& params) {
    for (const BrdfFile::Parameter& parameter : model.file().parameters) {
        const ui::Scope id = ui::withId(parameter.name);
        const auto given = params.find(parameter.name);
        BrdfValue value{parameter.initial.type,
                        (given != params.end() ? given->second : parameter.initial).value};
        ui::label(ui::elided(parameter.name, ui::em(6.3F)), parameter.name, nullptr,
                  given != params.end() ? theme::kAccent : theme::kDimText);
        const bool changed =
            parameter.name == kBaseColor && model.followsAlbedo()
                ? ui::button("The material's",
                             "It follows the material's colour and map. A click sets it instead.",
                             ImGui::CalcItemWidth())
                : drawValue(parameter, value.value);
        if (changed) {
            params[parameter.name] = value;
        }
    }
}

void drawBrdfButtons(BrdfFiles& brdfs, LightingSettings& lighting, bool& showLobes) {
    const bool isBuiltIn = lighting.brdf.empty() || isBuiltInBrdf(lighting.brdf);
    if (ui::button("Edit", isBuiltIn ? "Opens a copy of it in your editor." : "Opens it in your editor.")) {
        brdfs.edit(openInEditor);
    }
    ImGui::SameLine();
    showLobes ^= ui::toggleButton("Plots", showLobes, "Plots it, and checks its energy and reciprocity (Y).");
    ImGui::SameLine();
    if (ui::button("Beside GGX", "Compares it with GGX, side by side.")) {
        brdfs.compareWithGgx();
    }
    ImGui::SameLine();
    if (const ui::Scope disabled = ui::disabledIf(lighting.brdfParams.empty());
        ui::button("Reset", "Gives each parameter the file's own value.", ui::widthLeft())) {
        lighting.brdfParams.clear();
    }
}

} // namespace

void drawBrdfControls(BrdfFiles& brdfs, const PanelContext& context) {
    const ui::Scope id = ui::withId("brdf");
    LightingSettings& lighting = context.settings.lighting;
    drawBrdfChoice(brdfs, context.files, lighting.brdf);
    if (const std::shared_ptr<const FileModel> model = brdfs.model()) {
        drawParameters(*model, lighting.brdfParams);
    }
    drawBrdfButtons(brdfs, lighting, context.tools.showLobes);
    for (const std::string& warning : brdfs.warnings.lines()) {
        ui::paragraph(warning, theme::kError);
    }
    ImGui::Separator();
}

} // namespace shadelab
