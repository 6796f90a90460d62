#include "viewer/overlays/choice_card.h"

#include "analysis/choice/cost_plot.h"
#include "base/error.h"
#include "engines/engine_support.h"
#include "viewer/overlays/mark_drawing.h"
#include "viewer/viewer_state.h"

#include <fmt/format.h>

namespace shadelab {

using ui::em;

namespace {

/// Every technique, so that nothing is left of the point that was clicked before.
void applyTechniques(const Settings& from, Settings& to) {
    for (const Setting* setting : allSettings()) {
        if (setting->kind == Kind::Technique) {
            copySetting(*setting, from, to);
        }
    }
}

} // namespace

void ChoiceCard::setOpen(bool isOpen) {
    isOpen_ = isWanted_ = isOpen;
    survey_.reset();
    variants_.clear();
}

void ChoiceCard::stop() {
    isWanted_ = false;
    survey_.reset();
}

void ChoiceCard::work(ViewerState& viewer) {
    ComparisonView& comparison = viewer.comparison;
    // Any other work would slow the frames that are timed.
    if ((!isWanted_ && !survey_) || !comparison.isSharp() || !comparison.isTimed() ||
        comparison.a().background().isWorking() || comparison.b().background().isWorking()) {
        return;
    }
    try {
        if (std::exchange(isWanted_, false)) {
            // At first it looks for what is nearer at no more than twice the present cost.
            budgetMs_ = budgetMs_.value_or(std::ceil(glm::max(2 * comparison.b().sceneMilliseconds(), 8.0)));
            MeasurementPlan plan{
                viewer.workspace.work.settings, {}, againstTruth(), Survey::kSecondsForTruth};
            subject_ = truthOf(plan.settings);
            plan.settings.output.size = comparison.b().shot()->settings.output.size;
            survey_ = std::make_unique<Survey>(
                [&comparison]() -> GpuResources& { return comparison.resources(); },
                [&viewer](const Settings& settings) { return viewer.workspace.shotNow(settings); }, plan,
                *budgetMs_, Window::wake);
            given_ = survey_->given();
        }
        survey_->step();
        variants_ = survey_->variants();
        if (survey_->isDone()) {
            stop();
        }
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
        stop();
    }
}

std::optional<double> ChoiceCard::nextFrameIn() const {
    return isWanted_ || survey_ ? std::optional(survey_ && !survey_->isWaiting() ? 0.002 : 0.25)
                                : std::nullopt;
}

void ChoiceCard::drawControls(const ViewerState& viewer) {
    ImGui::AlignTextToFramePadding();
    ui::text("Budget, ms", theme::kDimText);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(em(4.5F));
    if (double budget = budgetMs_.value_or(0); ui::dragNumbers({&budget, 1}, 0.01 * budget, 0.01, 1e9)) {
        budgetMs_ = budget;
    }
    ui::tooltip("The search looks most closely near this cost.");
    ImGui::SameLine();
    if (!isWanted_ && !survey_) {
        isWanted_ = ui::button("Measure again", "Searches anew, for this view and this budget.");
        if (truthOf(viewer.workspace.work.settings) != subject_) {
            ImGui::SameLine();
            ui::text("The view has changed since.", theme::kDimText);
        }
        return;
    }
    if (ui::button("Cancel", "Stops, and keeps the points so far.")) {
        stop();
        return;
    }
    ImGui::SameLine();
    ui::text(!survey_ ? "Waiting for the picture…"
             : survey_->fractionDone() < 1
                 ? fmt::format("{}… {:.0f}%", survey_->stage(), 100 * survey_->fractionDone())
                 : "Timing the last ones…",
             theme::kDimText);
}

void ChoiceCard::drawPlot(ViewerState& viewer, vec2 size) const {
    const vec2 corner = ImGui::GetCursorScreenPos();
    const CostPlot plot(variants_, budgetMs_, size, em(1));
    const bool isClicked = ImGui::InvisibleButton("plot", size);
    const std::optional<size_t> pointed =
        ImGui::IsItemHovered() ? plot.variantAt(vec2(ImGui::GetMousePos()) - corner) : std::nullopt;
    drawMarks(plot.draw(), {corner, corner + size});
    if (!pointed) {
        return;
    }
    const Variant& variant = variants_[*pointed];
    ui::tooltip(fmt::format("{}\n{}\nFLIP {:.4f} with noise {:.4f}\nA click applies it.", nameOf(variant),
                            formatCost(variant.cost), variant.error->flip, variant.error->noise.value_or(0)));
    if (isClicked) {
        applyTechniques(withEdits(given_, variant.edits), viewer.settings);
        viewer.notices.toast("Applied: " + nameOf(variant));
    }
}

float ChoiceCard::draw(ViewerState& viewer, const ui::Rect& area) {
    if (!isOpen_) {
        return 0;
    }
    const ui::Scope card = ui::card("choice", {area.min.x + em(0.6F), area.max.y - em(0.6F)}, {0, 1},
                                    glm::min(em(36), area.size().x - em(1.2F)));
    ui::text("Cost against error", theme::kText, theme::Font::Strong);
    ui::tooltip("Lower is nearer the truth, and left is faster. The efficient variants are joined, and a bar "
                "shows the truth's noise.");
    if (!variants_.empty()) {
        ImGui::SameLine(0, em(1));
        ui::text(fmt::format("{}x{}, {}", given_.output.size.x, given_.output.size.y, describeMaps(true)),
                 theme::kDimText);
        ui::tooltip("Timing leaves out the maps that were kept from an earlier frame, so it may show less.");
    }
    const bool isClosed = ui::closeButton("Closes the plot, and stops measuring.");
    if (ui::toggleButton("Plot", showsPlot_, "Shows or folds the plot. Its points are kept.")) {
        showsPlot_ = !showsPlot_;
    }
    ImGui::SameLine(0, em(1));
    drawControls(viewer);
    if (showsPlot_) {
        drawPlot(viewer, {glm::max(ImGui::GetContentRegionAvail().x, em(8)),
                          glm::clamp(0.36F * area.size().y, em(10), em(18))});
    }
    // Two lines are kept for it from the start, so that the controls do not move when it comes.
    const float end = ImGui::GetCursorPosY() + 2 * ImGui::GetTextLineHeight();
    ui::paragraph(variants_.empty() ? "" : describeChoice(budgetMs_.value_or(0), variants_),
                  theme::kSecondAccent);
    ImGui::SetCursorPosY(glm::max(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y, end));
    ImGui::Dummy({0, 0});
    if (isClosed) {
        setOpen(false);
    }
    return ImGui::GetWindowHeight() + em(0.2F);
}

} // namespace shadelab
