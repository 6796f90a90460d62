#include "viewer/lighting/lobe_card.h"

#include "base/error.h"
#include "base/unicode.h"
#include "viewer/overlays/mark_drawing.h"
#include "viewer/viewer_state.h"

namespace shadelab {

using ui::em;

void LobeCard::update(ViewerState& viewer) {
    std::vector<Shot> shots;
    for (const Shot* shot : {sideA(viewer.workspace.work) ? viewer.comparison.a().shot() : nullptr,
                             viewer.comparison.b().shot()}) {
        if (shot != nullptr) {
            shots.push_back(cacheKey(*shot, Affects::Lighting));
            shots.back().settings.lighting.lights.clear();
        }
    }
    if (const std::pair key(shots, viewer.selection.material); std::exchange(plotted_, key) == key) {
        return;
    }
    models_.clear();
    marks_.clear();
    error_.clear();
    try {
        for (const Shot& shot : shots) {
            const bool isB = &shot == &shots.back();
            const MaterialBrdf brdf(shot, viewer.selection.material);
            const char* prefix = shots.size() == 1 ? "" : isB ? "B  " : "A  ";
            models_.push_back({brdf, checkReflectance(brdf, kQuickAlbedoSamples), prefix + brdf.name(),
                               isB ? kPlotColorOfB : kPlotColorOfA});
        }
    } catch (const InputError& error) {
        error_ = error.what();
    }
}

void LobeCard::drawPlots(vec2 size) {
    const vec2 corner = ImGui::GetCursorScreenPos();
    const ReflectancePlots plots(size, em(1));
    ImGui::InvisibleButton("plots", size);
    ui::tooltip("Drag to move the light.");
    const ImGuiIO& io = ImGui::GetIO();
    const PlotLight before = light_;
    if (ImGui::IsItemActive()) {
        light_ = plots.dragged(light_, vec2(io.MouseClickedPos[0]) - corner, vec2(io.MousePos) - corner);
    }
    if (std::exchange(size_, size) != size || light_ != before || marks_.empty()) {
        marks_ = plots.draw(models_, light_);
    }
    drawMarks(marks_, {corner, corner + size});
}

float LobeCard::draw(ViewerState& viewer, const ui::Rect& area) {
    if (!viewer.state.showLobes) {
        *this = {};
        return 0;
    }
    update(viewer);
    const ui::Scope card = ui::card("lobes", {area.center().x, area.max.y - em(0.6F)}, {0.5F, 1},
                                    glm::min(em(54), area.size().x - em(1.2F)));
    ui::text(models_.empty() ? error_
                             : printable(fmt::format("Material '{}', with the light at {}°",
                                                     models_.back().brdf.material(), light_.angle)),
             theme::kText, theme::Font::Strong);
    ui::tooltip("Its values before any map. A click in the picture chooses another material.");
    viewer.state.showLobes = !ui::closeButton("Hides the plots (Y).");
    if (!models_.empty()) {
        drawPlots({glm::max(ImGui::GetContentRegionAvail().x, em(3)),
                   glm::clamp(0.3F * area.size().y, em(9), em(12))});
    }
    for (const PlottedModel& model : models_) {
        const ReflectanceReport& report = model.report;
        ui::text(model.label,
                 ImGui::ColorConvertFloat4ToU32({model.color.r, model.color.g, model.color.b, 1}));
        ImGui::SameLine(0, em(0.8F));
        ImGui::BeginGroup();
        ui::paragraph(report.describeEnergy(), report.conservesEnergy() ? theme::kText : theme::kError);
        ImGui::SameLine();
        if (ImGui::GetContentRegionAvail().x < ui::sizeOf(report.describeReciprocity()).x) {
            ImGui::NewLine();
        }
        ui::paragraph(report.describeReciprocity(), report.isReciprocal ? theme::kText : theme::kError);
        ImGui::EndGroup();
    }
    return ImGui::GetWindowHeight() + em(0.2F);
}

} // namespace shadelab
