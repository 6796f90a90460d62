#include "viewer/lighting/lobe_card.h"

#include "base/error.h"
#include "viewer/inspector/material_editor.h"
#include "viewer/overlays/mark_drawing.h"

namespace shadelab {

using ui::em;

void LobeCard::update(std::vector<Shot> shots, const std::optional<std::string>& material) {
    for (Shot& shot : shots) {
        shot = cacheKey(shot, Affects::Lighting);
        shot.settings.lighting.lights.clear();
    }
    if (const std::pair key(shots, material); std::exchange(plotted_, key) == key) {
        return;
    }
    models_.clear();
    marks_.clear();
    error_.clear();
    try {
        for (const Shot& shot : shots) {
            const bool isB = &shot == &shots.back();
            const MaterialBrdf brdf(shot, material);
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

void LobeCard::draw(bool& isOpen, const DrawnView& view, const std::optional<std::string>& material,
                    ui::Rect& free) {
    if (!isOpen) {
        *this = {};
        return;
    }
    std::vector<Shot> shots;
    for (const DrawnSide* side : {&view.a, &view.b}) {
        if (side->shot) {
            shots.push_back(*side->shot);
        }
    }
    update(std::move(shots), material);
    const float height = glm::clamp(0.3F * free.size().y, em(9), em(12));
    const ui::Scope card = ui::stackedCard("lobes", free, em(54));
    ui::text(models_.empty() ? error_
                             : fmt::format("{}, with the light at {}°",
                                           materialLabel(models_.back().brdf.material()), light_.angle),
             theme::kText, theme::Font::Strong);
    ui::tooltip("Its values before any map. A click in the picture chooses another material.");
    isOpen = !ui::closeButton("Hides the plots (Y).");
    if (!models_.empty()) {
        drawPlots({glm::max(ui::widthLeft(), em(3)), height});
    }
    for (const PlottedModel& model : models_) {
        const ReflectanceReport& report = model.report;
        ui::text(model.label, ui::packColor(model.color));
        ImGui::SameLine(0, em(0.8F));
        ImGui::BeginGroup();
        ui::paragraph(report.describeEnergy(), report.conservesEnergy() ? theme::kText : theme::kError);
        ui::sameLineIfFits(ui::sizeOf(report.describeReciprocity()).x);
        ui::paragraph(report.describeReciprocity(), report.isReciprocal ? theme::kText : theme::kError);
        ImGui::EndGroup();
    }
}

} // namespace shadelab
