#include "viewer/lighting/brdf_controls.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "viewer/platform/editor.h"
#include "viewer/viewer_state.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/number_fields.h"

#include <deque>

namespace shadelab {
namespace {

void editBrdf(ViewerState& viewer, const fs::path& path) {
    std::error_code error;
    const std::string name = toString(tidied(fs::absolute(path, error)));
    viewer.notices.toast(openInEditor(path) ? "Editing " + name
                                            : fmt::format("Open {} in a text editor, and each save will be "
                                                          "drawn. To have it opened for you, set VISUAL",
                                                          name));
}

/// Returns the copy of a built-in file.
fs::path copyBuiltIn(ViewerState& viewer, const std::string& name) {
    const std::string text = readFile(brdfPath(name), limits::kBrdfBytes);
    const std::string stem = name.empty() || name == builtInBrdfs().front().name ? "lighting" : name;
    const fs::path folder = toPath(viewer.workspace.work.settings.output.screenshotDir);
    try {
        return writeNumberedFile(folder, stem, ".brdf", text);
    } catch (const InputError&) {
        return writeNumberedFile(homeFolder(), stem, ".brdf", text);
    }
}

void drawBrdfChoice(ViewerState& viewer, const std::string& name) {
    const Setting& setting = findSetting("brdf");
    std::vector<std::string>& own = viewer.state.ownBrdfs;
    if (!name.empty() && !isBuiltInBrdf(name)) {
        std::erase(own, name);
        own.push_back(name);
    }
    std::vector<Choice> choices(builtInBrdfs().begin(), builtInBrdfs().end());
    std::deque<std::string> labels;
    for (const std::string& path : own) {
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
        useBrdf(viewer, std::string(choices[chosen].name));
        return;
    }
    viewer.browser.open({.title = "Choose a lighting model",
                         .extensions = {".brdf"},
                         .accept = [&viewer](const fs::path& path) { useBrdf(viewer, toString(path)); }});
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
        changed = ImGui::SliderScalar("##number", ImGuiDataType_Double, &value.x, &range.x, &range.y, "%.4g",
                                      ImGuiSliderFlags_NoRoundToFormat |
                                          (isWide ? ImGuiSliderFlags_Logarithmic : 0));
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

void drawBrdfButtons(ViewerState& viewer, LightingSettings& lighting) {
    const bool isBuiltIn = lighting.brdf.empty() || isBuiltInBrdf(lighting.brdf);
    if (ui::button("Edit", isBuiltIn ? "Opens a copy of it in your editor." : "Opens it in your editor.")) {
        reportingErrors(viewer, [&] {
            lighting.brdf = isBuiltIn ? toString(copyBuiltIn(viewer, lighting.brdf)) : lighting.brdf;
            editBrdf(viewer, toPath(lighting.brdf));
        });
    }
    ImGui::SameLine();
    viewer.state.showLobes ^= ui::toggleButton("Plots", viewer.state.showLobes,
                                               "Plots it, and checks its energy and reciprocity (Y).");
    ImGui::SameLine();
    if (ui::button("Beside GGX", "Compares it with GGX, side by side.")) {
        pinAsA(viewer, {{"lighting", {"ggx"}}});
        viewer.workspace.work.versus->layout = Layout::SideBySide;
    }
    ImGui::SameLine();
    if (const ui::Scope disabled = ui::disabledIf(lighting.brdfParams.empty());
        ui::button("Reset", "Gives each parameter the file's own value.", ImGui::GetContentRegionAvail().x)) {
        lighting.brdfParams.clear();
    }
}

} // namespace

void drawBrdfControls(ViewerState& viewer, const PanelContext& context) {
    const ui::Scope id = ui::withId("brdf");
    LightingSettings& lighting = context.settings.lighting;
    drawBrdfChoice(viewer, lighting.brdf);
    if (const std::shared_ptr<const FileModel> model = viewer.workspace.brdfs().modelFor(lighting)) {
        drawParameters(*model, lighting.brdfParams);
    }
    drawBrdfButtons(viewer, lighting);
    for (const std::string& warning : viewer.brdfCheck.warnings()) {
        ui::paragraph(warning, theme::kError);
    }
    ImGui::Separator();
}

void useBrdf(ViewerState& viewer, const std::string& name) {
    const Settings before = editedSettings(viewer);
    Settings after = withEdits(before, {{"brdf", {name}}, {"brdf-param", {"none"}}});
    if (before.overlays.diagram.hasFigure()) { // It has no surface to show a lighting model on.
        after.overlays.diagram = {};
        if (const Document* document = viewer.workspace.document();
            document != nullptr && document->scene->triangleCount() == 0) {
            viewer.workspace.open(std::string(kDefaultSource));
            viewer.state.brdfForNextDocument = name;
            return;
        }
    }
    applyChange(viewer.workspace.work, before, after,
                viewer.state.side == Side::Auto ? Side::B : viewer.state.side);
    viewer.state.page = Page::Shading;
}

void startOwnBrdf(ViewerState& viewer) {
    const fs::path path = copyBuiltIn(viewer, "");
    // A lesson about another topic would mix its own difference into the comparison.
    if (viewer.lessonCard.shows(viewer.workspace) &&
        viewer.workspace.work.settings.lighting.model != Lighting::File) {
        endComparison(viewer);
    }
    useBrdf(viewer, toString(path));
    viewer.lessonCard.close(viewer.workspace); // Its text and its buttons are about another model.
    editBrdf(viewer, path);
}

void recallOwnBrdf(const InterfaceState& state, const LightingSettings& before, LightingSettings& after) {
    if (after.model == Lighting::File && before.model != after.model && after.brdf.empty() &&
        !state.ownBrdfs.empty()) {
        after.brdf = state.ownBrdfs.back();
    }
}

} // namespace shadelab
