#include "viewer/lighting/lobe_card.h"

#include "base/error.h"
#include "viewer/inspector/material_editor.h"
#include "viewer/overlays/mark_drawing.h"

namespace shadelab {

using ui::em;

LobeCard::Plots LobeCard::plot(const Request& request, Plots last) {
    Plots plots{request};
    const std::vector<Shot>& shots = request.subject.shots;
    try {
        if (request.subject == last.request.subject && last.error.empty()) {
            plots.models = std::move(last.models);
        }
        for (const Shot& shot : std::span(shots).subspan(plots.models.size())) {
            const bool isB = &shot == &shots.back();
            const MaterialBrdf brdf(shot, request.subject.material);
            plots.models.push_back(plottedSide(brdf, isB, shots.size() > 1, kQuickAlbedoSamples));
        }
    } catch (const InputError& error) {
        plots.error = error.what();
    }
    if (!plots.models.empty()) {
        plots.marks = ReflectancePlots(request.size, request.em).draw(plots.models, request.light);
    }
    return plots;
}

void LobeCard::update() {
    constexpr std::chrono::milliseconds kUnnoticed(20);
    if (plotter_.isDone()) {
        plots_ = plotter_.take();
    }
    if (plotter_.progress() == nullptr && wanted_ != plots_.request) {
        plotter_.start([request = wanted_, last = plots_](Progress&) { return plot(request, last); });
        if (plotter_.isDone(kUnnoticed)) {
            plots_ = plotter_.take();
        }
    }
}

void LobeCard::drawPlots(vec2 size) {
    const vec2 corner = ImGui::GetCursorScreenPos();
    const ReflectancePlots plots(size, em(1));
    ImGui::InvisibleButton("plots", size);
    ui::tooltip("Drag to move the light.");
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemActive()) {
        wanted_.light =
            plots.dragged(wanted_.light, vec2(io.MouseClickedPos[0]) - corner, vec2(io.MousePos) - corner);
    }
    drawMarks(plots_.marks, {corner, corner + size});
}

void LobeCard::draw(bool& isOpen, const DrawnView& view, const std::optional<std::string>& material,
                    ui::Rect& free) {
    if (!isOpen) {
        plotter_.cancel();
        wanted_ = {};
        plots_ = {};
        return;
    }
    wanted_.subject = {.material = material};
    for (const DrawnSide* side : {&view.a, &view.b}) {
        if (side->shot) {
            wanted_.subject.shots.push_back(cacheKey(*side->shot, Affects::Lighting));
            wanted_.subject.shots.back().settings.lighting.lights.clear();
        }
    }
    const float height = glm::clamp(0.3F * free.size().y, em(9), em(12));
    const ui::Scope card = ui::stackedCard("lobes", free, em(54));
    wanted_.size = {glm::max(ui::widthLeft(), em(3)), height};
    wanted_.em = em(1);
    update();
    const std::vector<PlottedModel>& models = plots_.models;
    ui::text(!models.empty()
                 ? fmt::format("{}, with the light at {}°", materialLabel(models.back().brdf.material()),
                               plots_.request.light.angle)
             : plots_.error.empty() ? "Plotting…"
                                    : plots_.error,
             theme::kText, theme::Font::Strong);
    ui::tooltip("Its values before any map. A click in the picture chooses another material.");
    isOpen = !ui::closeButton("Hides the plots (Y).");
    if (plots_.error.empty()) {
        drawPlots(wanted_.size);
    }
    for (const PlottedModel& model : models) {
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
